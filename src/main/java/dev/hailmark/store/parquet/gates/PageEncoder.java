package dev.hailmark.store.parquet.gates;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Lays out and compresses one Parquet page at a time, after parquet-format's Encodings.md. Codes
 * are whole bytes, which is quick to write and lets zstd see their patterns.
 */
final class PageEncoder implements AutoCloseable {
  /** Run-length encoding pays once runs are this long on average. */
  private static final int LONG_RUN = 16;

  /** Enough for a full dictionary of four-byte values. */
  private static final int LEAST_PAGE_BYTES = Integer.BYTES * KeyDictionary.CAPACITY;

  /** For the lengths and counts in a page, and for padding its last group of codes. */
  private static final int HEADER_BYTES = 64;

  private final ZstdCompressCtx zstd = new ZstdCompressCtx();
  private ByteBuffer page = allocate(LEAST_PAGE_BYTES);
  private byte[] compressed = new byte[0];

  /** Scratch: the keys of a block without its NULLs. */
  final int[] present = new int[GateBlock.CAPACITY];

  /** A page's compressed bytes, and its size before compression. */
  record Body(byte[] compressed, int plainBytes) {}

  /** The page so far, for PLAIN values. */
  ByteBuffer buffer() {
    return page;
  }

  /** Makes room for a data page, and writes its definition levels. */
  void beginPage(BitSet nulls, int rows, int valueBytes) {
    int levelBytes = (rows + 7) / 8;
    if (page.capacity() < HEADER_BYTES + levelBytes + valueBytes) {
      page = allocate(HEADER_BYTES + levelBytes + valueBytes + valueBytes / 8);
    }
    page.putInt(0);
    if (nulls.isEmpty()) {
      putVarint(rows << 1);
      page.put((byte) 1);
    } else {
      BitSet defined = (BitSet) nulls.clone();
      defined.flip(0, rows);
      putVarint(levelBytes << 1 | 1);
      page.put(Arrays.copyOf(defined.toByteArray(), levelBytes));
    }
    page.putInt(0, page.position() - Integer.BYTES);
  }

  /** Codes of 8 or 16 bits: as runs, if those are long, or else one after another. */
  void putCodes(char[] codes, int count, int bits) {
    page.put((byte) bits);
    if (hasLongRuns(codes, count)) {
      putRuns(codes, count, bits);
      return;
    }
    int groups = (count + 7) / 8;
    putVarint(groups << 1 | 1);
    int at = page.arrayOffset() + page.position();
    byte[] bytes = page.array();
    if (bits == Character.SIZE) {
      page.asCharBuffer().put(codes, 0, count);
    } else {
      for (int index = 0; index < count; index++) {
        bytes[at + index] = (byte) codes[index];
      }
    }
    Arrays.fill(bytes, at + count * (bits / Byte.SIZE), at + groups * bits, (byte) 0);
    page.position(page.position() + groups * bits);
  }

  /** Compresses the page, and clears it for the next. */
  Body finish(int zstdLevel) {
    int plainBytes = page.position();
    if (compressed.length < Zstd.compressBound(plainBytes)) {
      compressed = new byte[(int) Zstd.compressBound(page.capacity())];
    }
    int bytes =
        zstd.setLevel(zstdLevel)
            .compressByteArray(
                compressed, 0, compressed.length, page.array(), page.arrayOffset(), plainBytes);
    page.clear();
    return new Body(Arrays.copyOf(compressed, bytes), plainBytes);
  }

  @Override
  public void close() {
    zstd.close();
  }

  private void putRuns(char[] codes, int count, int bits) {
    for (int from = 0, to = 0; from < count; from = to) {
      to = Runs.end(codes, from, count);
      putVarint((to - from) << 1);
      page.put((byte) codes[from]);
      if (bits == Character.SIZE) {
        page.put((byte) (codes[from] >> Byte.SIZE));
      }
    }
  }

  /** If so, the runs take less room than the codes would. */
  private static boolean hasLongRuns(char[] codes, int count) {
    int runsLeft = count / LONG_RUN;
    for (int index = 1; index < count && runsLeft > 0; index++) {
      if (codes[index] == codes[index - 1]) {
        index = Runs.end(codes, index, count) - 1;
      } else {
        runsLeft--;
      }
    }
    return runsLeft > 0;
  }

  private void putVarint(int value) {
    int rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      page.put((byte) (rest | 0x80));
    }
    page.put((byte) rest);
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
