package dev.hailmark.atmosphere.grib;

import java.io.Serializable;
import java.util.Optional;

/**
 * What a field holds, of the things that bear on isotherms.
 *
 * @param hpa the pressure of the level, or 0 for a kind that has none
 */
public record GribQuantity(QuantityKind kind, int hpa) implements Serializable {
  public static final GribQuantity HIGHEST_FREEZING = of(QuantityKind.HIGHEST_FREEZING);
  public static final GribQuantity LOWEST_FREEZING = of(QuantityKind.LOWEST_FREEZING);
  public static final GribQuantity MINUS_20 = of(QuantityKind.MINUS_20);
  public static final GribQuantity FREEZING_ABOVE_GROUND = of(QuantityKind.FREEZING_ABOVE_GROUND);
  public static final GribQuantity GROUND = of(QuantityKind.GROUND);

  /** Above it no air is as warm as -20 C, until the stratosphere. */
  private static final int TOP_HPA = 200;

  private static final int BOTTOM_HPA = 1100;

  /** Enough for 273, 273.15 and 273.2 K, and too little for a neighbouring isotherm. */
  private static final double ROUNDING_K = 0.15;

  /** Temperatures are in kelvin, and heights in metres above sea level unless they say. */
  public enum QuantityKind {
    HIGHEST_FREEZING,
    LOWEST_FREEZING,
    MINUS_20,
    FREEZING_ABOVE_GROUND,
    GROUND,
    TEMPERATURE,
    HEIGHT
  }

  public static GribQuantity temperature(int hpa) {
    return new GribQuantity(QuantityKind.TEMPERATURE, hpa);
  }

  public static GribQuantity height(int hpa) {
    return new GribQuantity(QuantityKind.HEIGHT, hpa);
  }

  /** Empty for a level that is of no use. */
  static Optional<GribQuantity> onLevel(QuantityKind kind, double hpa) {
    return hpa >= TOP_HPA && hpa <= BOTTOM_HPA && Math.abs(hpa - Math.rint(hpa)) < 0.01
        ? Optional.of(new GribQuantity(kind, (int) Math.rint(hpa)))
        : Optional.empty();
  }

  /** The height of an isotherm. Models round its temperature, as in HRRR's "253 K level". */
  static Optional<GribQuantity> ofIsotherm(double kelvin) {
    if (Math.abs(kelvin - 273.1) < ROUNDING_K) {
      return Optional.of(LOWEST_FREEZING);
    }
    return Math.abs(kelvin - 253.1) < ROUNDING_K ? Optional.of(MINUS_20) : Optional.empty();
  }

  private static GribQuantity of(QuantityKind kind) {
    return new GribQuantity(kind, 0);
  }
}
