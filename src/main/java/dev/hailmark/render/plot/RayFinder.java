package dev.hailmark.render.plot;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Finds the ray that covers an angle, so that jitter leaves no cracks and lost rays leave gaps. */
final class RayFinder {
  static final int NONE = -1;

  /** Neighbours further apart than this many steps have lost a ray between them. */
  private static final double WIDEST_JITTER_STEPS = 1.6;

  private final NavigableMap<Double, Integer> rays = new TreeMap<>();
  private final double stepDeg;

  RayFinder(float[] angleDeg, double stepDeg) {
    this.stepDeg = stepDeg;
    for (int ray = 0; ray < angleDeg.length; ray++) {
      if (Float.isFinite(angleDeg[ray])) {
        rays.putIfAbsent(wrap(angleDeg[ray]), ray);
      }
    }
  }

  int rayAt(double angleDeg) {
    if (rays.isEmpty()) {
      return NONE;
    }
    double angle = wrap(angleDeg);
    Map.Entry<Double, Integer> before =
        Objects.requireNonNullElseGet(rays.floorEntry(angle), rays::lastEntry);
    Map.Entry<Double, Integer> after =
        Objects.requireNonNullElseGet(rays.higherEntry(angle), rays::firstEntry);
    double backDeg = wrap(angle - before.getKey());
    double aheadDeg = wrap(after.getKey() - angle);
    boolean covered =
        backDeg + aheadDeg <= WIDEST_JITTER_STEPS * stepDeg
            || Math.min(backDeg, aheadDeg) <= stepDeg / 2;
    return covered ? (backDeg <= aheadDeg ? before : after).getValue() : NONE;
  }

  private static double wrap(double degrees) {
    return degrees - 360 * Math.floor(degrees / 360);
  }
}
