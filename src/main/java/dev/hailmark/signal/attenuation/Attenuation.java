package dev.hailmark.signal.attenuation;

import dev.hailmark.radar.Band;
import dev.hailmark.signal.PreparedRay;

/**
 * What rain along the path does at one band. The losses are those that Py-ART uses, and at S band
 * the WSR-88D.
 *
 * @param zhDbPerDeg the loss of ZH for each degree of PHIDP
 * @param hotSpotDbPerDeg the most that big drops and melting hail may add to that
 * @param greatestKdp degrees/km: the top of Cao's rain class, scaled by frequency
 */
public record Attenuation(
    float zhDbPerDeg, float zdrDbPerDeg, float hotSpotDbPerDeg, float greatestKdp) {
  public static Attenuation at(Band band) {
    return switch (band) {
      case S -> new Attenuation(0.04f, 0.004f, 0, 12);
      case C -> new Attenuation(0.08f, 0.03f, 0.12f, 24);
      case X -> new Attenuation(0.28f, 0.04f, 0.12f, 40);
    };
  }

  /** Enough at S band, where the losses are small. */
  public void correctLinearly(PreparedRay ray, int count) {
    add(ray.zh(), ray.pathPhase(), zhDbPerDeg, count);
    add(ray.zdr(), ray.pathPhase(), zdrDbPerDeg, count);
  }

  static void add(float[] into, float[] values, float factor, int count) {
    for (int i = 0; i < count; i++) {
      into[i] += factor * values[i];
    }
  }
}
