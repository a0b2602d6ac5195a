package dev.hailmark.radar;

import java.io.Serializable;

/**
 * A radar and where it stands.
 *
 * @param altitudeM the antenna's height above sea level
 */
public record Site(String id, double latDeg, double lonDeg, double altitudeM)
    implements Serializable {}
