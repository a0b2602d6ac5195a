package dev.hailmark.health;

import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.MeasuredGates;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Finds the melting layer as a level at which much of the precipitation has the lowered RHOHV of
 * wet snow, between clean snow and clean rain. The gates are those of Giangrande et al. (2008).
 * Their test of ZDR is left out, so that a radar with a bias has its layer found too.
 */
final class BrightBand {
  /** Farther out, a beam is deeper than the layer. */
  private static final double FARTHEST_M = 60_000;

  /** Nearer echo is mixed with the ground's. */
  private static final double NEAREST_M = 3000;

  private static final float LEAST_DBZ = 15;
  private static final float GREATEST_DBZ = 47;
  private static final float LEAST_RHOHV = 0.85f;
  private static final float MELTING_RHOHV = 0.97f;

  private static final double LEVEL_M = 100;
  private static final int LEVELS = 80;

  /** In a level and its two neighbours. */
  private static final int LEAST_GATES = 100;

  private static final int LEAST_MELTING_GATES = 500;
  private static final double LEAST_MELTING_SHARE = 0.35;

  /** The levels, up and down from the peak, within which the share must fall to half. */
  private static final int REACH_LEVELS = 10;

  /** Growing dendrites lower RHOHV too, but ZH goes on rising below them by more than this. */
  private static final double GREATEST_RISE_BELOW_DB = 3;

  private final double antennaM;

  // By level above sea level.
  private final long[] gates = new long[LEVELS];
  private final long[] melting = new long[LEVELS];
  private final double[] sumDbz = new double[LEVELS];

  BrightBand(double antennaM) {
    this.antennaM = antennaM;
  }

  /** Each sampled ray stands for {@code rayStep} of them. */
  void add(ClassifiedSweep classified, int rayStep) {
    MeasuredGates measured = classified.measured();
    Sweep sweep = measured.sweep();
    int endGate = sweep.range().firstGateFrom(FARTHEST_M);
    for (int ray = 0; ray < sweep.rays().count(); ray += rayStep) {
      double sine = Math.sin(Math.toRadians(sweep.rays().elevationDeg()[ray]));
      for (int i = measured.rayStart()[ray];
          i < measured.rayStart()[ray + 1] && measured.gate()[i] < endGate;
          i++) {
        float zh = classified.correctedZh()[i];
        float rhohv = classified.smoothedRhohv()[i];
        double rangeM = sweep.range().rangeM(measured.gate()[i]);
        if (zh >= LEAST_DBZ && zh <= GREATEST_DBZ && rhohv >= LEAST_RHOHV && rangeM >= NEAREST_M) {
          int level = (int) ((antennaM + Beam.heightM(rangeM, sine)) / LEVEL_M);
          if (level >= 0 && level < LEVELS) {
            gates[level] += rayStep;
            melting[level] += rhohv <= MELTING_RHOHV ? rayStep : 0;
            sumDbz[level] += rayStep * zh;
          }
        }
      }
    }
  }

  /** Where melting begins, above sea level; empty if the volume shows no bright band. */
  OptionalDouble topM() {
    return IntStream.range(0, LEVELS)
        .filter(this::isPeakOfBand)
        .boxed()
        .max(Comparator.comparingDouble(this::share))
        .map(peak -> OptionalDouble.of(edge(peak, 1) * LEVEL_M))
        .orElse(OptionalDouble.empty());
  }

  private boolean isPeakOfBand(int peak) {
    int above = edge(peak, 1);
    int below = edge(peak, -1);
    int middle = (above + below) / 2;
    return share(peak) >= LEAST_MELTING_SHARE
        && above >= 0
        && below >= 0
        && Arrays.stream(melting, below, above).sum() >= LEAST_MELTING_GATES
        && meanDbz(middle) > meanDbz(above)
        && meanDbz(middle) >= meanDbz(below) - GREATEST_RISE_BELOW_DB;
  }

  /** The first level, up or down, with half the peak's share; -1 if none is seen in reach. */
  private int edge(int peak, int step) {
    int level = peak + step;
    while (Math.abs(level - peak) < REACH_LEVELS && share(level) > share(peak) / 2) {
      level += step;
    }
    return share(level) <= share(peak) / 2 ? level : -1;
  }

  /** Of melting gates, around a level; NaN if there are too few gates. */
  private double share(int level) {
    long all = around(gates, level);
    return all < LEAST_GATES ? Double.NaN : (double) around(melting, level) / all;
  }

  private double meanDbz(int level) {
    return Arrays.stream(sumDbz, level - 1, level + 2).sum() / around(gates, level);
  }

  private static long around(long[] counts, int level) {
    return level < 1 || level > LEVELS - 2
        ? 0
        : counts[level - 1] + counts[level] + counts[level + 1];
  }
}
