package dev.hailmark.signal;

import dev.hailmark.radar.Angles;
import dev.hailmark.radar.Calibration;
import dev.hailmark.radar.RangeAxis;
import java.util.Arrays;
import java.util.OptionalDouble;

/** PHIDP at the antenna, which is the zero of the phase that precipitation adds. */
public final class SystemPhase {
  /** Headers can hold a stale or stock value: data that disagree by more than this overrule it. */
  private static final double HEADER_TOLERANCE_DEG = 5;

  private static final int LEAST_RAYS = 20;
  private static final double RUN_M = 2000;
  private static final int LEAST_RUN_GATES = 5;
  private static final float LEAST_RHOHV = 0.97f;
  private static final float LEAST_DBZ = 5;
  private static final float HEAVY_DBZ = 40;
  private static final float HEAVY_RHOHV = 0.85f;

  /** After this much heavy echo, the phase along a ray is no longer that of the antenna. */
  private static final double HEAVY_PATH_M = 1000;

  private SystemPhase() {}

  /** The header's value, unless it has none or the sweep's first precipitation contradicts it. */
  public static OptionalDouble of(MeasuredGates measured, Calibration calibration) {
    return of(measured, calibration, 1);
  }

  /** That of the phase times {@code sign}, which turns a falling one round. */
  static OptionalDouble of(MeasuredGates measured, Calibration calibration, float sign) {
    OptionalDouble header = calibration.systemPhaseDeg().stream().map(deg -> sign * deg).findAny();
    OptionalDouble seen = fromData(measured, sign);
    if (header.isEmpty() || seen.isEmpty()) {
      return header.isPresent() ? header : seen;
    }
    double period = measured.sweep().phasePeriodDeg();
    double difference = Angles.wrap(seen.getAsDouble() - header.getAsDouble(), period);
    return Math.abs(difference) <= HEADER_TOLERANCE_DEG ? header : seen;
  }

  private static OptionalDouble fromData(MeasuredGates measured, float sign) {
    double[] starts = new double[measured.sweep().rays().count()];
    int found = 0;
    for (int ray = 0; ray < starts.length; ray++) {
      starts[found] = sign * firstPrecipitation(measured, ray);
      found += Double.isNaN(starts[found]) ? 0 : 1;
    }
    if (found < LEAST_RAYS) {
      return OptionalDouble.empty();
    }
    double period = measured.sweep().phasePeriodDeg();
    return OptionalDouble.of(circularMedian(Arrays.copyOf(starts, found), period));
  }

  /** The mean phase of a ray's first run of clean, light precipitation; NaN if it has none. */
  private static double firstPrecipitation(MeasuredGates measured, int ray) {
    RangeAxis range = measured.sweep().range();
    double runGates = Math.max(LEAST_RUN_GATES, RUN_M / range.spacingM());
    int run = 0;
    double heavyM = 0;
    int end = measured.rayStart()[ray + 1];
    for (int i = measured.rayStart()[ray]; i < end && heavyM <= HEAVY_PATH_M; i++) {
      float zh = measured.zh()[i];
      boolean clean = measured.rhohv()[i] >= LEAST_RHOHV && zh >= LEAST_DBZ;
      heavyM += zh > HEAVY_DBZ && measured.rhohv()[i] >= HEAVY_RHOHV ? range.spacingM() : 0;
      boolean continues = run > 0 && measured.gate()[i] == measured.gate()[i - 1] + 1;
      run = clean && zh <= HEAVY_DBZ ? (continues ? run + 1 : 1) : 0;
      if (run >= runGates) {
        return meanPhase(measured, i + 1 - run, i + 1);
      }
    }
    return Double.NaN;
  }

  private static double meanPhase(MeasuredGates measured, int from, int to) {
    float[] phidp = measured.phidp();
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += Angles.wrap(phidp[i] - phidp[from], measured.sweep().phasePeriodDeg());
    }
    return phidp[from] + sum / (to - from);
  }

  private static double circularMedian(double[] degrees, double period) {
    double toRadians = 2 * Math.PI / period;
    double sines = Arrays.stream(degrees).map(angle -> Math.sin(angle * toRadians)).sum();
    double cosines = Arrays.stream(degrees).map(angle -> Math.cos(angle * toRadians)).sum();
    double centre = Math.atan2(sines, cosines) / toRadians;
    double[] offsets =
        Arrays.stream(degrees).map(angle -> Angles.wrap(angle - centre, period)).sorted().toArray();
    double median = centre + offsets[offsets.length / 2];
    return median - period * Math.floor(median / period);
  }
}
