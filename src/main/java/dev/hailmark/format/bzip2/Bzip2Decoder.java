package dev.hailmark.format.bzip2;

import java.nio.ByteBuffer;

/**
 * Unpacks bzip2 streams, checking every CRC. A decoder keeps about 12 MB of buffers between calls,
 * and serves one thread.
 */
public final class Bzip2Decoder {
  static final int LARGEST_BLOCK = 900_000;

  private static final int STREAM_MAGIC = 0x425A68; // BZh
  private static final long BLOCK_MAGIC = 0x314159265359L;
  private static final long END_MAGIC = 0x177245385090L;

  private final BitInput in = new BitInput();
  private final SymbolDecoder symbols = new SymbolDecoder();
  private final MoveToFront moveToFront = new MoveToFront();

  private final InverseTransform transform = new InverseTransform();
  private final RunExpander runs = new RunExpander();

  /** Whether a stream's first block starts at an offset. */
  public static boolean startsStream(byte[] bytes, int offset) {
    return offset >= 0
        && offset <= bytes.length - 10
        && LongWords.getBigEndian(bytes, offset) >>> 40 == STREAM_MAGIC
        && (LongWords.getBigEndian(bytes, offset + 2) & 0xffffffffffffL) == BLOCK_MAGIC;
  }

  /**
   * Unpacks one stream, or several end to end, which must fill the range exactly. The next call
   * overwrites the result.
   */
  public ByteBuffer decode(byte[] source, int offset, int length, int mostBytes)
      throws Bzip2Exception {
    in.reset(source, offset, length);
    runs.clear();
    do {
      decodeStream(mostBytes);
    } while (in.alignAndHasMore());
    return runs.bytes();
  }

  /** How much the last call unpacked, even if it then failed. */
  public int bytesProduced() {
    return runs.size();
  }

  private void decodeStream(int mostBytes) throws Bzip2Exception {
    boolean isBzip2 = in.read(24) == STREAM_MAGIC;
    int level = in.read(8) - '0';
    if (!isBzip2 || level < 1 || level > 9) {
      throw new Bzip2Exception("it is not bzip2");
    }
    int streamCrc = 0;
    for (long magic = in.readLong(48); magic != END_MAGIC; magic = in.readLong(48)) {
      if (magic != BLOCK_MAGIC) {
        throw new Bzip2Exception("a block's start is garbled");
      }
      int expectedCrc = in.read(32);
      if (decodeBlock(level * 100_000, mostBytes) != expectedCrc) {
        throw new Bzip2Exception("a block's checksum is wrong");
      }
      streamCrc = Integer.rotateLeft(streamCrc, 1) ^ expectedCrc;
    }
    if (in.read(32) != streamCrc) {
      throw new Bzip2Exception("the stream's checksum is wrong");
    }
  }

  private int decodeBlock(int blockLimit, int mostBytes) throws Bzip2Exception {
    if (in.read(1) == 1) {
      throw new Bzip2Exception("a block is randomised, which no bzip2 has done since 1999");
    }
    int origin = in.read(24);
    int symbolCount = symbols.decode(in);
    int length = moveToFront.decode(symbols.symbols, symbolCount, symbols.alphabet, blockLimit);
    if (origin >= length) {
      throw new Bzip2Exception("a block's origin lies outside it");
    }
    transform.restore(moveToFront.column, length, moveToFront.counts, origin);
    return runs.expand(transform.text, length, mostBytes);
  }
}
