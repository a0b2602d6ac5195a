package dev.hailmark.store.parquet.gates;

import java.util.Arrays;

/**
 * Finds where a run of equal values ends, many at a time: an array is compared with itself, one on.
 */
final class Runs {
  private Runs() {}

  static int end(int[] values, int from, int count) {
    int last = Arrays.mismatch(values, from, count - 1, values, from + 1, count);
    return last < 0 ? count : from + last + 1;
  }

  static int end(char[] values, int from, int count) {
    int last = Arrays.mismatch(values, from, count - 1, values, from + 1, count);
    return last < 0 ? count : from + last + 1;
  }
}
