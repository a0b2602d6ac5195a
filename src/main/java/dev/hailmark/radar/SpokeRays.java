package dev.hailmark.radar;

import java.util.Arrays;

/** Matches the rays of a sweep to fixed spokes by azimuth. */
public final class SpokeRays {
  /** No ray looked along the spoke. */
  public static final int NONE = -1;

  /** Rays up to this many steps apart share the gap between them; a wider gap was not scanned. */
  private static final double JITTER_STEPS = 1.5;

  private SpokeRays() {}

  /** The ray of each spoke, where spoke k points to (k + 0.5) 360 / spokes degrees. */
  public static int[] match(Rays rays, int spokes) {
    int[] rayOf = new int[spokes];
    Arrays.fill(rayOf, NONE);
    long[] order = byAzimuth(rays);
    double spokesPerDeg = spokes / 360.0;
    for (int k = 0; k < order.length; k++) {
      int ray = (int) order[k];
      int next = (int) order[(k + 1) % order.length];
      double fromDeg = azimuthDeg(rays, ray);
      double toDeg = azimuthDeg(rays, next) + (k + 1 == order.length ? 360 : 0);
      boolean joined = toDeg - fromDeg <= JITTER_STEPS * rays.stepDeg();
      int end = (int) Math.ceil(toDeg * spokesPerDeg - 0.5);
      for (int spoke = (int) Math.ceil(fromDeg * spokesPerDeg - 0.5); spoke < end; spoke++) {
        double pastDeg = (spoke + 0.5) / spokesPerDeg - fromDeg;
        double shortDeg = toDeg - fromDeg - pastDeg;
        if (joined || Math.min(pastDeg, shortDeg) <= rays.stepDeg() / 2) {
          rayOf[spoke % spokes] = pastDeg <= shortDeg ? ray : next;
        }
      }
    }
    return rayOf;
  }

  /** Each ray's number in the low half of a long, sorted by the azimuth in the high half. */
  private static long[] byAzimuth(Rays rays) {
    long[] order = new long[rays.count()];
    Arrays.setAll(order, ray -> (long) Float.floatToIntBits(azimuthDeg(rays, ray)) << 32 | ray);
    Arrays.sort(order);
    return order;
  }

  private static float azimuthDeg(Rays rays, int ray) {
    float azimuth = rays.azimuthDeg()[ray];
    return azimuth - 360 * (float) Math.floor(azimuth / 360) + 0f;
  }
}
