package dev.hailmark.store.parquet.gates;

/** The least and the greatest of a block's keys. Of no keys, the least is the greater. */
record KeySpan(int least, int greatest) {
  static KeySpan of(int[] keys, int count) {
    int least = Integer.MAX_VALUE;
    int greatest = Integer.MIN_VALUE;
    for (int index = 0; index < count; index++) {
      // One branch that is rarely taken costs less than a minimum and a maximum of every key.
      if (keys[index] < least || keys[index] > greatest) {
        least = Math.min(least, keys[index]);
        greatest = Math.max(greatest, keys[index]);
      }
    }
    return new KeySpan(least, greatest);
  }

  /** The same, and quicker for keys that come in long runs. */
  static KeySpan ofRuns(int[] keys, int count) {
    int least = Integer.MAX_VALUE;
    int greatest = Integer.MIN_VALUE;
    for (int index = 0; index < count; index = Runs.end(keys, index, count)) {
      least = Math.min(least, keys[index]);
      greatest = Math.max(greatest, keys[index]);
    }
    return new KeySpan(least, greatest);
  }
}
