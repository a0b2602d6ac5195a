package dev.hailmark.format.bzip2;

/**
 * The second stage: symbols to the last column of the sorted block. Radar noise makes branches on
 * symbols unpredictable, so the list moves by masks, a shelf of 32 entries at a time. A shelf's
 * entries are dealt out over its four words in turn, so that moving up by one is taking from the
 * word before.
 */
final class MoveToFront {
  private static final int VALUES = 256;
  private static final int WORDS = 4;
  private static final int SHELF = WORDS * Long.BYTES;

  /**
   * The first word of the last shelf. As a mask, it shows the compiler that an index is in range.
   */
  private static final int LAST_SHELF = VALUES / Long.BYTES - WORDS;

  /** Added to an entry of the column, gives the next with the same byte. */
  private static final int ONE_MORE = 1 << Byte.SIZE;

  // The loop is short of registers, so its tables share one array. The list comes first.
  /** By byte value: its next entry of the column. */
  private static final int NEXT_ENTRY = VALUES / Long.BYTES;

  /** By position on a shelf: the bytes of its four words that lie at or before it. */
  private static final int MOVING = NEXT_ENTRY + VALUES;

  private static final int TABLE_WORDS = MOVING + WORDS * SHELF;

  /** For each row its byte, and above that how many rows before it have the same. */
  final int[] column = new int[1 << 20];

  /** How often each byte value occurs in the column. */
  final int[] counts = new int[VALUES];

  /** Returns the column's length. */
  int decode(char[] symbols, int symbolCount, byte[] alphabet, int blockLimit)
      throws Bzip2Exception {
    // The compiler knows the length of an array that is made here, and drops its bounds checks.
    long[] tables = new long[TABLE_WORDS];
    fill(tables, alphabet);
    int[] rows = column;
    int length = 0;
    int digits = 0;
    for (int index = 0; index < symbolCount; index++) {
      int position = symbols[index] - 1;
      if (position > 0) {
        int next = NEXT_ENTRY + toFront(tables, position);
        long entry = tables[next];
        tables[next] = entry + ONE_MORE;
        rows[length++ & (rows.length - 1)] = (int) entry;
        digits = 0;
      } else {
        length = repeatFront(tables, rows, length, (position + 2) << digits++);
      }
    }
    checkLength(length, blockLimit);
    for (int value = 0; value < VALUES; value++) {
      counts[value] = (int) tables[NEXT_ENTRY + value] >>> Byte.SIZE;
    }
    return length;
  }

  private static void fill(long[] tables, byte[] alphabet) {
    for (int position = 0; position < VALUES; position++) {
      tables[word(position)] |= (alphabet[position] & 0xffL) << shift(position);
      tables[NEXT_ENTRY + position] = position;
    }
    for (int position = 0; position < SHELF; position++) {
      for (int entry = 0; entry <= position; entry++) {
        tables[MOVING + WORDS * position + word(entry)] |= 0xffL << shift(entry);
      }
    }
  }

  private static int repeatFront(long[] tables, int[] rows, int from, int repeats)
      throws Bzip2Exception {
    int end = from + repeats;
    checkLength(end, Bzip2Decoder.LARGEST_BLOCK);
    int next = NEXT_ENTRY + ((int) tables[0] & 0xff);
    int entry = (int) tables[next];
    tables[next] = entry + (long) repeats * ONE_MORE;
    // Most digits stand for one or two rows, which then need no loop.
    rows[from] = entry;
    rows[from + 1] = entry + ONE_MORE;
    for (int row = from + 2; row < end; row++) {
      rows[row] = entry + (row - from) * ONE_MORE;
    }
    return end;
  }

  private static void checkLength(int length, int blockLimit) throws Bzip2Exception {
    if (length > blockLimit) {
      throw new Bzip2Exception("a block is longer than its header allows");
    }
  }

  private static int toFront(long[] tables, int position) {
    if (position < SHELF) {
      long value = tables[position & (WORDS - 1)] >>> shift(position) & 0xff;
      moveUpTo(tables, 0, position, value);
      return (int) value;
    }
    int last = shelfStart(position);
    long value = tables[word(position)] >>> shift(position) & 0xff;
    long entering = moveWhole(tables, 0, value);
    for (int first = WORDS; first != last; first = (first + WORDS) & LAST_SHELF) {
      entering = moveWhole(tables, first, entering);
    }
    moveUpTo(tables, last, position, entering);
    return (int) value;
  }

  /** Moves a shelf up by one, and returns the entry that leaves it. */
  private static long moveWhole(long[] list, int first, long entering) {
    long last = list[first + 3];
    list[first + 3] = list[first + 2];
    list[first + 2] = list[first + 1];
    list[first + 1] = list[first];
    list[first] = last << 8 | entering;
    return last >>> 56;
  }

  /** Moves a shelf up by one as far as a position, whose own entry is lost. */
  private static void moveUpTo(long[] tables, int first, int position, long entering) {
    int masks = MOVING + ((position * WORDS) & (WORDS * (SHELF - 1)));
    long a = tables[first];
    long d = tables[first + 3];
    tables[first] = a ^ ((a ^ (d << 8 | entering)) & tables[masks]);
    long b = tables[first + 1];
    tables[first + 1] = b ^ ((b ^ a) & tables[masks + 1]);
    long c = tables[first + 2];
    tables[first + 2] = c ^ ((c ^ b) & tables[masks + 2]);
    tables[first + 3] = d ^ ((d ^ c) & tables[masks + 3]);
  }

  private static int shelfStart(int position) {
    return (position >> 3) & LAST_SHELF;
  }

  private static int word(int position) {
    return shelfStart(position) + (position & (WORDS - 1));
  }

  /** The bits below an entry in its word. */
  private static int shift(int position) {
    return (position * (Byte.SIZE / WORDS)) & (Long.SIZE - Byte.SIZE);
  }
}
