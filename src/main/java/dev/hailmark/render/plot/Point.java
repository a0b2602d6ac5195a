package dev.hailmark.render.plot;

import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import org.apache.commons.math3.util.FastMath;

/**
 * A position in a picture. In a plan it is east and north of the radar along the ground; in a
 * section, the distance along the ground and the height above sea level.
 */
public record Point(double xKm, double yKm) {
  static final Point RADAR = new Point(0, 0);

  /** Where a place lies in a plan around the site. */
  public static Point of(Place place, Site site) {
    Place radar = Place.of(site);
    return polar(radar.azimuthDeg(place), radar.distanceM(place) / 1000);
  }

  /** In a plan, clockwise from north. */
  double azimuthDeg() {
    return Math.toDegrees(FastMath.atan2(xKm, yKm));
  }

  /** In a plan, from the radar along the ground. */
  double distanceM() {
    return 1000 * Math.sqrt(xKm * xKm + yKm * yKm);
  }

  static Point polar(double azimuthDeg, double distanceKm) {
    double azimuth = Math.toRadians(azimuthDeg);
    return new Point(distanceKm * Math.sin(azimuth), distanceKm * Math.cos(azimuth));
  }
}
