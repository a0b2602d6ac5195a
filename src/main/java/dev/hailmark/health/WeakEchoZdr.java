package dev.hailmark.health;

import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.radar.Angles;
import dev.hailmark.signal.Histogram;
import dev.hailmark.signal.MeasuredGates;
import java.util.OptionalDouble;

/**
 * Measures the ZDR of weak precipitation, which is nearly round whether it is rain or snow. It is
 * coarser than {@link ZdrBiasMeter}, but needs no freezing level and no echo near the radar.
 */
final class WeakEchoZdr {
  private static final double EXPECTED_DB = 0.2;
  private static final float LEAST_DBZ = 15;
  private static final float GREATEST_DBZ = 25;
  private static final float LEAST_RHOHV = 0.97f;
  private static final double GREATEST_PATH_PHASE_DEG = 10;
  private static final int LEAST_GATES = 500;

  /** Of all echo of that strength. In a swarm or in sea clutter, a few gates pass by chance. */
  private static final double LEAST_SHARE = 0.05;

  private static final int BINS_PER_DB = 64;
  private static final int WIDEST_DB = 16;

  private final Histogram zdr =
      new Histogram(new int[2 * WIDEST_DB * BINS_PER_DB], -WIDEST_DB, 1.0 / BINS_PER_DB);
  private long weakGates;

  /** Each sampled ray stands for {@code rayStep} of them. */
  void add(ClassifiedSweep classified, double systemPhaseDeg, int rayStep) {
    MeasuredGates measured = classified.measured();
    double periodDeg = measured.sweep().phasePeriodDeg();
    for (int ray = 0; ray < measured.sweep().rays().count(); ray += rayStep) {
      for (int i = measured.rayStart()[ray]; i < measured.rayStart()[ray + 1]; i++) {
        float zh = classified.correctedZh()[i];
        if (zh >= LEAST_DBZ && zh <= GREATEST_DBZ) {
          weakGates += rayStep;
          double pathDeg = Angles.wrap(measured.phidp()[i] - systemPhaseDeg, periodDeg);
          if (classified.smoothedRhohv()[i] >= LEAST_RHOHV
              && Math.abs(pathDeg) <= GREATEST_PATH_PHASE_DEG) {
            zdr.add(classified.correctedZdr()[i], rayStep);
          }
        }
      }
    }
  }

  /** What is left after the offset; empty if there was too little such echo. */
  OptionalDouble errorDb() {
    return zdr.total() >= Math.max(LEAST_GATES, LEAST_SHARE * weakGates)
        ? OptionalDouble.of(zdr.quantile(0.5) - EXPECTED_DB)
        : OptionalDouble.empty();
  }
}
