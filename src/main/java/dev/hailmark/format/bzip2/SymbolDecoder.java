package dev.hailmark.format.bzip2;

import java.util.Arrays;

/** The first stage of a block: its tables, and its Huffman codes as symbols. */
final class SymbolDecoder {
  private static final int GROUP_SYMBOLS = 50;
  private static final int MOST_TABLES = 6;
  private static final int CODES_IN_A_WORD = 5;
  private static final int UNUSED_BITS = Long.SIZE - HuffmanTable.LOOKUP_BITS;
  private static final int LENGTH_MASK = (1 << HuffmanTable.LENGTH_BITS) - 1;

  private final HuffmanTable[] tables = new HuffmanTable[MOST_TABLES];
  private final byte[] selectors = new byte[1 << 15];

  /** The byte values that the block uses, in order. */
  final byte[] alphabet = new byte[256];

  /** 0 and 1 are digits of a run's length; any other is one more than a move-to-front position. */
  final char[] symbols = new char[Bzip2Decoder.LARGEST_BLOCK + 2 * GROUP_SYMBOLS];

  SymbolDecoder() {
    Arrays.setAll(tables, unused -> new HuffmanTable());
  }

  /** Returns the number of symbols, without the one that ends the block. */
  int decode(BitInput in) throws Bzip2Exception {
    int endSymbol = readAlphabet(in) + 1;
    int tableCount = in.read(3);
    if (endSymbol == 1 || tableCount < 2 || tableCount > MOST_TABLES) {
      throw new Bzip2Exception("a block's tables are garbled");
    }
    int groups = readSelectors(in, tableCount);
    for (int table = 0; table < tableCount; table++) {
      tables[table].read(in, endSymbol + 1);
    }
    int count = 0;
    for (int group = 0; group < groups && count <= Bzip2Decoder.LARGEST_BLOCK; group++) {
      int end = decodeGroup(in, tables[selectors[group]], count, endSymbol);
      in.checkEnd();
      if (end < count + GROUP_SYMBOLS) {
        return end;
      }
      count = end;
    }
    throw new Bzip2Exception("a block has no end");
  }

  /** Returns where the group's symbols end, which is early if it holds the block's end. */
  private int decodeGroup(BitInput in, HuffmanTable table, int from, int endSymbol)
      throws Bzip2Exception {
    int end = from + GROUP_SYMBOLS;
    int at = from;
    while (at < end) {
      at = decodeShortCodes(in, table.lookup, at, end);
      if (at < end) {
        int symbol = table.decode(in);
        symbols[at] = (char) symbol;
        if (symbol == endSymbol) {
          break;
        }
        at++;
      }
    }
    return at;
  }

  /**
   * Goes a word at a time, as far as the table has the codes. A shift by an entry is one by its
   * length.
   */
  private int decodeShortCodes(BitInput in, char[] lookup, int from, int end) {
    byte[] bytes = in.bytes();
    char[] out = symbols;
    long position = in.position;
    int at = from;
    while (at + CODES_IN_A_WORD <= end) {
      long bits = LongWords.getBigEndian(bytes, (int) (position >>> 3)) << (position & 7);
      int a = lookup[(int) (bits >>> UNUSED_BITS)];
      bits <<= a;
      int b = lookup[(int) (bits >>> UNUSED_BITS)];
      bits <<= b;
      int c = lookup[(int) (bits >>> UNUSED_BITS)];
      bits <<= c;
      int d = lookup[(int) (bits >>> UNUSED_BITS)];
      bits <<= d;
      int e = lookup[(int) (bits >>> UNUSED_BITS)];
      out[at] = (char) (a >>> HuffmanTable.LENGTH_BITS);
      out[at + 1] = (char) (b >>> HuffmanTable.LENGTH_BITS);
      out[at + 2] = (char) (c >>> HuffmanTable.LENGTH_BITS);
      out[at + 3] = (char) (d >>> HuffmanTable.LENGTH_BITS);
      out[at + 4] = (char) (e >>> HuffmanTable.LENGTH_BITS);
      position += (a + b + c + d + e) & LENGTH_MASK;
      // A code that the table lacks uses no bits, so those after it are lacking too.
      if (e == 0) {
        at += Integer.signum(a) + Integer.signum(b) + Integer.signum(c) + Integer.signum(d);
        break;
      }
      at += CODES_IN_A_WORD;
    }
    in.position = position;
    return at;
  }

  private int readAlphabet(BitInput in) throws Bzip2Exception {
    int size = 0;
    int rows = in.read(16);
    for (int row = 0; row < 16; row++) {
      int used = (rows << row & 0x8000) == 0 ? 0 : in.read(16);
      for (int column = 0; column < 16; column++) {
        if ((used << column & 0x8000) != 0) {
          alphabet[size++] = (byte) (row * 16 + column);
        }
      }
    }
    return size;
  }

  /** Which table each group uses, coded in unary after a move-to-front of its own. */
  private int readSelectors(BitInput in, int tableCount) throws Bzip2Exception {
    int groups = in.read(15);
    byte[] order = {0, 1, 2, 3, 4, 5};
    for (int group = 0; group < groups; group++) {
      int position = 0;
      while (in.read(1) == 1) {
        if (++position == tableCount) {
          throw new Bzip2Exception("a selector is out of range");
        }
      }
      byte table = order[position];
      for (; position > 0; position--) {
        order[position] = order[position - 1];
      }
      order[0] = table;
      selectors[group] = table;
    }
    return groups;
  }
}
