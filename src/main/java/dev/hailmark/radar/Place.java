package dev.hailmark.radar;

import java.io.Serializable;
import org.apache.commons.math3.util.FastMath;

/** A point on a spherical earth. */
public record Place(double latDeg, double lonDeg) implements Serializable {
  public static Place of(Site site) {
    return new Place(site.latDeg(), site.lonDeg());
  }

  /** The point reached along a great circle, with its longitude from -180 to 180. */
  public Place travel(double azimuthDeg, double distanceM) {
    double lat = Math.toRadians(latDeg);
    double azimuth = Math.toRadians(azimuthDeg);
    double arc = distanceM / Beam.EARTH_RADIUS_M;
    double sinLat =
        Math.sin(lat) * Math.cos(arc) + Math.cos(lat) * Math.sin(arc) * Math.cos(azimuth);
    double east =
        FastMath.atan2(
            Math.sin(azimuth) * Math.sin(arc) * Math.cos(lat),
            Math.cos(arc) - Math.sin(lat) * sinLat);
    return new Place(
        Math.toDegrees(FastMath.asin(sinLat)),
        Math.IEEEremainder(lonDeg + Math.toDegrees(east), 360));
  }

  /** Great-circle distance, by the haversine formula. */
  public double distanceM(Place other) {
    double north = Math.sin(Math.toRadians(other.latDeg - latDeg) / 2);
    double east = Math.sin(Math.toRadians(other.lonDeg - lonDeg) / 2);
    double shrink = Math.cos(Math.toRadians(latDeg)) * Math.cos(Math.toRadians(other.latDeg));
    return 2 * Beam.EARTH_RADIUS_M * Math.asin(Math.sqrt(north * north + shrink * east * east));
  }

  /** The direction in which the other point lies, clockwise from north, 0 to 360. */
  public double azimuthDeg(Place other) {
    double from = Math.toRadians(latDeg);
    double to = Math.toRadians(other.latDeg);
    double east = Math.toRadians(other.lonDeg - lonDeg);
    double azimuth =
        Math.atan2(
            Math.sin(east) * Math.cos(to),
            Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(east));
    return (Math.toDegrees(azimuth) + 360) % 360;
  }
}
