package dev.hailmark.signal;

/**
 * Searches along a ray. A loop of its own is compiled far tighter than one with a rare, large body.
 */
public final class Scans {
  private Scans() {}

  /** The first index in the span whose value reaches {@code least}, or else its end. */
  public static int firstAtLeast(float[] values, int from, int to, float least) {
    int i = from;
    while (i < to && !(values[i] >= least)) {
      i++;
    }
    return i;
  }
}
