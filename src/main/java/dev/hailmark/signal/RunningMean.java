package dev.hailmark.signal;

/** Means over the measured gates within a fixed reach of each gate of a ray. */
final class RunningMean {
  private final RayWindows windows;
  private final int reach;
  private final int[] start;
  private final int[] end;
  private final float[] perGate;
  private final double[] sums;
  private final double[] zdrSums;
  private final double[] rhohvSums;
  private final float[] inverse;
  private int count;

  RunningMean(RayWindows windows, double reachM, int gates) {
    this.windows = windows;
    reach = windows.reach(reachM);
    start = new int[gates];
    end = new int[gates];
    perGate = new float[gates];
    sums = new double[gates + 1];
    zdrSums = new double[gates + 1];
    rhohvSums = new double[gates + 1];
    inverse = new float[2 * reach + 2];
    for (int size = 1; size < inverse.length; size++) {
      inverse[size] = 1f / size;
    }
  }

  /** Moves on to the ray that the windows now index. */
  void cover(int[] gate, int gates) {
    count = gates;
    for (int i = 0; i < gates; i++) {
      start[i] = windows.start(gate[i], reach);
      end[i] = windows.end(gate[i], reach);
      perGate[i] = inverse[end[i] - start[i]];
    }
  }

  /** Whether more than half of a gate's window is measured. */
  boolean isFilled(int i) {
    return end[i] - start[i] > reach;
  }

  /** Averages ZH, ZDR and RHOHV. One pass over all three shares the look-up of each window. */
  void means(MeasuredGates measured, int first, PreparedRay into) {
    float[] zh = measured.zh();
    float[] zdr = measured.zdr();
    float[] rhohv = measured.rhohv();
    double zhSum = 0;
    double zdrSum = 0;
    double rhohvSum = 0;
    for (int i = 0; i < count; i++) {
      zhSum += zh[first + i];
      zdrSum += zdr[first + i];
      rhohvSum += rhohv[first + i];
      sums[i + 1] = zhSum;
      zdrSums[i + 1] = zdrSum;
      rhohvSums[i + 1] = rhohvSum;
    }
    for (int i = 0; i < count; i++) {
      int from = start[i];
      int to = end[i];
      float share = perGate[i];
      into.zh()[i] = (float) (sums[to] - sums[from]) * share;
      into.zdr()[i] = (float) (zdrSums[to] - zdrSums[from]) * share;
      into.rhohv()[i] = (float) (rhohvSums[to] - rhohvSums[from]) * share;
    }
  }

  void mean(float[] values, float[] into) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[i];
      sums[i + 1] = sum;
    }
    meansOfSums(into);
  }

  private void meansOfSums(float[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = (float) (sums[end[i]] - sums[start[i]]) * perGate[i];
    }
  }

  /**
   * The local deviation from their running mean of the values from {@code first} on (after Park et
   * al. 2009).
   */
  void texture(float[] values, int first, float[] runningMean, float[] into) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      float residual = values[first + i] - runningMean[i];
      sum += residual * residual;
      sums[i + 1] = sum;
    }
    meansOfSums(into);
    float window = 2 * reach + 1;
    float sampleCorrection = window / (window - 1);
    for (int i = 0; i < count; i++) {
      into[i] = (float) Math.sqrt(into[i] * sampleCorrection);
    }
  }
}
