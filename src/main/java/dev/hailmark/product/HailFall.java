package dev.hailmark.product;

import dev.hailmark.atmosphere.TemperatureHeights;

/** Whether hail is large enough to come through the warm air between 0 C and the ground. */
public record HailFall(TemperatureHeights heights, double groundM) {
  /** Hail in a beam that is no higher above the ground has done most of its melting. */
  static final double NEAR_THE_GROUND_M = 2000;

  /**
   * How far surface hail may be from its column aloft. A core leans by a few km in sheared wind,
   * and moves 3 or 4 km more while the radar scans up to it.
   */
  public static final int TILT_KM = 5;

  // Stones under about 14 mm melt away in 4 km of warm air (after Ryzhkov et al. 2013).
  private static final double MELTED_MM = 14;
  private static final double MELTED_IN_M = 4000;

  /** A stone loses size as D^-1/4 each second, and falls at D^1/2, so its reach goes as D^7/4. */
  private static final double EXPONENT = 4.0 / 7;

  /** An estimated freezing level gets the benefit of its doubt. */
  boolean isSurvivedBy(double sizeMm) {
    double warmM = Math.max(0, heights.freezingM() - heights.uncertaintyM() - groundM);
    return sizeMm >= MELTED_MM * Math.pow(warmM / MELTED_IN_M, EXPONENT);
  }

  /** For a column that was not seen: MESH if its echo went on from 0 to -20 C. */
  double likelySizeMm(float zh) {
    double depthM = heights.minus20M() - heights.freezingM();
    float weight = SevereHailIndex.layerWeight(heights.freezingM() + depthM / 2, depthM, heights);
    return SevereHailIndex.meshMm(weight * SevereHailIndex.energyFlux(zh));
  }
}
