package dev.hailmark.store.parquet;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.jspecify.annotations.Nullable;

/** Writes a file of one of the small tables, row by row. NaN is written as NULL. */
public final class RowWriter {
  private final MemoryOutput output = new MemoryOutput(1 << 13);

  private final ParquetWriter<@Nullable Object[]> writer;

  public RowWriter(Table table) throws IOException {
    this(table, Map.of());
  }

  public RowWriter(Table table, Map<String, String> footer) throws IOException {
    writer =
        new WriterBuilder(output, new Support(table.fields(), footer))
            .withConf(new Configuration(false))
            .withCompressionCodec(CompressionCodecName.ZSTD)
            .build();
  }

  /** Adds a row whose values are in the order of the table's fields. */
  public void add(@Nullable Object[] row) throws IOException {
    writer.write(row);
  }

  public byte[] finish() throws IOException {
    writer.close();
    return output.toByteArray();
  }

  private static final class WriterBuilder
      extends ParquetWriter.Builder<@Nullable Object[], WriterBuilder> {
    private final Support support;

    WriterBuilder(OutputFile file, Support support) {
      super(file);
      this.support = support;
    }

    @Override
    protected WriterBuilder self() {
      return this;
    }

    @Override
    protected WriteSupport<@Nullable Object[]> getWriteSupport(Configuration unused) {
      return support;
    }
  }

  private static final class Support extends WriteSupport<@Nullable Object[]> {
    private final List<TableColumn> fields;

    private final Map<String, String> footer;
    private @Nullable RecordConsumer consumer;

    Support(List<TableColumn> fields, Map<String, String> footer) {
      this.footer = footer;
      this.fields = fields;
    }

    @Override
    public WriteContext init(Configuration unused) {
      return new WriteContext(TableColumn.schema(fields), footer);
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
      consumer = recordConsumer;
    }

    @Override
    public void write(@Nullable Object[] row) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      for (int index = 0; index < row.length; index++) {
        Object value = row[index];
        if (value != null
            && !(value instanceof Number number && Double.isNaN(number.doubleValue()))) {
          TableColumn field = fields.get(index);
          out.startField(field.name(), index);
          write(out, field.kind(), value);
          out.endField(field.name(), index);
        }
      }
      out.endMessage();
    }

    private static void write(RecordConsumer out, TableColumn.ColumnType kind, Object value) {
      switch (kind) {
        case BOOLEAN -> out.addBoolean((Boolean) value);
        case INT -> out.addInteger(((Number) value).intValue());
        case LONG -> out.addLong(((Number) value).longValue());
        case FLOAT -> out.addFloat(((Number) value).floatValue());
        case DOUBLE -> out.addDouble(((Number) value).doubleValue());
        case STRING -> out.addBinary(Binary.fromString((String) value));
        case TIMESTAMP -> out.addLong(((Instant) value).getEpochSecond() * 1_000_000);
      }
    }
  }
}
