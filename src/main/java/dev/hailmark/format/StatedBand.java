package dev.hailmark.format;

import dev.hailmark.radar.Band;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The band of a frequency or wavelength whose unit cannot be trusted. S to X band span less than a
 * factor of ten, so at most one unit fits.
 */
public final class StatedBand {
  private StatedBand() {}

  /** In Hz, kHz, MHz or GHz. */
  public static Optional<Band> ofFrequency(double frequency) {
    return Stream.of(1.0, 1e3, 1e6, 1e9)
        .flatMap(unit -> Band.ofFrequencyHz(frequency * unit).stream())
        .findFirst();
  }

  /** In m, cm or mm. */
  public static Optional<Band> ofWavelength(double wavelength) {
    return Stream.of(1.0, 1e-2, 1e-3)
        .flatMap(unit -> Band.ofWavelengthM(wavelength * unit).stream())
        .findFirst();
  }
}
