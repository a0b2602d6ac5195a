package dev.hailmark.radar;

import org.apache.commons.math3.util.FastMath;

/** The 4/3-earth model of a radar beam (Doviak and Zrnic 1993, equation 2.28). */
public final class Beam {
  public static final double EARTH_RADIUS_M = 6_371_000;
  public static final double EFFECTIVE_RADIUS_M = EARTH_RADIUS_M * 4 / 3;

  private Beam() {}

  /** Where the antenna must point to see something, and how far away it then is. */
  public record Sight(double elevationDeg, double rangeM) {}

  /** Of a point at a height above the antenna. A negative ground range lies past the zenith. */
  public static Sight sightOf(double groundRangeM, double heightM) {
    double arc = groundRangeM / EFFECTIVE_RADIUS_M;
    double aheadM = (EFFECTIVE_RADIUS_M + heightM) * Math.sin(arc);
    double upM = (EFFECTIVE_RADIUS_M + heightM) * Math.cos(arc) - EFFECTIVE_RADIUS_M;
    return new Sight(
        Math.toDegrees(FastMath.atan2(upM, aheadM)), Math.sqrt(aheadM * aheadM + upM * upM));
  }

  /** Of the point at a slant range and a height above the antenna; NaN if there is none. */
  public static double groundRangeAtHeightM(double rangeM, double heightM) {
    double radius = EFFECTIVE_RADIUS_M;
    double sinHalfArc =
        Math.sqrt((rangeM * rangeM - heightM * heightM) / (4 * radius * (radius + heightM)));
    return 2 * radius * FastMath.asin(sinHalfArc);
  }

  /** Height of the beam's centre above the antenna. */
  public static double heightM(double rangeM, double sinElevation) {
    double radius = EFFECTIVE_RADIUS_M;
    return Math.sqrt(rangeM * rangeM + radius * radius + 2 * rangeM * radius * sinElevation)
        - radius;
  }

  /**
   * The slant range at which the beam's centre rises through a height above the antenna; 0 for one
   * below it.
   */
  public static double rangeAtHeightM(double heightM, double elevationDeg) {
    double dropM = EFFECTIVE_RADIUS_M * Math.sin(Math.toRadians(elevationDeg));
    return heightM <= 0
        ? 0
        : Math.sqrt(dropM * dropM + heightM * (heightM + 2 * EFFECTIVE_RADIUS_M)) - dropM;
  }

  /** Distance along the ground to the point below the beam. */
  public static double groundRangeM(double rangeM, double elevationDeg) {
    double elevation = Math.toRadians(elevationDeg);
    double fromCentreM = EFFECTIVE_RADIUS_M + heightM(rangeM, Math.sin(elevation));
    return EFFECTIVE_RADIUS_M * FastMath.asin(rangeM * Math.cos(elevation) / fromCentreM);
  }

  /** The slant range at which the beam passes over a point on the ground. */
  public static double slantRangeM(double groundRangeM, double elevationDeg) {
    double arc = groundRangeM / EFFECTIVE_RADIUS_M;
    return EFFECTIVE_RADIUS_M * Math.sin(arc) / Math.cos(Math.toRadians(elevationDeg) + arc);
  }

  /** Height above the antenna at which the beam passes over a point on the ground. */
  public static double heightOverGroundPointM(double groundRangeM, double elevationDeg) {
    return heightM(slantRangeM(groundRangeM, elevationDeg), Math.sin(Math.toRadians(elevationDeg)));
  }
}
