package dev.hailmark.store.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** One column of the rows that a {@link TableScan} is at. A column that the file lacks is NULL. */
public final class ColumnValues {
  private static final long[] LEVELS = {0, 1};

  private final TableColumn.ColumnType type;

  /** Whole numbers as they are, the bits of floats, and for text a place in {@link #texts}. */
  private final long[] values = new long[TableScan.BATCH_ROWS];

  private final boolean[] nulls = new boolean[TableScan.BATCH_ROWS];
  private final long[] levels = new long[TableScan.BATCH_ROWS];
  private final List<byte[]> texts = new ArrayList<>();
  private long[] dictionary = new long[0];
  private int nullCount;
  private @Nullable ChunkPages chunk;
  private @Nullable OpenPage page;
  private int leftInPage;

  private record ChunkPages(ColumnDescriptor descriptor, PageReader pages, boolean hasNulls) {}

  /** Puts a page's next values, which leave out its NULLs, into a range of {@link #values}. */
  private interface PageValues {
    void read(int from, int to);
  }

  private record OpenPage(@Nullable RunDecoder levels, PageValues values) {}

  ColumnValues(TableColumn.ColumnType type) {
    this.type = type;
    Arrays.fill(nulls, true);
    nullCount = nulls.length;
  }

  /** Begins a row group. */
  void begin(ColumnDescriptor descriptor, PageReader pages, boolean hasNulls) throws IOException {
    DictionaryPage first = pages.readDictionaryPage();
    chunk = new ChunkPages(descriptor, pages, hasNulls);
    leftInPage = 0;
    texts.clear();
    dictionary = new long[first == null ? 0 : first.getDictionarySize()];
    if (first != null) {
      readPlain(rest(first.getBytes().toInputStream()), dictionary, 0, dictionary.length);
    }
  }

  void read(int rows) throws IOException {
    if (chunk == null) {
      nullCount = rows;
      return;
    }
    texts.subList(Math.min(dictionary.length, texts.size()), texts.size()).clear();
    nullCount = 0;
    for (int from = 0, to; from < rows; from = to) {
      if (leftInPage == 0 || page == null) {
        page = nextPage(chunk);
      }
      to = Math.min(rows, from + leftInPage);
      leftInPage -= to - from;
      decode(page, from, to);
    }
  }

  private void decode(OpenPage open, int from, int to) {
    if (open.levels() == null) {
      Arrays.fill(nulls, from, to, false);
      open.values().read(from, to);
      return;
    }
    open.levels().read(LEVELS, levels, from, to);
    int end = from;
    for (int row = from; row < to; row++) {
      nulls[row] = levels[row] == 0;
      end += (int) levels[row];
    }
    nullCount += to - end;
    open.values().read(from, end);
    // From the back, so that each value moves to its row before another lands on it.
    for (int row = to - 1; end > from && row >= end; row--) {
      if (!nulls[row]) {
        values[row] = values[--end];
      }
    }
  }

  private OpenPage nextPage(ChunkPages column) throws IOException {
    DataPageV1 next = (DataPageV1) column.pages().readPage();
    leftInPage = next.getValueCount();
    ByteBufferInputStream bytes = next.getBytes().toInputStream();
    RunDecoder nullLevels = null;
    if (column.descriptor().getMaxDefinitionLevel() > 0) {
      if (next.getDlEncoding() != Encoding.RLE) {
        throw new IOException("Its NULLs are encoded as " + next.getDlEncoding());
      }
      nullLevels = new RunDecoder(bytes, BytesUtils.readIntLittleEndian(bytes), 1);
    }
    return new OpenPage(
        column.hasNulls() ? nullLevels : null, valuesOf(next.getValueEncoding(), column, bytes));
  }

  private PageValues valuesOf(Encoding encoding, ChunkPages column, ByteBufferInputStream bytes)
      throws IOException {
    if (encoding.usesDictionary()) {
      // A page of NULLs alone may end here.
      int width = bytes.available() > 0 ? bytes.read() : 0;
      RunDecoder codes = new RunDecoder(bytes, bytes.available(), width);
      return (from, to) -> codes.read(dictionary, values, from, to);
    }
    if (encoding == Encoding.PLAIN && type != TableColumn.ColumnType.BOOLEAN) {
      ByteBuffer plain = rest(bytes);
      return (from, to) -> readPlain(plain, values, from, to);
    }
    if (encoding == Encoding.PLAIN) {
      RunDecoder bits = RunDecoder.ofBits(bytes);
      return (from, to) -> bits.read(LEVELS, values, from, to);
    }
    ValuesReader reader = encoding.getValuesReader(column.descriptor(), ValuesType.VALUES);
    reader.initFromPage(leftInPage, bytes);
    return (from, to) -> {
      for (int row = from; row < to; row++) {
        values[row] = plain(reader);
      }
    };
  }

  private static ByteBuffer rest(ByteBufferInputStream bytes) throws IOException {
    return bytes.slice(bytes.available()).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Parquet's plain encoding, which is also that of every dictionary. */
  private void readPlain(ByteBuffer bytes, long[] into, int from, int to) {
    switch (type) {
      case INT, FLOAT -> {
        for (int row = from; row < to; row++) {
          into[row] = bytes.getInt();
        }
      }
      case LONG, TIMESTAMP, DOUBLE -> {
        bytes.asLongBuffer().get(into, from, to - from);
        bytes.position(bytes.position() + (to - from) * Long.BYTES);
      }
      case STRING -> {
        for (int row = from; row < to; row++) {
          int length = bytes.getInt();
          // Slicing refuses a damaged length before it is allocated.
          into[row] = keep(Binary.fromConstantByteBuffer(bytes.slice(bytes.position(), length)));
          bytes.position(bytes.position() + length);
        }
      }
      case BOOLEAN -> throw new IllegalStateException("It has a dictionary of booleans");
    }
  }

  private long plain(ValuesReader reader) {
    return switch (type) {
      case BOOLEAN -> reader.readBoolean() ? 1 : 0;
      case INT -> reader.readInteger();
      case LONG, TIMESTAMP -> reader.readLong();
      case FLOAT -> Float.floatToRawIntBits(reader.readFloat());
      case DOUBLE -> Double.doubleToRawLongBits(reader.readDouble());
      case STRING -> keep(reader.readBytes());
    };
  }

  private int keep(Binary text) {
    texts.add(text.getBytes());
    return texts.size() - 1;
  }

  public int nullCount() {
    return nullCount;
  }

  public boolean isNull(int row) {
    return nulls[row];
  }

  /** An integer, a time in microseconds, or 1 for true. */
  public long whole(int row) {
    return values[row];
  }

  public float asFloat(int row) {
    return Float.intBitsToFloat((int) values[row]);
  }

  public double asDouble(int row) {
    return Double.longBitsToDouble(values[row]);
  }

  /** Within a batch, rows with the same code have the same text. */
  public int textCode(int row) {
    return (int) values[row];
  }

  /** UTF-8, which the caller must not change. */
  public byte[] text(int row) {
    return texts.get((int) values[row]);
  }

  public @Nullable Object boxed(int row) {
    return nulls[row]
        ? null
        : switch (type) {
          case BOOLEAN -> (Object) (values[row] == 1);
          case INT -> (Object) (int) values[row];
          case LONG -> (Object) values[row];
          case FLOAT -> (Object) asFloat(row);
          case DOUBLE -> (Object) asDouble(row);
          case STRING -> new String(text(row), StandardCharsets.UTF_8);
          case TIMESTAMP -> Instant.ofEpochSecond(Math.floorDiv(values[row], 1_000_000));
        };
  }
}
