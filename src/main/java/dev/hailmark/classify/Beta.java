package dev.hailmark.classify;

/** The beta membership, 1 / (1 + ((x - centre) / halfWidth)^(2 slope)). */
record Beta(float centre, float halfWidth, float slope) implements Membership {
  // Powers are kept between these, as arithmetic on denormal floats is many times slower.
  private static final float LEAST_POWER = 1e-8f;
  private static final float GREATEST_POWER = 1e8f;

  @Override
  public void evaluate(float[] values, float[] zh, float[] into, int count) {
    boolean whole = slope == (int) slope;
    for (int i = 0; i < count; i++) {
      double distance = (values[i] - centre) / halfWidth;
      double square = distance * distance;
      double power = whole ? wholePower(square, (int) slope) : Math.pow(square, slope);
      into[i] = 1 / (1 + Math.max(LEAST_POWER, Math.min(GREATEST_POWER, (float) power)));
    }
  }

  private static double wholePower(double base, int exponent) {
    double power = 1;
    double factor = base;
    for (int bits = exponent; bits > 0; bits >>= 1) {
      power = (bits & 1) == 0 ? power : power * factor;
      factor *= factor;
    }
    return power;
  }
}
