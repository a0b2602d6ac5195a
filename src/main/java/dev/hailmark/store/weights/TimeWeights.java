package dev.hailmark.store.weights;

import java.time.Duration;

/** How long each volume of a radar stands for, so that faster scanning gains no weight. */
public final class TimeWeights {
  private TimeWeights() {}

  /**
   * The time to the next volume, if that is within the cap. Before a longer gap a volume keeps the
   * pace of the one before it, and one that stands alone gets the cap.
   *
   * @param startSeconds ascending, without repeats
   */
  public static long[] seconds(long[] startSeconds, Duration maxGap) {

    long[] weights = new long[startSeconds.length];
    for (int i = 0; i < weights.length; i++) {
      long before = i > 0 ? startSeconds[i] - startSeconds[i - 1] : Long.MAX_VALUE;
      long after = i + 1 < weights.length ? startSeconds[i + 1] - startSeconds[i] : Long.MAX_VALUE;
      weights[i] = seconds(before, after, maxGap);
    }
    return weights;
  }

  /** Of one volume, from the seconds since the one before it and until the one after it. */
  public static long seconds(long before, long after, Duration maxGap) {
    long cap = maxGap.toSeconds();
    return after <= cap ? after : Math.min(before, cap);
  }
}
