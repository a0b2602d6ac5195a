package dev.hailmark.signal;

/**
 * Counts in bins of equal width, for the quantiles of more gates than are worth sorting.
 *
 * @param least where the first bin begins
 */
public record Histogram(int[] counts, double least, double binWidth) {

  /** A value beyond either end counts in the bin there. */
  public void add(float value, int weight) {
    int bin = (int) ((value - least) / binWidth);
    counts[Math.max(0, Math.min(counts.length - 1, bin))] += weight;
  }

  public long total() {
    long total = 0;
    for (int count : counts) {
      total += count;
    }
    return total;
  }

  /** NaN if it is empty. */
  public double quantile(double share) {
    double left = share * total();
    for (int bin = 0; bin < counts.length; bin++) {
      if (counts[bin] > left) {
        return least + (bin + left / counts[bin]) * binWidth;
      }
      left -= counts[bin];
    }
    return Double.NaN;
  }
}
