package dev.hailmark.health;

import dev.hailmark.radar.Angles;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.PhaseDirection;
import dev.hailmark.signal.Scans;

/**
 * Tells which way PHIDP goes through a volume's rain. Each stretch of rain along a ray has a vote.
 * It looks before any sweep is classified, since one with little rain must follow the others.
 */
public final class PhaseSurvey {
  private static final int SAMPLED_RAYS = 180;
  private static final double FARTHEST_M = 150_000;

  /** Above the antenna. Higher up, lightning's field stands ice on end, and the phase may fall. */
  private static final double HIGHEST_M = 4000;

  private static final float LEAST_DBZ = 25;
  private static final float LEAST_RHOHV = 0.9f;

  /**
   * The phase is averaged over this much of each end of a stretch, which is three times as long.
   */
  private static final double END_M = 1000;

  private static final int LEAST_END_GATES = 3;
  private static final double LEAST_CHANGE_DEG = 5;

  // Noise and backscatter turn up to a fifth of a sound radar's stretches the wrong way.
  private static final int LEAST_VOTES = 6;
  private static final int MAJORITY = 3;

  /** Further sweeps would not change the result. */
  private static final int ENOUGH_VOTES = 50;

  private int rising;
  private int falling;

  private PhaseSurvey() {}

  /** {@link PhaseDirection#AUTO} if the volume does not tell. */
  public static PhaseDirection of(Volume volume) {
    PhaseSurvey survey = new PhaseSurvey();
    for (Sweep sweep : volume.dualPolSweeps()) {
      if (!survey.isLedBy(ENOUGH_VOTES)) {
        survey.add(sweep);
      }
    }
    if (!survey.isLedBy(LEAST_VOTES)) {
      return PhaseDirection.AUTO;
    }
    return survey.falling > survey.rising ? PhaseDirection.FALLING : PhaseDirection.RISING;
  }

  private boolean isLedBy(int votes) {
    return Math.max(rising, falling) >= Math.max(votes, MAJORITY * Math.min(rising, falling));
  }

  private void add(Sweep sweep) {
    RangeAxis range = sweep.range();
    float[] zh = new float[range.gates()];
    float[] rhohv = new float[range.gates()];
    float[] phidp = new float[range.gates()];
    int endGates = (int) Math.max(LEAST_END_GATES, Math.round(END_M / range.spacingM()));
    int rays = sweep.rays().count();
    for (int ray = 0; ray < rays; ray += Math.max(1, rays / SAMPLED_RAYS)) {
      double lowUntilM = Beam.rangeAtHeightM(HIGHEST_M, sweep.rays().elevationDeg()[ray]);
      int gates =
          sweep
              .moment(Quantity.ZH)
              .reach(ray, range.firstGateFrom(Math.min(FARTHEST_M, lowUntilM)));
      sweep.moment(Quantity.ZH).readRay(ray, zh, gates);
      int from = Scans.firstAtLeast(zh, 0, gates, LEAST_DBZ);
      if (from < gates) {
        sweep.moment(Quantity.RHOHV).readRay(ray, rhohv, gates);
        sweep.moment(Quantity.PHIDP).readRay(ray, phidp, gates);
      }
      while (from < gates) {
        int to = from;
        while (to < gates
            && zh[to] >= LEAST_DBZ
            && rhohv[to] >= LEAST_RHOHV
            && !Float.isNaN(phidp[to])) {
          to++;
        }
        if (to - from >= 3 * endGates) {
          vote(changeDeg(phidp, from, to, endGates, sweep.phasePeriodDeg()));
        }
        from = Scans.firstAtLeast(zh, Math.min(gates, to + 1), gates, LEAST_DBZ);
      }
    }
  }

  private void vote(double changeDeg) {
    rising += changeDeg > LEAST_CHANGE_DEG ? 1 : 0;
    falling += changeDeg < -LEAST_CHANGE_DEG ? 1 : 0;
  }

  /** From the first gates of a stretch to its last, through any folds. */
  private static double changeDeg(float[] phidp, int from, int to, int endGates, double periodDeg) {
    double unfoldedDeg = 0;
    double lastLessFirst = 0;
    for (int gate = from + 1; gate < to; gate++) {
      unfoldedDeg += Angles.wrap(phidp[gate] - phidp[gate - 1], periodDeg);
      if (gate < from + endGates) {
        lastLessFirst -= unfoldedDeg;
      } else if (gate >= to - endGates) {
        lastLessFirst += unfoldedDeg;
      }
    }
    return lastLessFirst / endGates;
  }
}
