package dev.hailmark.signal;

import dev.hailmark.radar.RangeAxis;

/**
 * KDP as half the least-squares slope of PHIDP (Cao et al. 2005, equation 8), over a short window
 * in storm cores and a long one elsewhere.
 */
final class KdpFit {
  /** Where the short window begins, and how far it reaches each way. */
  enum CoreWindow {
    /** That of Cao et al. (2005) and of the WSR-88D. */
    PRINTED(40, 1000),
    /** With a third of the noise, which in the printed window is as large as the KDP of rain. */
    STEADY(45, 2000);

    final float fromDbz;
    final double reachM;

    CoreWindow(float fromDbz, double reachM) {
      this.fromDbz = fromDbz;
      this.reachM = reachM;
    }
  }

  /** A gate further from the fitted line holds backscatter phase, or noise. */
  private static final float BACKSCATTER_DEG = 4;

  private static final int BACKSCATTER_PASSES = 2;

  private static final double LONG_REACH_M = 3000;

  // Running sums of 1, x, x^2, y and xy lie side by side, x being the gate and y the phase.
  private static final int SUMS = 5;

  private final RayWindows windows;
  private final float coreDbz;
  private final int coreReach;
  private final int longReach;
  private final double slopeToKdp;
  private final double[] sums;

  KdpFit(RangeAxis range, RayWindows windows, CoreWindow core) {
    this.windows = windows;
    coreDbz = core.fromDbz;
    coreReach = windows.reach(core.reachM);
    longReach = windows.reach(LONG_REACH_M);
    slopeToKdp = 0.5 / (range.spacingM() / 1000);
    sums = new double[SUMS * (range.gates() + 1)];
  }

  /**
   * Fills the ray's KDP, and its path phase with the fitted line's value, choosing each window by
   * the ray's ZH. Both are NaN unless more than half of the window is usable.
   *
   * @param phase unfolded, degrees
   */
  void fit(PreparedRay ray, float[] phase, boolean[] usable, int count) {
    int[] gate = ray.gate();
    float[] zh = ray.zh();
    float[] kdp = ray.kdp();
    float[] pathPhase = ray.pathPhase();
    accumulate(gate, phase, usable, count);
    for (int i = 0; i < count; i++) {
      int reach = zh[i] > coreDbz ? coreReach : longReach;
      int from = SUMS * windows.start(gate[i], reach);
      int to = SUMS * windows.end(gate[i], reach);
      double n = sums[to] - sums[from];
      if (n > reach) {
        double x = sums[to + 1] - sums[from + 1];
        double xx = sums[to + 2] - sums[from + 2];
        double y = sums[to + 3] - sums[from + 3];
        double xy = sums[to + 4] - sums[from + 4];
        double spread = n * xx - x * x;
        double inverse = 1 / (n * spread); // One division serves both results.
        double slope = (n * xy - x * y) * n * inverse;
        kdp[i] = (float) (slopeToKdp * slope);
        pathPhase[i] = (float) ((y + slope * (n * gate[i] - x)) * spread * inverse);
      } else {
        kdp[i] = Float.NaN;
        pathPhase[i] = Float.NaN;
      }
    }
  }

  /**
   * Fits again with the gates that stand out from the line put on it, after Hubbert and Bringi
   * (1995). Backscatter phase makes a bump, whereas propagation makes a step.
   */
  void refitWithoutBackscatter(PreparedRay ray, float[] phase, boolean[] usable, int count) {
    float[] fitted = ray.pathPhase();
    for (int pass = 0; pass < BACKSCATTER_PASSES; pass++) {
      boolean changed = false;
      for (int i = 0; i < count; i++) {
        if (usable[i] && Math.abs(phase[i] - fitted[i]) > BACKSCATTER_DEG) {
          phase[i] = fitted[i];
          changed = true;
        }
      }
      if (!changed) {
        return;
      }
      fit(ray, phase, usable, count);
    }
  }

  private void accumulate(int[] gate, float[] phase, boolean[] usable, int count) {
    double n = 0;
    double x = 0;
    double xx = 0;
    double y = 0;
    double xy = 0;
    for (int i = 0; i < count; i++) {
      if (usable[i]) {
        double position = gate[i];
        n += 1;
        x += position;
        xx += position * position;
        y += phase[i];
        xy += position * phase[i];
      }
      int at = SUMS * (i + 1);
      sums[at] = n;
      sums[at + 1] = x;
      sums[at + 2] = xx;
      sums[at + 3] = y;
      sums[at + 4] = xy;
    }
  }
}
