package dev.hailmark.classify;

import java.io.Serializable;

/**
 * A trapezoid whose corners follow ZH, as in Park et al. (2009). Where its sides cross, it shrinks
 * to the triangle under both, so that the membership fades and does not vanish at once.
 */
record SlidingTrapezoid(Corner x1, Corner x2, Corner x3, Corner x4) implements Membership {

  /** constant + linear ZH + square ZH^2, with ZH in dBZ. */
  record Corner(float constant, float linear, float square) implements Serializable {
    float at(float zh) {
      return constant + zh * (linear + zh * square);
    }

    boolean isFixed() {
      return linear == 0 && square == 0;
    }

    Corner plus(float offset) {
      return new Corner(constant + offset, linear, square);
    }
  }

  @Override
  public void evaluate(float[] values, float[] zh, float[] into, int count) {
    for (int i = 0; i < count; i++) {
      into[i] = membership(values[i], zh[i]);
    }
  }

  private float membership(float value, float zh) {
    float left = x1.at(zh);
    float right = x4.at(zh);
    if (value < left || value >= right) {
      return 0;
    }
    float topLeft = x2.at(zh);
    float topRight = x3.at(zh);
    float rising = value < topLeft ? (value - left) / (topLeft - left) : 1;
    float falling = value > topRight ? (right - value) / (right - topRight) : 1;
    return Math.min(rising, falling);
  }

  @Override
  public boolean dependsOnZh() {
    return true;
  }
}
