package dev.hailmark.atmosphere;

import dev.hailmark.io.DataFiles;
import dev.hailmark.io.InputException;
import dev.hailmark.io.Locations;
import java.io.IOException;
import java.util.List;

/** What a file or folder of temperatures holds, the preferred source first. */
record TemperatureFiles(List<HeightSource> sources, List<String> filesReadLater) {
  static TemperatureFiles read(String location, DataFiles files) throws IOException {
    HeightTable.Builder table = new HeightTable.Builder();
    for (String file : Locations.dataFiles(location, files)) {
      table.read(files.open(file));
    }
    HeightSource source =
        table.build().orElseThrow(() -> new InputException(location + ": holds no heights"));
    return new TemperatureFiles(List.of(source), List.of());
  }
}
