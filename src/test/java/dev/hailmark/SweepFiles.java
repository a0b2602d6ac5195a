package dev.hailmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFileWriter;
import ucar.nc2.Variable;

/** Tiny made-up CfRadial files of the radar SIMA, in which ZH tells each sweep from all others. */
public final class SweepFiles {
  private static final int RAYS = 36;
  private static final int GATES = 16;
  private static final int SWEEP_SECONDS = 18;

  /** One PPI of even rain. */
  public record MadeUpSweep(Instant start, double angleDeg, float zhDbz) {}

  private SweepFiles() {}

  /** A cycle of sweeps so many seconds apart. Their ZH rises by a quarter of a decibel each. */
  public static List<MadeUpSweep> cycle(
      Instant start, int apartS, float firstZhDbz, double... anglesDeg) {
    return IntStream.range(0, anglesDeg.length)
        .mapToObj(
            at ->
                new MadeUpSweep(
                    start.plusSeconds((long) apartS * at), anglesDeg[at], firstZhDbz + at / 4f))
        .toList();
  }

  /** Its path below an archive in the public bucket's layout. */
  public static String name(MadeUpSweep first) {
    OffsetDateTime time = first.start().atOffset(ZoneOffset.UTC);
    return DateTimeFormatter.ofPattern("uuuu/MM/dd/").format(time)
        + DateTimeFormatter.ofPattern("'SIMA/SIMA'uuuuMMdd_HHmmss'_ppi.nc'").format(time);
  }

  public static Path write(Path file, List<MadeUpSweep> sweeps) throws IOException {
    Files.createDirectories(file.getParent());
    Instant start = sweeps.get(0).start();
    int rays = RAYS * sweeps.size();
    NetcdfFileWriter writer =
        NetcdfFileWriter.createNew(NetcdfFileWriter.Version.netcdf3, file.toString());
    writer.addDimension(null, "time", rays);
    writer.addDimension(null, "range", GATES);
    writer.addDimension(null, "sweep", sweeps.size());
    writer.addGroupAttribute(null, new Attribute("instrument_name", "SIMA"));
    writer.addGroupAttribute(null, new Attribute("time_coverage_start", start.toString()));
    Map<Variable, IntToDoubleFunction> values = new LinkedHashMap<>();
    values.put(add(writer, "latitude", "", "degrees"), at -> 35.25);
    values.put(add(writer, "longitude", "", "degrees"), at -> -97.5);
    values.put(add(writer, "altitude", "", "meters"), at -> 400);
    values.put(add(writer, "frequency", "", "s-1"), at -> 2.8e9);
    values.put(add(writer, "range", "range", "meters"), gate -> 4000 + 500 * gate);
    values.put(add(writer, "fixed_angle", "sweep", "degrees"), at -> sweeps.get(at).angleDeg());
    values.put(add(writer, "sweep_start_ray_index", "sweep", "1"), at -> RAYS * at);
    values.put(add(writer, "sweep_end_ray_index", "sweep", "1"), at -> RAYS * at + RAYS - 1);
    values.put(
        add(writer, "time", "time", "seconds since " + start),
        ray ->
            Duration.between(start, sweeps.get(ray / RAYS).start()).toSeconds()
                + (double) SWEEP_SECONDS * (ray % RAYS) / RAYS);
    values.put(add(writer, "azimuth", "time", "degrees"), ray -> 360.0 * (ray % RAYS) / RAYS);
    values.put(
        add(writer, "elevation", "time", "degrees"), ray -> sweeps.get(ray / RAYS).angleDeg());
    values.put(
        add(writer, "DBZH", "time range", "dBZ"), gate -> sweeps.get(gate / GATES / RAYS).zhDbz());
    values.put(add(writer, "ZDR", "time range", "dB"), gate -> 0.5);
    values.put(add(writer, "PHIDP", "time range", "degrees"), gate -> 30);
    values.put(add(writer, "RHOHV", "time range", "1"), gate -> 0.99);
    writer.create();
    try {
      for (Map.Entry<Variable, IntToDoubleFunction> each : values.entrySet()) {
        Array array = Array.factory(DataType.FLOAT, each.getKey().getShape());
        for (int at = 0; at < array.getSize(); at++) {
          array.setDouble(at, each.getValue().applyAsDouble(at));
        }
        writer.write(each.getKey(), array);
      }
    } catch (InvalidRangeException e) {
      throw new IllegalStateException(e);
    } finally {
      writer.close();
    }
    return file;
  }

  /** A file for each sweep. */
  public static List<Path> writeEach(Path archive, List<MadeUpSweep> sweeps) throws IOException {
    List<Path> files = new ArrayList<>();
    for (MadeUpSweep sweep : sweeps) {
      files.add(write(archive.resolve(name(sweep)), List.of(sweep)));
    }
    return files;
  }

  private static Variable add(
      NetcdfFileWriter writer, String name, String dimensions, String units) {
    Variable variable = writer.addVariable(null, name, DataType.FLOAT, dimensions);
    variable.addAttribute(new Attribute("units", units));
    return variable;
  }
}
