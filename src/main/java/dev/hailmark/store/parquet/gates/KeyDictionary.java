package dev.hailmark.store.parquet.gates;

import dev.hailmark.store.parquet.GateColumn;
import java.util.Arrays;

/** Numbers int keys in the order in which they appear. Open addressing, never over half full. */
final class KeyDictionary {
  /** Codes must fit in two bytes. */
  static final int CAPACITY = 1 << 16;

  private static final long EMPTY = GateColumn.NULL_KEY;
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  /** Each has a key, and above it its code. */
  private long[] slots = emptySlots(1 << 10);

  private int[] keys = new int[slots.length / 2];
  private int size;

  int size() {
    return size;
  }

  /** In the order of their codes. */
  int[] keys() {
    return Arrays.copyOf(keys, size);
  }

  /**
   * Writes each key's code, from {@code at} on. Returns false if the dictionary filled up on the
   * way.
   */
  boolean encode(int[] page, int count, char[] codes, int at) {
    return encode(page, 0, count, codes, at);
  }

  /** The same, and quicker for keys that come in long runs. */
  boolean encodeRuns(int[] page, int count, char[] codes, int at) {
    for (int from = 0, to; from < count; from = to) {
      if (!encode(page, from, from + 1, codes, at)) {
        return false;
      }
      to = Runs.end(page, from, count);
      Arrays.fill(codes, at + from, at + to, codes[at + from]);
    }
    return true;
  }

  private boolean encode(int[] page, int from, int count, char[] codes, int at) {
    int row = lookUp(page, from, count, codes, at);
    while (row < count) {
      if (size == CAPACITY) {
        return false;
      }
      add(page[row]);
      row = lookUp(page, row, count, codes, at);
    }
    return true;
  }

  /** Goes on until the first unknown key, and returns its row. */
  private int lookUp(int[] page, int from, int count, char[] codes, int at) {
    long[] known = slots;
    int shift = Integer.numberOfLeadingZeros(known.length - 1);
    for (int row = from; row < count; row++) {
      int key = page[row];
      int slot = (key * GOLDEN_RATIO) >>> shift;
      long entry = known[slot & (known.length - 1)];
      while ((int) entry != key) {
        if (entry == EMPTY) {
          return row;
        }
        entry = known[++slot & (known.length - 1)];
      }
      codes[at + row] = (char) (entry >>> Integer.SIZE);
    }
    return count;
  }

  private void add(int key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, size * 2);
    }
    keys[size++] = key;
    // Sparse tables rarely collide, and each collision is a mispredicted branch for every gate.
    if (size * 8 > slots.length && slots.length < 2 * CAPACITY) {
      slots = emptySlots(slots.length * 2);

      for (int code = 0; code < size - 1; code++) {
        place(code);
      }
    }
    place(size - 1);
  }

  private void place(int code) {
    int mask = slots.length - 1;
    int slot = (keys[code] * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(mask);
    while (slots[slot] != EMPTY) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = (long) code << Integer.SIZE | Integer.toUnsignedLong(keys[code]);
  }

  private static long[] emptySlots(int count) {
    long[] slots = new long[count];
    Arrays.fill(slots, EMPTY);
    return slots;
  }
}
