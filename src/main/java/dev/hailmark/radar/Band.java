package dev.hailmark.radar;

import java.util.Optional;

/** The frequency bands of weather radars, with the limits of IEEE 521. */
public enum Band {
  S,
  C,
  X;

  private static final double SPEED_OF_LIGHT_M_S = 299_792_458;

  public static Optional<Band> ofFrequencyHz(double frequencyHz) {
    double gigahertz = frequencyHz / 1e9;
    if (!(gigahertz >= 2 && gigahertz <= 12)) {
      return Optional.empty();
    }
    return Optional.of(gigahertz < 4 ? S : gigahertz < 8 ? C : X);
  }

  public static Optional<Band> ofWavelengthM(double wavelengthM) {
    return ofFrequencyHz(SPEED_OF_LIGHT_M_S / wavelengthM);
  }
}
