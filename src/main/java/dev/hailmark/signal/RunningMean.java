package dev.hailmark.signal;

/** Means over the measured gates within a fixed reach of each gate of a ray. */
final class RunningMean {
  private final RayWindows windows;
  private final int reach;
  private final int[] start;
  private final int[] end;
  private final float[] perGate;
  private final double[] sums;
  private final float[] squares;
  private int count;

  RunningMean(RayWindows windows, double reachM, int gates) {
    this.windows = windows;
    reach = windows.reach(reachM);
    start = new int[gates];
    end = new int[gates];
    perGate = new float[gates];
    sums = new double[gates + 1];
    squares = new float[gates];
  }

  /** Moves on to the ray that the windows now index. */
  void cover(int[] gate, int gates) {
    count = gates;
    for (int i = 0; i < gates; i++) {
      start[i] = windows.start(gate[i], reach);
      end[i] = windows.end(gate[i], reach);
      perGate[i] = 1f / (end[i] - start[i]);
    }
  }

  /** Whether more than half of a gate's window is measured. */
  boolean isFilled(int i) {
    return end[i] - start[i] > reach;
  }

  /** Averages the ray that begins at {@code values[first]}. */
  void mean(float[] values, int first, float[] into) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[first + i];
      sums[i + 1] = sum;
    }
    for (int i = 0; i < count; i++) {
      into[i] = (float) (sums[end[i]] - sums[start[i]]) * perGate[i];
    }
  }

  /** The local deviation of values from their running mean (after Park et al. 2009). */
  void texture(float[] values, float[] runningMean, float[] into) {
    for (int i = 0; i < count; i++) {
      float residual = values[i] - runningMean[i];
      squares[i] = residual * residual;
    }
    mean(squares, 0, into);
    float window = 2 * reach + 1;
    float sampleCorrection = window / (window - 1);
    for (int i = 0; i < count; i++) {
      into[i] = (float) Math.sqrt(into[i] * sampleCorrection);
    }
  }
}
