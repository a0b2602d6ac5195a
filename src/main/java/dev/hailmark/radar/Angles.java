package dev.hailmark.radar;

/** Folds phases and longitudes. {@code Math.IEEEremainder} is a native call, and slow in a loop. */
public final class Angles {
  private Angles() {}

  /** The equal angle within half a period of zero. */
  public static double wrap(double degrees, double periodDeg) {
    return degrees - periodDeg * Math.rint(degrees / periodDeg);
  }

  /** A longitude, or the difference of two, from -180 to 180. */
  public static double wrap(double degrees) {
    return wrap(degrees, 360);
  }
}
