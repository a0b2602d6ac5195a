package dev.hailmark.format.bzip2;

import java.util.Arrays;

/** One canonical Huffman code. An entry is a symbol above its length's {@link #LENGTH_BITS}. */
final class HuffmanTable {
  static final int MOST_SYMBOLS = 258;
  static final int LOOKUP_BITS = 11;

  /** As many as a shift of a word looks at. */
  static final int LENGTH_BITS = 6;

  static final int LONGEST_CODE = 20;

  /** By the next bits of the stream; 0 where the code is longer than those, or ends the block. */
  final char[] lookup = new char[1 << LOOKUP_BITS];

  /**
   * By length: the first code, where its symbols begin in {@link #symbols}, and how many there are.
   */
  private final int[] firstCode = new int[LONGEST_CODE + 1];

  private final int[] firstIndex = new int[LONGEST_CODE + 1];
  private final int[] count = new int[LONGEST_CODE + 1];
  private final char[] symbols = new char[MOST_SYMBOLS];
  private final byte[] lengths = new byte[MOST_SYMBOLS];

  /** Of the code that ends the block. */
  private int endLength;

  /** Reads code lengths, each as steps from the one before. */
  void read(BitInput in, int symbolCount) throws Bzip2Exception {
    Arrays.fill(count, 0);
    int length = in.read(5);
    for (int symbol = 0; symbol < symbolCount; symbol++) {
      while (length >= 1 && length <= LONGEST_CODE && in.read(1) == 1) {
        length += in.read(1) == 0 ? 1 : -1;
      }
      if (length < 1 || length > LONGEST_CODE) {
        throw new Bzip2Exception("a code length is out of range");
      }
      lengths[symbol] = (byte) length;
      count[length]++;
    }
    endLength = length;
    assignCodes(symbolCount);
  }

  private void assignCodes(int symbolCount) throws Bzip2Exception {
    for (int length = 1, code = 0, index = 0; length <= LONGEST_CODE; length++) {
      firstCode[length] = code;
      firstIndex[length] = index;
      if (code + count[length] > 1 << length) {
        throw new Bzip2Exception("a Huffman table has too many codes");
      }
      code = (code + count[length]) << 1;
      index += count[length];
    }
    Arrays.fill(lookup, (char) 0);
    int[] used = new int[LONGEST_CODE + 1];
    for (int symbol = 0; symbol < symbolCount; symbol++) {
      int length = lengths[symbol];
      int rank = used[length]++;
      symbols[firstIndex[length] + rank] = (char) symbol;
      if (length <= LOOKUP_BITS && symbol < symbolCount - 1) {
        int from = (firstCode[length] + rank) << (LOOKUP_BITS - length);
        Arrays.fill(
            lookup,
            from,
            from + (1 << (LOOKUP_BITS - length)),
            (char) (symbol << LENGTH_BITS | length));
      }
    }
  }

  /** Reads one symbol, whether or not {@link #lookup} has it. */
  int decode(BitInput in) throws Bzip2Exception {
    long bits = in.peek();
    int entry = lookup[(int) (bits >>> (Long.SIZE - LOOKUP_BITS))];
    if (entry != 0) {
      in.position += entry & ((1 << LENGTH_BITS) - 1);
      return entry >>> LENGTH_BITS;
    }
    for (int length = Math.min(LOOKUP_BITS + 1, endLength); length <= LONGEST_CODE; length++) {
      int rank = (int) (bits >>> (Long.SIZE - length)) - firstCode[length];
      if (rank >= 0 && rank < count[length]) {
        in.position += length;
        return symbols[firstIndex[length] + rank];
      }
    }
    throw new Bzip2Exception("a code is not in its Huffman table");
  }
}
