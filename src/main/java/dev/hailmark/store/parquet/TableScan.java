package dev.hailmark.store.parquet;

import dev.hailmark.storage.ByteSource;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.filter2.predicate.FilterPredicate;
import org.apache.parquet.filter2.predicate.Operators;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Reads some columns of one of the store's files, a batch of rows at a time. */
public final class TableScan implements AutoCloseable {
  public static final int BATCH_ROWS = 4096;

  private final String uri;
  private final ParquetFileReader file;
  private final MessageType schema;
  private final Map<String, ColumnValues> columns = new LinkedHashMap<>();
  private final Iterator<BlockMetaData> groups;
  private long leftInGroup;

  /** Row groups in which statistics or dictionaries rule out {@code filter} are passed over. */
  public TableScan(ByteSource source, List<TableColumn> wanted, @Nullable FilterPredicate filter) {
    uri = source.name();
    file =
        guarded(
            uri,
            () ->
                ParquetFileReader.open(
                    new SourceInput(source),
                    HadoopReadOptions.builder(new Configuration(false))
                        .usePageChecksumVerification(true)
                        .withCodecFactory(new PageCodecs())
                        .useDictionaryFilter(testsEquality(filter))
                        .withRecordFilter(
                            filter == null ? FilterCompat.NOOP : FilterCompat.get(filter))
                        .build()));
    schema = file.getFileMetaData().getSchema();
    wanted.forEach(column -> columns.put(column.name(), new ColumnValues(column.kind())));
    file.setRequestedSchema(
        TableColumn.schema(
            wanted.stream().filter(column -> schema.containsField(column.name())).toList()));
    groups = file.getRowGroups().iterator();
  }

  /** Every row, with its values in the order of the table's columns. */
  public static List<@Nullable Object[]> rows(
      ByteSource source, Table table, @Nullable FilterPredicate filter) throws IOException {
    try (TableScan scan = new TableScan(source, table.fields(), filter)) {
      return scan.rows();
    }
  }

  /** The rows that are left, with their values in the order of the wanted columns. */
  public List<@Nullable Object[]> rows() {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (int count = next(); count > 0; count = next()) {
      for (int index = 0; index < count; index++) {
        int row = index;
        rows.add(columns.values().stream().map(column -> column.boxed(row)).toArray());
      }
    }
    return rows;
  }

  /** Whether every page is there, and has its checksum. */
  public static boolean isReadable(ByteSource source, Table table) throws IOException {
    try (TableScan scan = new TableScan(source, table.fields(), null)) {
      long unread = scan.rowGroups().stream().mapToLong(BlockMetaData::getRowCount).sum();
      for (int count = scan.next(); count > 0; count = scan.next()) {
        unread -= count;
      }
      return unread == 0;
    } catch (DamagedFileException e) {
      return false;
    }
  }

  /** Moves to the next batch, and returns its number of rows: 0 at the file's end. */
  public int next() {
    return guarded(
        uri,
        () -> {
          while (leftInGroup == 0 && groups.hasNext()) {
            begin(groups.next());
          }
          int rows = (int) Math.min(leftInGroup, BATCH_ROWS);
          leftInGroup -= rows;
          for (ColumnValues column : columns.values()) {
            column.read(rows);
          }
          return rows;
        });
  }

  public ColumnValues column(String name) {
    return Objects.requireNonNull(columns.get(name));
  }

  public @Nullable String footer(String key) {
    return file.getFileMetaData().getKeyValueMetaData().get(key);
  }

  List<BlockMetaData> rowGroups() {
    return file.getRowGroups();
  }

  MessageType schema() {
    return schema;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void begin(BlockMetaData group) throws IOException {
    PageReadStore pages = file.readNextRowGroup();
    leftInGroup = group.getRowCount();
    for (ColumnChunkMetaData chunk : group.getColumns()) {
      ColumnValues column = columns.get(chunk.getPath().toDotString());
      if (column != null) {
        ColumnDescriptor descriptor = schema.getColumnDescription(chunk.getPath().toArray());
        column.begin(
            descriptor, pages.getPageReader(descriptor), chunk.getStatistics().getNumNulls() != 0);
      }
    }
  }

  /** Of a range, a dictionary tells no more than the footer's least and greatest value. */
  private static boolean testsEquality(@Nullable FilterPredicate filter) {
    if (filter instanceof Operators.And both) {
      return testsEquality(both.getLeft()) || testsEquality(both.getRight());
    } else if (filter instanceof Operators.Or either) {
      return testsEquality(either.getLeft()) || testsEquality(either.getRight());
    }
    return filter instanceof Operators.Eq<?>;
  }

  /** Parquet's readers answer damage with any exception. */
  private static <T> T guarded(String uri, InputException.StorageWork<T> reading) {
    try {
      return reading.run();
    } catch (InputException ofStorage) {
      throw ofStorage;
    } catch (IOException | RuntimeException e) {
      throw new DamagedFileException(uri, "is damaged", e);
    }
  }
}
