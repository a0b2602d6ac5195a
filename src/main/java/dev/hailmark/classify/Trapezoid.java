package dev.hailmark.classify;

/**
 * Equation 9 of Cao et al. (2005): 0 below x1, 1 from x2 up to x3, and 0 from x4 on. Infinite
 * corners leave a side open. The corners are floats as the moments are, so that a value which reads
 * as a corner is that corner.
 */
record Trapezoid(float x1, float x2, float x3, float x4) implements Membership {
  /** A slope so steep that one step of a float crosses it: a comparison without a branch. */
  static final float VERTICAL = 1e30f;

  private static final float FAR = 1e30f;

  @Override
  public void evaluate(float[] values, float[] zh, float[] into, int count) {
    float left = Math.max(x1, -FAR);
    float right = Math.min(x4, FAR);
    float rise = x2 > x1 ? 1 / (x2 - x1) : VERTICAL;
    float fall = x4 > x3 ? 1 / (x4 - x3) : VERTICAL;
    // A vertical left side includes its corner, and a vertical right side does not.
    float atLeft = x2 > x1 ? 0 : 1;
    // Math.min is costly even as a vector, so an open side is left out.
    if (x2 == Float.NEGATIVE_INFINITY) {
      ramp(values, right, -fall, 0, into, count);
      return;
    }
    if (x3 == Float.POSITIVE_INFINITY) {
      ramp(values, left, rise, atLeft, into, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      float sides = Math.min((values[i] - left) * rise + atLeft, (right - values[i]) * fall);
      into[i] = Math.max(0f, Math.min(1f, sides));
    }
  }

  private static void ramp(
      float[] values, float foot, float slope, float atFoot, float[] into, int count) {
    for (int i = 0; i < count; i++) {
      into[i] = Math.max(0f, Math.min(1f, (values[i] - foot) * slope + atFoot));
    }
  }

  @Override
  public boolean isZeroThroughout(float low, float high) {
    return high < x1 || low >= x4;
  }
}
