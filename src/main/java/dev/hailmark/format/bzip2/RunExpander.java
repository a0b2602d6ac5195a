package dev.hailmark.format.bzip2;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/** The last stage: four equal bytes are followed by a count of more. It also sums the result. */
final class RunExpander {
  private static final int RUN = 4;
  private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;

  /** The five places in a word at which a run of four can be seen to begin. */
  private static final long RUN_STARTS = 0x0000008080808080L;

  /** The most that one step writes: four bytes before a run, the run, and a word of overshoot. */
  private static final int LONGEST_STEP = 4 + RUN + 255 + Long.BYTES;

  private final CRC32 crc = new CRC32();
  private final byte[] mirrored = new byte[1 << 13];
  private final long[] words = new long[mirrored.length / Long.BYTES];
  private byte[] output = new byte[1 << 20];
  private int size;

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  ByteBuffer bytes() {
    return ByteBuffer.wrap(output, 0, size);
  }

  /** Appends a block's bytes and returns their CRC. {@code text} has a word of room at its end. */
  int expand(byte[] text, int length, int mostBytes) throws Bzip2Exception {
    int start = size;
    int at = 0;
    while (at < length && size <= mostBytes) {
      if (output.length - size <= LONGEST_STEP) {
        output = Arrays.copyOf(output, 2 * output.length);
      }
      at = expandWhileRoom(text, at, length);
    }
    if (size > mostBytes) {
      throw new Bzip2Exception("it expands to more than " + (mostBytes >> 20) + " MB");
    }
    return checksum(start);
  }

  private int expandWhileRoom(byte[] text, int from, int length) {
    byte[] out = output;
    int room = out.length - LONGEST_STEP;
    int written = size;
    int at = from;
    while (at < length && written < room) {
      long word = LongWords.get(text, at);
      LongWords.set(out, written, word);
      long change = word ^ (word >>> 8);
      long sameAsNext = ~(((change & LOW_BITS) + LOW_BITS) | change | LOW_BITS);
      long runs = sameAsNext & (sameAsNext >>> 8) & (sameAsNext >>> 16) & RUN_STARTS;
      if (runs == 0) {
        at += 5;
        written += 5;
        continue;
      }
      int copied = (Long.numberOfTrailingZeros(runs) >>> 3) + RUN;
      at += copied;
      written += copied;
      if (at < length) {
        long repeated = (text[at - 1] & 0xff) * LongWords.EVERY_BYTE;
        int end = written + (text[at++] & 0xff);
        do {
          LongWords.set(out, written, repeated);
          written += Long.BYTES;
        } while (written < end);
        written = end;
      }
    }
    // The last word may have reached past the text's end.
    size = written - Math.max(0, at - length);
    return at;
  }

  /** bzip2's CRC is zip's with every bit order reversed, and the processor has help for zip's. */
  private int checksum(int from) {
    crc.reset();
    for (int at = from; at < size; at += mirrored.length) {
      int count = Math.min(mirrored.length, size - at);
      int wordCount = (count + Long.BYTES - 1) / Long.BYTES;
      wordsOf(output, at, wordCount).get(words, 0, wordCount);
      mirror(words, wordCount);
      wordsOf(mirrored, 0, wordCount).put(words, 0, wordCount);
      crc.update(mirrored, 0, count);
    }
    return Integer.reverse((int) crc.getValue());
  }

  private static LongBuffer wordsOf(byte[] bytes, int from, int count) {
    return ByteBuffer.wrap(bytes, from, count * Long.BYTES)
        .order(ByteOrder.nativeOrder())
        .asLongBuffer();
  }

  /**
   * Reverses the bits of each byte. The compiler vectorises this over longs, but not over bytes.
   */
  private static void mirror(long[] words, int count) {
    for (int at = 0; at < count; at++) {
      long word = words[at];
      word = (word & 0x5555555555555555L) << 1 | (word >>> 1 & 0x5555555555555555L);
      word = (word & 0x3333333333333333L) << 2 | (word >>> 2 & 0x3333333333333333L);
      words[at] = (word & 0x0f0f0f0f0f0f0f0fL) << 4 | (word >>> 4 & 0x0f0f0f0f0f0f0f0fL);
    }
  }
}
