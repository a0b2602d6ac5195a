package dev.hailmark.format.nexrad;

import dev.hailmark.format.Limits;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.bzip2.Bzip2Decoder;
import dev.hailmark.format.bzip2.Bzip2Exception;
import dev.hailmark.storage.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** The bzip2 records of a file, each after its length (ICD 2620010, section 7.3.4). */
final class Records {
  private static final int LENGTH_BYTES = 4;
  private static final int MAGIC_BYTES = 10;
  private static final int LARGEST_RECORD = 16 << 20;

  private static final int MOST_DAMAGED = 200;
  private static final ThreadLocal<Bzip2Decoder> DECODER =
      ThreadLocal.withInitial(Bzip2Decoder::new);

  private final ByteSource file;
  private final int size;
  private final byte[] bytes;
  private final int start;
  private final int readAheadBytes;
  private int fetched;
  private int position;
  private long expanded;
  private int damaged;

  /** Whether a file is fetched at once, or only as far as it is read. */
  enum Fetch {
    WHOLE,
    AS_NEEDED,
    /** With no reading ahead, for a source that holds in memory what it has fetched. */
    BY_RECORD
  }

  Records(ByteSource file, int start, Fetch fetch) throws IOException {
    this.file = file;
    this.start = start;
    readAheadBytes = fetch == Fetch.AS_NEEDED ? ReadOptions.FETCH_STEP_BYTES : 0;
    size = Math.toIntExact(file.size());
    bytes = fetch == Fetch.WHOLE ? file.all() : new byte[size];
    fetched = fetch == Fetch.WHOLE ? size : 0;
    position = start;
  }

  void rewind() {
    position = start;
    expanded = 0;
    damaged = 0;
  }

  boolean hasNext() {
    return size - position > LENGTH_BYTES;
  }

  int damaged() {
    return damaged;
  }

  /** The next record's messages, until this thread unpacks another; empty if it is damaged. */
  Optional<ByteBuffer> next() throws IOException, UnreadableException {
    int from = position + LENGTH_BYTES;
    int end = declaredEnd();
    Optional<ByteBuffer> record = end < 0 ? Optional.empty() : unpack(from, end);
    if (record.isEmpty()) {
      // Either the stream or its length is damaged. Only now is it worth looking for the next
      // start.
      int found = nextStart(from + MAGIC_BYTES);
      record = found == end ? record : unpack(from, found);
      end = found;
    }
    position = end;
    damaged += record.isEmpty() ? 1 : 0;
    Limits.check(damaged, MOST_DAMAGED, "damaged records or more");
    return record;
  }

  /** Passes over a record by its length. Returns false if that leads nowhere. */
  boolean skip() throws IOException {
    int end = hasNext() ? declaredEnd() : -1;
    position = end < 0 ? position : end;
    return end >= 0;
  }

  /** Negative if the length points past the file's end. */
  private int declaredEnd() throws IOException {
    fetchTo(position + LENGTH_BYTES);
    long end = position + LENGTH_BYTES + Math.abs((long) ByteBuffer.wrap(bytes).getInt(position));
    return end > size ? -1 : (int) end;
  }

  private int nextStart(int from) throws IOException {
    for (int at = from; at <= size - MAGIC_BYTES; at++) {
      fetchTo(at + MAGIC_BYTES);
      if (bytes[at] == 'B' && Bzip2Decoder.startsStream(bytes, at)) {
        return at - LENGTH_BYTES;
      }
    }
    return size;
  }

  private Optional<ByteBuffer> unpack(int from, int end) throws IOException, UnreadableException {
    if (end <= from || end - from > LARGEST_RECORD) {
      return Optional.empty();
    }
    fetchTo(end);
    try {
      ByteBuffer record = DECODER.get().decode(bytes, from, end - from, LARGEST_RECORD);
      charge(record.limit());
      return Optional.of(record);
    } catch (Bzip2Exception e) {
      charge(DECODER.get().bytesProduced());
      return Optional.empty();
    }
  }

  private void charge(int expandedBytes) throws UnreadableException {
    expanded += expandedBytes;
    Limits.check(expanded, Limits.EXPANDED_BYTES, "bytes or more once it is unpacked");
  }

  private void fetchTo(int end) throws IOException {
    if (end > fetched && fetched < size) {
      int until = Math.min(size, Math.max(end, fetched + readAheadBytes));
      file.read(fetched, bytes, fetched, until - fetched);
      fetched = until;
    }
  }
}
