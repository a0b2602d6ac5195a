package dev.hailmark.signal;

import dev.hailmark.radar.RangeAxis;

/**
 * KDP as half the least-squares slope of PHIDP (Cao et al. 2005, equation 8), over a short window
 * in storm cores and a long one elsewhere.
 */
final class KdpFit {
  private static final float CORE_DBZ = 40;
  private static final double CORE_REACH_M = 1000;
  private static final double LONG_REACH_M = 3000;

  // Running sums of 1, x, x^2, y and xy lie side by side, x being the gate and y the phase.
  private static final int SUMS = 5;

  private final RayWindows windows;
  private final int coreReach;
  private final int longReach;
  private final double slopeToKdp;
  private final double[] sums;

  KdpFit(RangeAxis range, RayWindows windows) {
    this.windows = windows;
    coreReach = windows.reach(CORE_REACH_M);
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
      int reach = zh[i] > CORE_DBZ ? coreReach : longReach;
      int from = SUMS * windows.start(gate[i], reach);
      int to = SUMS * windows.end(gate[i], reach);
      double n = sums[to] - sums[from];
      double x = sums[to + 1] - sums[from + 1];
      double xx = sums[to + 2] - sums[from + 2];
      double y = sums[to + 3] - sums[from + 3];
      double xy = sums[to + 4] - sums[from + 4];
      if (n > reach) {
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
