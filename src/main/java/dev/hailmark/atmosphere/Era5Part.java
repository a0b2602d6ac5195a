package dev.hailmark.atmosphere;

import dev.hailmark.io.ByteSource;
import dev.hailmark.io.DataFiles;
import dev.hailmark.io.InputException;
import dev.hailmark.io.NetcdfFiles;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The index entry for one variable of one ERA5 file: where and when it has values. */
record Era5Part(
    String location, Era5Field.Kind kind, TimeAxis times, Grid grid, List<Double> levelsHpa)
    implements Serializable {

  /** Reads only a file's coordinates. */
  static List<Era5Part> index(String location, ByteSource source) throws IOException {
    return reading(
        source,
        file -> {
          List<Era5Part> parts = new ArrayList<>();
          for (Era5Field.Kind kind : Era5Field.Kind.values()) {
            Optional<Era5Field> found = Era5Field.find(source.name(), file, kind);
            if (found.isPresent()) {
              Era5Field field = found.get();
              parts.add(
                  new Era5Part(location, kind, field.times(), field.grid(), field.levelsHpa()));
            }
          }
          return parts;
        });
  }

  /** Values at one place, by time step and level. */
  double[][] column(Grid.Corners corners, int firstStep, int maxSteps, DataFiles files)
      throws IOException {
    ByteSource source = files.open(location);
    return reading(
        source,
        file -> {
          Optional<Era5Field> field = Era5Field.find(source.name(), file, kind);
          if (field.isEmpty() || !field.get().levelsHpa().equals(levelsHpa)) {
            throw new InputException(source.name() + ": has changed since the job began");
          }
          return field.get().column(corners, firstStep, maxSteps);
        });
  }

  private static <T> T reading(ByteSource source, NetcdfFiles.Reading<T> reading)
      throws IOException {
    try {
      return NetcdfFiles.read(source, reading);
    } catch (NetcdfFiles.DamagedException e) {
      throw new InputException(source.name() + ": " + e.getMessage(), e);
    }
  }
}
