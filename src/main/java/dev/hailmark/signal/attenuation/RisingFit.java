package dev.hailmark.signal.attenuation;

import java.util.Arrays;

/** The closest curve to a ray's values that never falls: isotonic regression, by pooling. */
final class RisingFit {
  private final int[] poolStart;
  private final int[] poolSize;
  private final double[] poolSum;
  private final float[] fitted;

  RisingFit(int gates) {
    poolStart = new int[gates];
    poolSize = new int[gates];
    poolSum = new double[gates];
    fitted = new float[gates];
  }

  /** The result holds at the gates that are not skipped, until the next call. */
  float[] of(float[] values, boolean[] skipped, int count) {
    int last = -1;
    for (int i = 0; i < count; i++) {
      if (!skipped[i]) {
        last++;
        poolStart[last] = i;
        poolSize[last] = 1;
        poolSum[last] = values[i];
        while (last > 0
            && poolSum[last - 1] * poolSize[last] > poolSum[last] * poolSize[last - 1]) {
          poolSize[last - 1] += poolSize[last];
          poolSum[last - 1] += poolSum[last];
          last--;
        }
      }
    }
    for (int pool = 0; pool <= last; pool++) {
      int end = pool < last ? poolStart[pool + 1] : count;
      Arrays.fill(fitted, poolStart[pool], end, (float) (poolSum[pool] / poolSize[pool]));
    }
    return fitted;
  }
}
