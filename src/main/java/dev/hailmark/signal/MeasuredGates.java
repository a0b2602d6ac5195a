package dev.hailmark.signal;

import dev.hailmark.radar.Sweep;

/**
 * The gates of a sweep that have all four dual-pol moments, packed ray after ray, as measured.
 * Arrays may be longer than {@link #count()}.
 *
 * @param rayStart where each ray begins in the other arrays, and then where the last one ends
 * @param gate each one's position along its ray
 * @param incomplete the sweep's other gates with a ZH
 */
public record MeasuredGates(
    Sweep sweep,
    int[] rayStart,
    int[] gate,
    float[] zh,
    float[] zdr,
    float[] phidp,
    float[] rhohv,
    IncompleteGates incomplete) {

  public int count() {
    return rayStart[sweep.rays().count()];
  }

  /** The step between rays at which a sample of them has at most about so many gates. */
  public int rayStep(int sampledGates) {
    return 1 + count() / sampledGates;
  }

  /** The ray of the gate at an index. */
  public int rayOf(int index) {
    int low = 0;
    int high = sweep.rays().count();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (rayStart[middle] <= index) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
