package dev.hailmark.radar;

/**
 * Where the antenna pointed for each ray of a sweep, in the file's order.
 *
 * @param azimuthDeg ray centres, clockwise from north, 0 to 360
 * @param stepDeg the nominal angle between neighbouring rays
 */
public record Rays(float[] azimuthDeg, float[] elevationDeg, double stepDeg) {
  public int count() {
    return azimuthDeg.length;
  }
}
