package dev.hailmark.store.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.bytes.ByteBufferInputStream;

/**
 * Parquet's hybrid of runs and packed bits, which holds definition levels and dictionary codes. It
 * is decoded a run at a time, where parquet-java makes several calls for each value.
 */
final class RunDecoder {
  private final ByteBuffer bytes;
  private final int width;
  private int leftInRun;

  /** The value of a run that repeats one; negative in a run of packed bits. */
  private int repeated;

  // In a run of packed bits: the bits that are loaded but not yet used, and where more are.
  private long heldBits;
  private int heldCount;
  private int nextByte;

  /** Takes so many bytes from a page. */
  RunDecoder(ByteBufferInputStream page, int length, int width) throws IOException {
    ByteBuffer own = page.slice(length);
    bytes = ByteBuffer.allocate(length).put(own).clear();
    this.width = width;
  }

  /** Plain booleans: the rest of a page is one run of packed bits, with no header. */
  static RunDecoder ofBits(ByteBufferInputStream page) throws IOException {
    int length = page.available();
    RunDecoder bits = new RunDecoder(page, length, 1);
    bits.leftInRun = Math.multiplyExact(length, Byte.SIZE);
    bits.repeated = -1;
    bits.bytes.position(bits.bytes.limit());
    return bits;
  }

  /** Fills a range with what the next codes stand for. */
  void read(long[] meanings, long[] values, int from, int to) {
    for (int start = from, end; start < to; start = end) {
      while (leftInRun == 0) {
        beginRun();
      }
      end = start + Math.min(to - start, leftInRun);
      leftInRun -= end - start;
      if (repeated >= 0) {
        Arrays.fill(values, start, end, meanings[repeated]);
      } else {
        unpack(meanings, values, start, end);
      }
    }
  }

  private void unpack(long[] meanings, long[] values, int start, int end) {
    long mask = (1L << width) - 1;
    // By the byte from an array, which is quick also before the optimising compiler comes to it.
    byte[] packed = bytes.array();
    int at = nextByte;
    long bits = heldBits;
    int held = heldCount;
    for (int row = start; row < end; row++) {
      for (; held < width; held += Byte.SIZE) {
        bits |= (packed[at++] & 0xFFL) << held;
      }
      values[row] = meanings[(int) (bits & mask)];
      bits >>>= width;
      held -= width;
    }
    nextByte = at;
    heldBits = bits;
    heldCount = held;
  }

  private void beginRun() {
    int header = 0;
    for (int shift = 0, next = 0x80; next >= 0x80; shift += 7) {
      next = Byte.toUnsignedInt(bytes.get());
      header |= (next & 0x7F) << shift;
    }
    int count = header >>> 1;
    if ((header & 1) == 0) {
      leftInRun = count;
      repeated = 0;
      for (int shift = 0; shift < width; shift += Byte.SIZE) {
        repeated |= Byte.toUnsignedInt(bytes.get()) << shift;
      }
    } else {
      // Groups of eight values. A writer may leave out the padding of the last.
      leftInRun = Math.multiplyExact(count, Byte.SIZE);
      repeated = -1;
      heldBits = 0;
      heldCount = 0;
      nextByte = bytes.position();
      bytes.position((int) Math.min(bytes.limit(), bytes.position() + (long) count * width));
    }
  }
}
