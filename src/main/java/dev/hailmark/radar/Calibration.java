package dev.hailmark.radar;

import java.util.OptionalDouble;

/**
 * What a file says about the radar's own state.
 *
 * @param systemPhaseDeg PHIDP at the antenna
 * @param zdrBiasDb the radar's own estimate of its ZDR bias
 * @param noiseAt1KmDbz the reflectivity whose signal equals the noise at 1 km (dBZ0)
 * @param beamWidthDeg in the vertical, between the half-power points
 */
public record Calibration(
    OptionalDouble systemPhaseDeg,
    OptionalDouble zdrBiasDb,
    OptionalDouble noiseAt1KmDbz,
    OptionalDouble beamWidthDeg) {
  public static final Calibration UNKNOWN =
      new Calibration(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());

  private static final double NARROWEST_BEAM_DEG = 0.1;
  private static final double WIDEST_BEAM_DEG = 10;

  public Calibration(
      OptionalDouble systemPhaseDeg, OptionalDouble zdrBiasDb, OptionalDouble noiseAt1KmDbz) {
    this(systemPhaseDeg, zdrBiasDb, noiseAt1KmDbz, OptionalDouble.empty());
  }

  /** A width that no radar has, such as 0 or NaN, is a writer's way of giving none. */
  public Calibration withBeamWidth(double statedDeg) {
    boolean isWidth = statedDeg >= NARROWEST_BEAM_DEG && statedDeg <= WIDEST_BEAM_DEG;
    return new Calibration(
        systemPhaseDeg,
        zdrBiasDb,
        noiseAt1KmDbz,
        isWidth ? OptionalDouble.of(statedDeg) : OptionalDouble.empty());
  }
}
