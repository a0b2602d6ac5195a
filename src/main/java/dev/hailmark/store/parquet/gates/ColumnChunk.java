package dev.hailmark.store.parquet.gates;

import dev.hailmark.store.parquet.GateColumn;
import dev.hailmark.store.parquet.TableColumn;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** The compressed pages of one column of one row group, held until their dictionary is complete. */
final class ColumnChunk {
  private final GateColumn column;
  private final PageStyle style;
  private final TableColumn.ColumnType kind;
  private final PrimitiveType type;
  private final long volumeMicros;
  private final List<String> classNames;
  private final KeyDictionary dictionary = new KeyDictionary();
  private final List<Page> pages = new ArrayList<>();

  /** Floats that no radar quantised overflow the dictionary, and are then written as they are. */
  private boolean overflowed;

  /** Null if pages hold the numbers of entries as they are. The first page decides. */
  private @Nullable BalancedCodes balanced;

  // The page that is being filled: its codes, the rows that have none, and the span of its keys.
  private char[] codes = new char[0];
  private int codeCount;
  private final BitSet nulls = new BitSet();
  private int pageRows;
  private int leastKey = Integer.MAX_VALUE;
  private int greatestKey = Integer.MIN_VALUE;

  private record Page(
      PageEncoder.Body body, int rows, Statistics<?> statistics, Encoding encoding) {}

  ColumnChunk(GateColumn column, Instant volumeTime, List<String> classNames) {
    this.column = column;
    this.classNames = classNames;
    style = PageStyle.of(column);
    kind = column.field().kind();
    type = column.field().parquetType();
    volumeMicros = volumeTime.getEpochSecond() * 1_000_000;
  }

  void add(int[] keys, int rows, PageEncoder encoder) {
    int[] present = keys;
    int count = rows;
    KeySpan span = style == PageStyle.PER_RAY ? KeySpan.ofRuns(keys, rows) : KeySpan.of(keys, rows);
    if (span.least() == GateColumn.NULL_KEY) {
      present = encoder.present;
      count = copyPresent(keys, rows, present);
      span = KeySpan.of(present, count);
    }
    if (!overflowed && !encode(present, count)) {
      endPage(encoder);
      overflowed = true;
    }
    for (int row = 0; count < rows && row < rows; row++) {
      if (keys[row] == GateColumn.NULL_KEY) {
        nulls.set(pageRows + row);
      }
    }
    pageRows += rows;
    leastKey = Math.min(leastKey, span.least());
    greatestKey = Math.max(greatestKey, span.greatest());
    if (overflowed) {
      encoder.beginPage(nulls, pageRows, count * Long.BYTES);
      for (int index = 0; index < count; index++) {
        putPlain(encoder.buffer(), present[index]);
      }
      keepPage(encoder, Encoding.PLAIN);
    } else if (pageRows >= style.pageRows) {
      endPage(encoder);
    }
  }

  /** Returns false if the dictionary is full. */
  private boolean encode(int[] keys, int count) {
    if (codeCount + count > codes.length) {
      int most = style.pageRows + GateBlock.CAPACITY;
      codes = Arrays.copyOf(codes, Math.min(most, 4 * (codeCount + count)));
    }
    boolean fits =
        style == PageStyle.PER_RAY
            ? dictionary.encodeRuns(keys, count, codes, codeCount)
            : dictionary.encode(keys, count, codes, codeCount);
    codeCount += fits ? count : 0;
    return fits;
  }

  /** Compresses the rows that are waiting. */
  void endPage(PageEncoder encoder) {
    if (pageRows == 0) {
      return;
    }
    boolean wide = dictionary.size() > 1 << Byte.SIZE;
    if (pages.isEmpty()
        && wide
        && style == PageStyle.MEASURED
        && pageRows >= BalancedCodes.LEAST_ROWS) {
      balanced = new BalancedCodes(codes, codeCount, dictionary.size());
    }
    if (balanced != null) {
      balanced.recode(codes, codeCount);
    }
    encoder.beginPage(nulls, pageRows, codeCount * Character.BYTES);
    if (codeCount > 0) {
      encoder.putCodes(codes, codeCount, wide ? Character.SIZE : Byte.SIZE);
    }
    keepPage(encoder, codeCount > 0 ? Encoding.RLE_DICTIONARY : Encoding.PLAIN);
  }

  private void keepPage(PageEncoder encoder, Encoding encoding) {
    Statistics<?> statistics = Statistics.createStats(type);
    statistics.incrementNumNulls(nulls.cardinality());
    if (leastKey <= greatestKey) {
      include(statistics, leastKey);
      include(statistics, greatestKey);
    }
    pages.add(new Page(encoder.finish(style.zstdLevel), pageRows, statistics, encoding));
    nulls.clear();
    codeCount = 0;
    pageRows = 0;
    leastKey = Integer.MAX_VALUE;
    greatestKey = Integer.MIN_VALUE;
  }

  long compressedBytes() {
    return pages.stream().mapToLong(page -> page.body().compressed().length).sum()
        + 4L * dictionary.size();
  }

  void writeTo(ParquetFileWriter file, ColumnDescriptor descriptor, long rows, PageEncoder encoder)
      throws IOException {
    file.startColumn(descriptor, rows, CompressionCodecName.ZSTD);
    if (pages.stream().anyMatch(page -> page.encoding().usesDictionary())) {
      int[] keys = balanced == null ? dictionary.keys() : balanced.spread(dictionary.keys());
      for (int key : keys) {
        putPlain(encoder.buffer(), key);
      }
      PageEncoder.Body body = encoder.finish(PageStyle.MEASURED.zstdLevel);
      file.writeDictionaryPage(
          new DictionaryPage(
              BytesInput.from(body.compressed()), body.plainBytes(), keys.length, Encoding.PLAIN));
    }
    for (Page page : pages) {
      file.writeDataPage(
          page.rows(),
          page.body().plainBytes(),
          BytesInput.from(page.body().compressed()),
          page.statistics(),
          page.rows(),
          Encoding.RLE,
          Encoding.RLE,
          page.encoding());
    }
    file.endColumn();
  }

  private void putPlain(ByteBuffer page, int key) {
    switch (kind) {
      case TIMESTAMP -> page.putLong(volumeMicros);
      case FLOAT -> page.putFloat(column.value(key));
      case STRING -> {
        byte[] name = classNames.get(key).getBytes(StandardCharsets.UTF_8);
        page.putInt(name.length).put(name);
      }
      default -> page.putInt(key);
    }
  }

  private void include(Statistics<?> statistics, int key) {
    switch (kind) {
      case TIMESTAMP -> statistics.updateStats(volumeMicros);
      case FLOAT -> statistics.updateStats(column.value(key));
      case STRING -> statistics.updateStats(Binary.fromString(classNames.get(key)));
      default -> statistics.updateStats(key);
    }
  }

  private static int copyPresent(int[] keys, int rows, int[] present) {
    int count = 0;
    for (int row = 0; row < rows; row++) {
      present[count] = keys[row];
      count += keys[row] == GateColumn.NULL_KEY ? 0 : 1;
    }
    return count;
  }
}
