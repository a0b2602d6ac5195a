package dev.hailmark.archive;

import com.google.common.math.LongMath;
import dev.hailmark.format.Limits;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.SourceStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Lists a zip from the directory at its end, without fetching any member. */
final class ZipIndex implements BundleIndex {
  private static final int END_RECORD = 0x06054b50;
  private static final int END_RECORD_BYTES = 22;
  private static final int LONGEST_COMMENT = 0xffff;
  private static final int ZIP64_LOCATOR = 0x07064b50;
  private static final int ZIP64_LOCATOR_BYTES = 20;
  private static final int ZIP64_END_RECORD_BYTES = 56;
  private static final int DIRECTORY_HEADER_BYTES = 46;

  /** The file type in a Unix mode, and that of a symbolic link. */
  private static final int FILE_TYPE = 0xf000;

  private static final int LINK = 0xa000;

  private final Deque<BundleEntry> known;
  private final BundleIndex rest;
  private long end;

  private ZipIndex(List<BundleEntry> known, BundleIndex rest) {
    this.known = new ArrayDeque<>(known);
    this.rest = rest;
  }

  /** Empty if the content is no zip, or a zip of one file that is no bundle. */
  static Optional<BundleIndex> of(BundleContent content) throws IOException {
    ByteSource zip = content.zip().orElse(null);
    if (zip == null) {
      return Optional.empty();
    }
    List<BundleEntry> directory = directory(zip);
    ZipIndex index =
        directory.isEmpty() ? withoutDirectory(zip) : new ZipIndex(directory, Optional::empty);
    List<BundleEntry> files =
        index.known.stream().filter(entry -> !entry.path().isEmpty()).limit(2).toList();
    // An end record that does not fit is that of a second zip, which must not vanish.
    boolean isJoined = directory.isEmpty() && endsWithEndRecord(zip);
    boolean isWrapping =
        files.isEmpty()
            || (files.size() == 1 && !isJoined && isPlainFile(content, files.get(0).member()));
    return isWrapping ? Optional.empty() : Optional.of(index);
  }

  /** Members that overlap are a way of expanding one stretch of bytes again and again. */
  @Override
  public Optional<BundleEntry> next() throws IOException, BrokenBundleException {
    Optional<BundleEntry> next = known.isEmpty() ? rest.next() : Optional.of(known.remove());
    if (next.isPresent()) {
      Part.Member member = next.get().member();
      if (member.offset() < end) {
        throw new BrokenBundleException();
      }
      end =
          member.offset()
              + ZipRecords.LOCAL_HEADER_BYTES
              + Objects.requireNonNull(member.zipped()).packedBytes();
    }
    return next;
  }

  @Override
  public long statedBytes() {
    return known.stream()
        .mapToLong(entry -> entry.member().bytes())
        .reduce(0, LongMath::saturatedAdd);
  }

  private static boolean endsWithEndRecord(ByteSource zip) throws IOException {
    return zip.size() > END_RECORD_BYTES
        && ZipRecords.littleEndian(zip.range(zip.size() - END_RECORD_BYTES, 4)).getInt()
            == END_RECORD;
  }

  private static boolean isPlainFile(BundleContent content, Part.Member member) throws IOException {
    if (member.bytes() > Limits.EXPANDED_BYTES
        || !Objects.requireNonNull(member.zipped()).isStoredOrDeflated()) {
      return false;
    }
    BundleContent inner = content.inner(member);
    return !inner.isZip() && TarIndex.of(inner).isEmpty();
  }

  /** A download that broke off has no directory, but its first members are sound. */
  private static ZipIndex withoutDirectory(ByteSource zip) throws IOException {
    ZipWalk walk = new ZipWalk(zip);
    List<BundleEntry> files = new ArrayList<>();
    try {
      for (int entries = 0; files.size() < 2 && entries < Limits.BUNDLE_MEMBERS; entries++) {
        walk.next().filter(entry -> !entry.path().isEmpty()).ifPresent(files::add);
      }
    } catch (BrokenBundleException atOnce) {
      // The walk says so again when it is next asked.
    }
    return new ZipIndex(files, walk);
  }

  /**
   * In order of position, and one more than a bundle may have. Empty if it is lacking or damaged.
   */
  private static List<BundleEntry> directory(ByteSource zip) throws IOException {
    ByteSource directory = findDirectory(zip).orElse(null);
    List<BundleEntry> entries = new ArrayList<>();
    try (InputStream in =
        directory == null ? InputStream.nullInputStream() : new SourceStream(directory)) {
      while (in.available() > 0 && entries.size() <= Limits.BUNDLE_MEMBERS) {
        BundleEntry entry = entry(in, zip.size()).orElse(null);
        if (entry == null) {
          return List.of();
        }
        entries.add(entry);
      }
    } catch (UncheckedIOException storageFault) {
      throw SourceStream.storageFault(storageFault);
    }
    entries.sort(Comparator.comparingLong(entry -> entry.member().offset()));
    return entries;
  }

  private static Optional<BundleEntry> entry(InputStream directory, long zipBytes)
      throws IOException {
    ByteBuffer header = ZipRecords.littleEndian(directory.readNBytes(DIRECTORY_HEADER_BYTES));
    if (header.limit() < DIRECTORY_HEADER_BYTES
        || header.getInt(0) != ZipRecords.DIRECTORY_HEADER) {
      return Optional.empty();
    }
    String path = ZipRecords.path(directory.readNBytes(header.getChar(28)));
    long[] numbers = {
      ZipRecords.unsigned(header, 24),
      ZipRecords.unsigned(header, 20),
      ZipRecords.unsigned(header, 42)
    };
    ZipRecords.widen(numbers, directory.readNBytes(header.getChar(30)));
    directory.readNBytes(header.getChar(32));
    long bytes = numbers[0];
    long packedBytes = numbers[1];
    long offset = numbers[2];
    if (bytes < 0 || packedBytes < 0 || offset < 0 || packedBytes > zipBytes - offset) {
      return Optional.empty();
    }
    Part.Zipped zipped =
        new Part.Zipped(ZipRecords.method(header, 8), packedBytes, header.getInt(16));
    boolean isLink = (header.getChar(40) & FILE_TYPE) == LINK;
    return Optional.of(
        new BundleEntry(isLink ? "" : path, new Part.Member(offset, bytes, zipped, null)));
  }

  private static Optional<ByteSource> findDirectory(ByteSource zip) throws IOException {
    // Nearly every zip has no comment, and then its last bytes will do.
    for (int comment : List.of(0, LONGEST_COMMENT)) {
      long from = Math.max(0, zip.size() - ZIP64_LOCATOR_BYTES - END_RECORD_BYTES - comment);
      ByteBuffer tail = ZipRecords.littleEndian(zip.range(from, (int) (zip.size() - from)));
      for (int at = tail.limit() - END_RECORD_BYTES;
          at >= (from == 0 ? 0 : ZIP64_LOCATOR_BYTES);
          at--) {
        if (tail.getInt(at) == END_RECORD) {
          return directoryOf(zip, tail, at, from + at);
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<ByteSource> directoryOf(
      ByteSource zip, ByteBuffer tail, int at, long endRecordAt) throws IOException {
    long bytes = ZipRecords.unsigned(tail, at + 12);
    long start = ZipRecords.unsigned(tail, at + 16);
    long end = endRecordAt;
    if (at >= ZIP64_LOCATOR_BYTES && tail.getInt(at - ZIP64_LOCATOR_BYTES) == ZIP64_LOCATOR) {
      end = tail.getLong(at - ZIP64_LOCATOR_BYTES + 8);
      if (end < 0 || end > endRecordAt - ZIP64_END_RECORD_BYTES) {
        return Optional.empty();
      }
      ByteBuffer wide = ZipRecords.littleEndian(zip.range(end, ZIP64_END_RECORD_BYTES));
      bytes = wide.getLong(40);
      start = wide.getLong(48);
    }
    // Otherwise the record is that of a zip which is stored in this one.
    return start >= 0 && bytes >= 0 && start + bytes == end
        ? Optional.of(zip.slice("", start, bytes))
        : Optional.empty();
  }
}
