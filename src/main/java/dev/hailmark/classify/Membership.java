package dev.hailmark.classify;

import java.io.Serializable;

/** How well a value of one input fits one class, from 0 to 1. */
public interface Membership extends Serializable {

  /** Writes the membership of the first {@code count} values, given each one's ZH. */
  void evaluate(float[] values, float[] zh, float[] into, int count);

  /** Whether the shape moves with ZH, so that a drawing of it must name a ZH. */
  default boolean dependsOnZh() {
    return false;
  }

  /** Whether it is certainly 0 for every value from {@code low} to {@code high}. */
  default boolean isZeroThroughout(float low, float high) {
    return false;
  }

  /** The membership of one value. */
  default double at(double value, double zhDbz) {
    float[] result = new float[1];
    evaluate(new float[] {(float) value}, new float[] {(float) zhDbz}, result, 1);
    return result[0];
  }
}
