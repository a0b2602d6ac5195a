package dev.hailmark.signal;

import dev.hailmark.radar.Angles;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.attenuation.Attenuation;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Follows the phase that precipitation adds along a ray, through folds and gaps.
 *
 * <p>Only runs of clean gates are followed, so noise cannot trigger a fold. Between two runs the
 * phase may rise by no more than the echo between them could have caused.
 */
final class PhaseTracker {
  private static final float CLEAN_RHOHV = 0.85f;
  private static final float CLEAN_TEXTURE_DEG = 15;
  private static final double LEAST_RUN_M = 1000;
  private static final int LEAST_RUN_GATES = 4;

  /** A run this long is precipitation even if its phase is not where it should be. */
  private static final double SURE_RUN_M = 5000;

  /** What noise and backscatter phase can put between the end of one run and the next. */
  private static final double TOLERANCE_DEG = 25;

  /** Weaker echo adds too little phase to matter over a gap. */
  private static final float SHIFTING_DBZ = 35;

  private final double periodDeg;
  private final OptionalDouble systemPhaseDeg;
  private final int leastRun;
  private final double sureRun;
  private final double greatestStepDeg;
  private final double zhDbPerDeg;

  PhaseTracker(Sweep sweep, OptionalDouble systemPhaseDeg, Attenuation attenuation) {
    double spacingM = sweep.range().spacingM();
    periodDeg = sweep.phasePeriodDeg();
    this.systemPhaseDeg = systemPhaseDeg;
    leastRun = (int) Math.max(LEAST_RUN_GATES, Math.round(LEAST_RUN_M / spacingM));
    zhDbPerDeg = attenuation.zhDbPerDeg();
    sureRun = SURE_RUN_M / spacingM;
    greatestStepDeg = 2 * attenuation.greatestKdp() * spacingM / 1000;
  }

  /**
   * Marks the gates of clean runs as usable, and makes their phase relative to the antenna's.
   *
   * @param phase unfolded from gate to gate, which is right within a run and arbitrary between
   */
  void track(PreparedRay ray, float[] phase, boolean[] usable, int count) {
    Arrays.fill(usable, 0, count, false);
    double pathDeg = 0;
    int pathKnownAt = 0;
    int to;
    for (int from = 0; from < count; from = Math.max(to, from + 1)) {
      to = endOfRun(ray, from, count);
      if (to - from < leastRun) {
        continue;
      }
      double greatestDeg = greatestRiseDeg(ray, pathKnownAt, from + leastRun, pathDeg);
      double jumpDeg = jump(mean(phase, from), pathDeg, greatestDeg, to - from);
      if (!Double.isNaN(jumpDeg)) {
        float shift = (float) (pathDeg + jumpDeg - mean(phase, from));
        for (int i = from; i < to; i++) {
          phase[i] += shift;
          usable[i] = true;
        }
        pathKnownAt = to - leastRun;
        pathDeg = mean(phase, pathKnownAt);
      }
    }
  }

  private static int endOfRun(PreparedRay ray, int from, int count) {
    int[] gate = ray.gate();
    int to = from;
    while (to < count
        && ray.kept()[to]
        && ray.rhohv()[to] >= CLEAN_RHOHV
        && ray.phaseTexture()[to] <= CLEAN_TEXTURE_DEG
        && gate[to] - gate[from] == to - from) {
      to++;
    }
    return to;
  }

  /** How far a run starts above the path so far; NaN if it is not to be believed. */
  private double jump(double startDeg, double pathDeg, double greatestDeg, int runGates) {
    double middleDeg = greatestDeg / 2;
    double seenDeg = startDeg - systemPhaseDeg.orElse(Double.NaN) - pathDeg;
    double fromMiddleDeg = Angles.wrap(seenDeg - middleDeg, periodDeg);
    if (Math.abs(fromMiddleDeg) <= middleDeg + TOLERANCE_DEG) {
      return middleDeg + fromMiddleDeg;
    }
    return runGates >= sureRun || systemPhaseDeg.isEmpty() ? 0 : Double.NaN;
  }

  private double mean(float[] phase, int from) {
    double sum = 0;
    for (int i = from; i < from + leastRun; i++) {
      sum += phase[i];
    }
    return sum / leastRun;
  }

  /** The most that a stretch of gates, seen through {@code pathDeg} of rain, could add. */
  private double greatestRiseDeg(PreparedRay ray, int from, int to, double pathDeg) {
    double shiftingDbz = SHIFTING_DBZ - zhDbPerDeg * Math.max(0, pathDeg);
    double riseDeg = 0;
    for (int i = from; i < to && riseDeg < periodDeg / 2; i++) {
      riseDeg += ray.zh()[i] >= shiftingDbz ? greatestStepDeg : 0;
    }
    return Math.min(riseDeg, periodDeg / 2);
  }

  /**
   * Completes the ray's path phase where it is NaN. It moves in a straight line from one known
   * value to the next, by measured gates, and keeps the last one to the end.
   */
  static void bridge(float[] pathPhase, int count) {
    int known = -1;
    float knownDeg = 0;
    for (int i = 0; i < count; i++) {
      if (!Float.isNaN(pathPhase[i])) {
        float deg = pathPhase[i] > 0 ? pathPhase[i] : 0;
        for (int gap = known + 1; gap < i; gap++) {
          pathPhase[gap] = knownDeg + (deg - knownDeg) * (gap - known) / (i - known);
        }
        pathPhase[i] = deg;
        known = i;
        knownDeg = deg;
      }
    }
    Arrays.fill(pathPhase, known + 1, count, knownDeg);
  }
}
