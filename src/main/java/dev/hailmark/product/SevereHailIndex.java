package dev.hailmark.product;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.radar.Band;

/** The formulas of the severe hail index and of MESH, after Witt et al. (1998). */
final class SevereHailIndex {
  /** Weaker echo carries no hail energy. */
  static final float LEAST_DBZ = 40;

  private static final float ALL_HAIL_DBZ = 50;

  /** The warning threshold would reach 0 with the freezing level at 2.1 km. */
  private static final double LEAST_WARNING_THRESHOLD = 20;

  private SevereHailIndex() {}

  /** Large stones echo less at C band. The fit is that of Brook et al. (2024); X band has none. */
  static float asAtSBand(float zh, Band band) {
    return band == Band.C ? 1.113f * zh - 3.929f : zh;
  }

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
    return MeshFit.WITT.meshMm(shi);
  }

  /** The probability of severe hail, in percent; NaN if the index is. */
  static float posh(float shi, TemperatureHeights heights) {
    double threshold = Math.max(LEAST_WARNING_THRESHOLD, 57.5 * heights.freezingM() / 1000 - 121);
    return (float) Math.max(0, Math.min(100, 29 * Math.log(shi / threshold) + 50));
  }
}
