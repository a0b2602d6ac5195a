package dev.hailmark.classify;

import java.util.Arrays;

/** The beta membership, 1 / (1 + ((x - centre) / halfWidth)^(2 slope)). */
record Beta(float centre, float halfWidth, float slope) implements Membership {
  // Powers are kept between these, as arithmetic on denormal floats is many times slower.
  private static final float LEAST_POWER = 1e-8f;
  private static final float GREATEST_POWER = 1e8f;

  @Override
  public void evaluate(float[] values, float[] zh, float[] into, int count) {
    if (slope == (int) slope) {
      wholePower(values, into, count);
    } else {
      for (int i = 0; i < count; i++) {
        double power = Math.pow(Math.abs(values[i] - centre) / halfWidth, 2 * slope);
        into[i] = (float) Math.min(GREATEST_POWER, power);
      }
    }
    for (int i = 0; i < count; i++) {
      into[i] = 1 / (1 + into[i]);
    }
  }

  /** By repeated squaring, which vectorises where {@link Math#pow} does not. */
  private void wholePower(float[] values, float[] into, int count) {
    int exponent = (int) slope;
    float least = (float) Math.pow(LEAST_POWER, 1.0 / exponent);
    float greatest = (float) Math.pow(GREATEST_POWER, 1.0 / exponent);
    Arrays.fill(into, 0, count, 1);
    for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
      Columns.multiply(into, into, count);
      if ((exponent & bit) != 0) {
        multiplyBySquare(values, into, least, greatest, count);
      }
    }
  }

  private void multiplyBySquare(
      float[] values, float[] into, float least, float greatest, int count) {
    float middle = centre;
    float perWidth = 1 / halfWidth;
    for (int i = 0; i < count; i++) {
      float distance = (values[i] - middle) * perWidth;
      into[i] *= Math.max(least, Math.min(greatest, distance * distance));
    }
  }
}
