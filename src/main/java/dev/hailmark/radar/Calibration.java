package dev.hailmark.radar;

import java.util.OptionalDouble;

/**
 * What a file says about the radar's own state.
 *
 * @param systemPhaseDeg PHIDP at the antenna
 * @param zdrBiasDb the radar's own estimate of its ZDR bias
 * @param noiseAt1KmDbz the reflectivity whose signal equals the noise at 1 km (dBZ0)
 */
public record Calibration(
    OptionalDouble systemPhaseDeg, OptionalDouble zdrBiasDb, OptionalDouble noiseAt1KmDbz) {
  public static final Calibration UNKNOWN =
      new Calibration(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
}
