package dev.hailmark.product;

import dev.hailmark.atmosphere.TemperatureHeights;

/** The formulas of the severe hail index and of MESH, after Witt et al. (1998). */
final class SevereHailIndex {
  /** Weaker echo carries no hail energy. */
  static final float LEAST_DBZ = 40;

  private static final float ALL_HAIL_DBZ = 50;

  private SevereHailIndex() {}

  /** The flux of the hail's kinetic energy, J/m2/s. */
  static float energyFlux(float zh) {
    double hailShare = Math.max(0, Math.min(1, (zh - LEAST_DBZ) / (ALL_HAIL_DBZ - LEAST_DBZ)));
    return (float) (5e-6 * Math.exp(0.084 * Math.log(10) * zh) * hailShare);
  }

  /** What the flux in a layer is multiplied by to give its part of the index. */
  static float layerWeight(double heightM, double depthM, TemperatureHeights heights) {
    double coldness =
        (heightM - heights.freezingM()) / Math.max(1, heights.minus20M() - heights.freezingM());
    return (float) (0.1 * Math.max(0, Math.min(1, coldness)) * depthM);
  }

  /** The maximum expected size of hail; NaN if the index is. */
  static float meshMm(float shi) {
    return (float) (2.54 * Math.sqrt(shi));
  }
}
