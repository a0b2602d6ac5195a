package dev.hailmark.render.plot;

import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;

/**
 * A position in a picture. In a PPI it is east and north of the radar along the ground; in an RHI,
 * the distance along the ground and the height above sea level.
 */
public record Point(double xKm, double yKm) {
  static final Point RADAR = new Point(0, 0);

  /** Where a place lies in a PPI of the site. */
  public static Point of(Place place, Site site) {
    Place radar = Place.of(site);
    return polar(radar.azimuthDeg(place), radar.distanceM(place) / 1000);
  }

  static Point polar(double azimuthDeg, double distanceKm) {
    double azimuth = Math.toRadians(azimuthDeg);
    return new Point(distanceKm * Math.sin(azimuth), distanceKm * Math.cos(azimuth));
  }
}
