package dev.hailmark.archive;

import dev.hailmark.storage.SourceStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.tar.TarUtils;

/** Steps from header to header of a tar file, without fetching the members between them. */
final class TarIndex implements BundleIndex {
  private static final int BLOCK = TarConstants.DEFAULT_RCDSIZE;

  /** Room for a long name or PAX attributes before a member. */
  private static final int LONGEST_HEADER_BYTES = 64 * BLOCK;

  /** What tar pads its end to by default, and far more than it ever does. */
  private static final int RECORD = 20 * BLOCK;

  private static final int LONGEST_PADDING_BYTES = 16 << 20;

  private final BundleContent bundle;
  private long position;
  private byte[] held;
  private long heldAt;

  private TarIndex(BundleContent bundle, byte[] firstBlock) {
    this.bundle = bundle;
    held = firstBlock;
  }

  /** Empty if the content is no tar file. */
  static Optional<BundleIndex> of(BundleContent bundle) throws IOException {
    byte[] block = bundle.isZip() ? new byte[0] : bundle.range("", 0, BLOCK).all();
    return isHeader(block) ? Optional.of(new TarIndex(bundle, block)) : Optional.empty();
  }

  @Override
  public Optional<BundleEntry> next() throws IOException, BrokenBundleException {
    HeaderBlocks blocks = new HeaderBlocks();
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(blocks, BLOCK, StandardCharsets.UTF_8.name())) {
      // Through the base class, whose method has the same signature in Spark 3.5's older library.
      TarArchiveEntry entry = (TarArchiveEntry) ((ArchiveInputStream<?>) tar).getNextEntry();
      if (entry == null) {
        if (blocks.brokeOff) {
          throw new BrokenBundleException();
        }
        if (!skipPadding()) {
          return Optional.empty();
        }
        return Optional.of(new BundleEntry("", new Part.Member(position, 0, null, null)));
      }
      if (!entry.isCheckSumOK() || entry.getSize() < 0 || entry.getSize() > Long.MAX_VALUE / 4) {
        throw new BrokenBundleException();
      }
      Part.Member member = new Part.Member(position, entry.getSize(), null, null);
      position += (entry.getSize() + BLOCK - 1) / BLOCK * BLOCK;
      boolean regular = entry.isFile() && !entry.isSymbolicLink() && !entry.isLink();
      return Optional.of(new BundleEntry(regular ? entry.getName() : "", member));
    } catch (UncheckedIOException storageFault) {
      throw SourceStream.storageFault(storageFault);
    } catch (IOException | IllegalArgumentException garbled) {
      throw new BrokenBundleException();
    }
  }

  /** Whether anything follows a tar's end, as another tar does after {@code cat}. */
  private boolean skipPadding() throws IOException, BrokenBundleException {
    for (long from = position; position - from < LONGEST_PADDING_BYTES; position += BLOCK) {
      byte[] block = blockAt(position);
      // Some programs pad with whatever was in their buffer.
      if (isHeader(block) || (position - from >= RECORD && !isBlank(block))) {
        return true;
      } else if (block.length < BLOCK) {
        return false;
      }
    }
    throw new BrokenBundleException();
  }

  /** Reads ahead through padding, unless the bundle is compressed and so cannot step back. */
  private byte[] blockAt(long offset) throws IOException {
    if (offset < heldAt || offset >= heldAt + held.length) {

      held =
          bundle.range("", offset, isBlank(held) && !bundle.isCompressed() ? RECORD : BLOCK).all();
      heldAt = offset;
    }
    int from = (int) (offset - heldAt);
    return Arrays.copyOfRange(held, from, Math.min(from + BLOCK, held.length));
  }

  private static boolean isHeader(byte[] block) {
    try {
      return block.length == BLOCK && block[0] != 0 && TarUtils.verifyCheckSum(block);
    } catch (IllegalArgumentException notOctal) {
      return false;
    }
  }

  /** Gives the tar reader one block at a time, so that it cannot run into the member. */
  private final class HeaderBlocks extends InputStream {
    private final long start = position;
    private byte[] block = new byte[0];
    private int used;
    private boolean brokeOff;

    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int at, int length) {
      if (used == block.length && !nextBlock()) {
        return -1;
      }
      int count = Math.min(length, block.length - used);
      System.arraycopy(block, used, into, at, count);
      used += count;
      return count;
    }

    private boolean nextBlock() {
      try {
        byte[] next = blockAt(position);
        if (next.length < BLOCK || position - start > LONGEST_HEADER_BYTES) {
          brokeOff = position == start || block[0] != 0;
          return false;
        }
        block = next;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      used = 0;
      position += BLOCK;
      return true;
    }
  }

  private static boolean isBlank(byte[] bytes) {
    return Arrays.equals(bytes, new byte[bytes.length]);
  }
}
