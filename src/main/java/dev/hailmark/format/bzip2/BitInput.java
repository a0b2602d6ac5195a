package dev.hailmark.format.bzip2;

import java.util.Arrays;

/** The bits of a stream, highest first. Zeros follow the end, so that hot loops check it rarely. */
final class BitInput {
  /** More than a group of 50 symbols of 20 bits, and a word of look-ahead. */
  private static final int PADDING_BYTES = 160;

  private byte[] bytes = new byte[0];
  private long endBit;
  long position;

  void reset(byte[] source, int offset, int length) {
    if (bytes.length < length + PADDING_BYTES) {
      bytes = new byte[length + PADDING_BYTES];
    }
    System.arraycopy(source, offset, bytes, 0, length);
    Arrays.fill(bytes, length, length + PADDING_BYTES, (byte) 0);
    endBit = 8L * length;
    position = 0;
  }

  byte[] bytes() {
    return bytes;
  }

  /** The next 57 bits or more, at the top of a word. */
  long peek() {
    return LongWords.getBigEndian(bytes, (int) (position >>> 3)) << (position & 7);
  }

  /** Reads 1 to 48 bits. */
  long readLong(int count) throws Bzip2Exception {
    long value = peek() >>> (Long.SIZE - count);
    position += count;
    checkEnd();
    return value;
  }

  int read(int count) throws Bzip2Exception {
    return (int) readLong(count);
  }

  void checkEnd() throws Bzip2Exception {
    if (position > endBit) {
      throw new Bzip2Exception("it ends early");
    }
  }

  /** Moves to the next whole byte, and returns whether any is left. */
  boolean alignAndHasMore() {
    position = (position + 7) & ~7L;
    return position < endBit;
  }
}
