package dev.hailmark.store.parquet.gates;

import com.google.common.base.Verify;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.pipeline.GatePolicy;
import dev.hailmark.radar.Site;
import dev.hailmark.store.parquet.GateColumn;
import dev.hailmark.store.parquet.MemoryOutput;
import dev.hailmark.store.parquet.TableColumn;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Makes one volume's file of {@code gates}, as one row group, from whole pages of each column. */
public final class GateWriter implements AutoCloseable {
  private static final MessageType SCHEMA = TableColumn.schema(GateColumn.fields());
  private static final int FOOTER_BYTES = 1 << 17;
  private static final int STATISTICS_BYTES = 64;

  private final GateBlock block;
  private final PageEncoder encoder = new PageEncoder();
  private final Map<GateColumn, ColumnChunk> chunks = new EnumMap<>(GateColumn.class);
  private long rows;

  public GateWriter(Site site, Instant volumeTime, List<EchoClass> classes, GatePolicy policy) {
    block = new GateBlock(site, classes, policy);
    for (GateColumn column : GateColumn.values()) {
      chunks.put(column, new ColumnChunk(column, volumeTime, block.classNames()));
    }
  }

  public void add(ClassifiedSweep sweep) {
    GateBlock.Cursor cursor = block.over(sweep);
    for (int count = cursor.advance(); count > 0; count = cursor.advance()) {
      for (Map.Entry<GateColumn, ColumnChunk> chunk : chunks.entrySet()) {
        chunk.getValue().add(cursor.keys(chunk.getKey()), count, encoder);
      }
      rows += count;
    }
  }

  /** Null if no gate was kept. */
  public @Nullable GateFile finish() throws IOException {
    if (rows == 0) {
      return null;
    }
    chunks.values().forEach(chunk -> chunk.endPage(encoder));
    long bytes = chunks.values().stream().mapToLong(ColumnChunk::compressedBytes).sum();
    MemoryOutput output = new MemoryOutput(Math.toIntExact(bytes + FOOTER_BYTES));
    ParquetFileWriter file =
        new ParquetFileWriter(
            output,
            SCHEMA,
            ParquetFileWriter.Mode.CREATE,
            bytes,
            0,
            STATISTICS_BYTES,
            STATISTICS_BYTES,
            true);
    file.start();
    file.startBlock(rows);
    int index = 0;
    for (ColumnChunk chunk : chunks.values()) {
      chunk.writeTo(file, SCHEMA.getColumns().get(index++), rows, encoder);
    }
    file.endBlock();
    file.end(Map.of());
    chunks.clear();
    byte[] parquet = output.toByteArray();
    sortEncodings(parquet);
    return new GateFile(parquet, rows);
  }

  /**
   * Parquet lists a column's encodings in an order that differs between processes. Twins of a task
   * write to the same name, so each one's file must match the checksum that the other commits.
   */
  private static void sortEncodings(byte[] parquet) throws IOException {
    ByteBuffer file = ByteBuffer.wrap(parquet).order(ByteOrder.LITTLE_ENDIAN);
    int end = parquet.length - Integer.BYTES - ParquetFileWriter.MAGIC.length;
    int start = end - file.getInt(end);
    FileMetaData footer =
        Util.readFileMetaData(new ByteArrayInputStream(parquet, start, end - start));
    footer
        .getRow_groups()
        .get(0)
        .getColumns()
        .forEach(column -> Collections.sort(column.getMeta_data().getEncodings()));
    ByteArrayOutputStream sorted = new ByteArrayOutputStream(end - start);
    Util.writeFileMetaData(footer, sorted);
    Verify.verify(sorted.size() == end - start);
    file.put(start, sorted.toByteArray());
  }

  @Override
  public void close() {
    encoder.close();
  }
}
