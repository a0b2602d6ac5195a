package dev.hailmark.format.gamic;

import dev.hailmark.format.Limits;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.Sweeps;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.outline.MomentNames;
import dev.hailmark.format.outline.SweepOutline;
import dev.hailmark.format.tree.Coding;
import dev.hailmark.format.tree.Group;
import dev.hailmark.format.tree.Node;
import dev.hailmark.format.tree.Numbers;
import dev.hailmark.format.tree.PackedMoment;
import dev.hailmark.format.tree.Variable;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.ScanMode;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The group of one sweep. */
record GamicScan(Group scan) {
  private static final MomentNames NAMES =
      MomentNames.of(
          "ZH Z UH UZH UZ AZH", "ZDR UZDR ZDR1 UZDR1 AZDR AZDR1", "RHOHV URHOHV", "VH V UVH");

  private static final int MOST_MOMENTS = 200;

  /** Microseconds; far past the times that {@code Formats} accepts. */
  private static final double LATEST_STAMP = 1e17;

  SweepOutline outline(int index, ReadOptions options) throws UnreadableException {
    Variable table =
        scan.variable("ray_header")
            .orElseThrow(() -> UnreadableException.damaged("It has no ray_header"));
    Limits.check(table.size(), Limits.RAYS_PER_SWEEP, "rays in a sweep");
    Map<String, double[]> columns = table.columns();
    double[] azimuths = middlesDeg(columns, "azimuth");
    double[] elevations =
        Arrays.stream(middlesDeg(columns, "elevation")).map(Sweeps::elevation).toArray();
    Map<String, Variable> byName = moments(azimuths.length);
    long gates = 0;
    for (Variable moment : byName.values()) {
      gates = Math.max(gates, moment.shape()[1]);
    }
    new Limits.Budget().addSweep(azimuths.length, gates);
    Node how = Gamic.section(scan, "how");
    ScanMode mode =
        switch (Gamic.section(scan, "what").text("scan_type").toUpperCase(Locale.ROOT)) {
          case "RHI" -> ScanMode.RHI;
          case "PPI" -> Sweeps.modeAt(Sweeps.median(elevations));
          default -> Sweeps.modeByMotion(azimuths, elevations);
        };
    double fixedDeg =
        mode == ScanMode.RHI
            ? Sweeps.azimuth(how.number("azimuth", Sweeps.median(azimuths)))
            : Sweeps.elevation(how.number("elevation", Sweeps.median(elevations)));
    double spacingM = how.number("range_step", Double.NaN) * how.number("range_samples", 1);
    List<Instant> times = times(columns, how);
    return new SweepOutline(
        index,
        times.get(0),
        times.get(times.size() - 1),
        mode,
        fixedDeg,
        Sweeps.rays(mode, azimuths, elevations),
        new RangeAxis(how.number("range_start", 0) + spacingM / 2, spacingM, (int) gates),
        NAMES.choose(byName, options, (moment, rank) -> () -> read(moment, rank)),
        new BitSet());
  }

  private Map<String, Variable> moments(int rays) throws UnreadableException {
    Limits.check(scan.variables().size(), MOST_MOMENTS, "arrays in a sweep");
    Map<String, Variable> byName = new HashMap<>();
    for (Variable array : scan.variables().values()) {
      if (array.name().startsWith("moment_")) {
        long[] shape = array.shape();
        if (shape.length != 2 || shape[0] != rays || shape[1] < 1) {
          throw UnreadableException.damaged("Its moments do not have a row for each ray");
        }
        byName.putIfAbsent(array.text("moment").toUpperCase(Locale.ROOT), array);
      }
    }
    if (byName.isEmpty()) {
      throw UnreadableException.damaged("It has no data");
    }
    return byName;
  }

  private static double[] middlesDeg(Map<String, double[]> columns, String angle)
      throws UnreadableException {
    double[] starts = columns.get(angle + "_start");
    double[] stops = columns.get(angle + "_stop");
    if (starts == null || stops == null || starts.length == 0) {
      throw UnreadableException.damaged("Its ray_header gives no " + angle);
    }
    return Sweeps.midpoints(starts, stops);
  }

  /** Of the rays, in order; or else of the sweep's start. */
  private static List<Instant> times(Map<String, double[]> columns, Node how)
      throws UnreadableException {
    List<Instant> times =
        Arrays.stream(columns.getOrDefault("timestamp", new double[0]))
            .filter(micros -> micros > 0 && micros < LATEST_STAMP)
            .sorted()
            .mapToObj(micros -> Instant.ofEpochMilli((long) (micros / 1000)))
            .toList();
    return times.isEmpty()
        ? List.of(
            Gamic.time(how.text("timestamp"))
                .orElseThrow(() -> UnreadableException.damaged("It has no date and time")))
        : times;
  }

  /** Code 0 is no echo, and the other codes span the dynamic range. Floats are values. */
  private static PackedMoment read(Variable moment, int rank) throws UnreadableException {
    Numbers stored = moment.read();
    Numbers numbers = stored.as(stored.type().unsigned());
    double gain = 1;
    double offset = 0;
    double[] noEcho = {};
    if (numbers.type().isWhole()) {
      double least = moment.number("dyn_range_min", Double.NaN);
      gain = (moment.number("dyn_range_max", Double.NaN) - least) / (numbers.type().codes() - 2);
      offset = least - gain;
      noEcho = new double[] {0};
    }
    if (!(gain > 0) || !Double.isFinite(gain + offset)) {
      throw UnreadableException.damaged("A moment has no usable dynamic range");
    }
    long[] shape = moment.shape();
    return new PackedMoment(
        numbers,
        Coding.unbounded(gain, offset, noEcho, new double[0]),
        PackedMoment.Layout.ofRows(IntStream.range(0, (int) shape[0]).toArray(), (int) shape[1]),
        "degrees",
        rank);
  }
}
