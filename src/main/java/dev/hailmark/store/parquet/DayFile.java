package dev.hailmark.store.parquet;

import com.google.common.collect.Iterables;
import dev.hailmark.storage.ByteSource;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.parquet.filter2.predicate.FilterApi;
import org.apache.parquet.filter2.predicate.FilterPredicate;
import org.apache.parquet.filter2.predicate.Operators;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * Makes a day's file of one of the {@link Table#PRODUCTS}: in order of time, with a row group for
 * each hour. An hour that one share holds whole is copied without being decoded.
 */
public final class DayFile {
  private static final long HOUR_MICROS = 3_600_000_000L;
  private static final int STATISTICS_BYTES = 64;
  private static final Operators.LongColumn TIME = FilterApi.longColumn("volume_time");

  /**
   * A file from which some volumes' rows are taken. None of its row groups spans two hours.
   *
   * @param leftOut its other volumes; null if they, or the order of its rows, are not known
   */
  public record Share(ByteSource file, Set<Instant> taken, @Nullable Set<Instant> leftOut) {}

  private record RowGroup(Share share, BlockMetaData block, boolean isWhole) {}

  private DayFile() {}

  public static byte[] merge(Table table, List<Share> shares) throws IOException {
    MessageType schema = TableColumn.schema(table.fields());
    SortedMap<Long, List<RowGroup>> hours = new TreeMap<>();
    for (Share share : shares) {
      rowGroups(share, schema)
          .forEach(
              group ->
                  hours
                      .computeIfAbsent(
                          Math.floorDiv(firstMicros(group.block()), HOUR_MICROS),
                          hour -> new ArrayList<>())
                      .add(group));
    }
    MemoryOutput output = new MemoryOutput(1 << 16);
    ParquetFileWriter file =
        new ParquetFileWriter(
            output,
            schema,
            ParquetFileWriter.Mode.CREATE,
            0,
            0,
            STATISTICS_BYTES,
            STATISTICS_BYTES,
            true);
    file.start();
    for (Map.Entry<Long, List<RowGroup>> hour : hours.entrySet()) {
      List<RowGroup> groups = hour.getValue();
      boolean asItIs = groups.size() == 1 && groups.get(0).isWhole();
      for (RowGroup group :
          asItIs ? groups : rowGroups(rewrite(table, hour.getKey(), groups), schema)) {
        try (SeekableInputStream from = new SourceInput(group.share().file()).newStream()) {
          file.appendRowGroup(from, group.block(), false);
        }
      }
    }
    file.end(Map.of());
    return output.toByteArray();
  }

  /** Those that hold a volume which is taken. */
  private static List<RowGroup> rowGroups(Share share, MessageType schema) throws IOException {
    try (TableScan scan = new TableScan(share.file(), List.of(), null)) {
      Set<Instant> leftOut = share.leftOut();
      return scan.rowGroups().stream()
          .filter(block -> block.getRowCount() > 0 && spansAny(block, share.taken()))
          .map(
              block ->
                  new RowGroup(
                      share,
                      block,
                      leftOut != null && !spansAny(block, leftOut) && scan.schema().equals(schema)))
          .toList();
    }
  }

  private static Share rewrite(Table table, long hour, List<RowGroup> groups) throws IOException {
    FilterPredicate inHour =
        FilterApi.and(
            FilterApi.gtEq(TIME, hour * HOUR_MICROS), FilterApi.lt(TIME, (hour + 1) * HOUR_MICROS));
    SortedMap<Instant, List<@Nullable Object[]>> byTime = new TreeMap<>();
    for (Share share : groups.stream().map(RowGroup::share).distinct().toList()) {
      for (@Nullable Object[] row : TableScan.rows(share.file(), table, inHour)) {
        if (row[ProductRows.VOLUME_TIME] instanceof Instant time && share.taken().contains(time)) {
          byTime.computeIfAbsent(time, key -> new ArrayList<>()).add(row);
        }
      }
    }
    RowWriter writer = new RowWriter(table);
    for (@Nullable Object[] row : Iterables.concat(byTime.values())) {
      writer.add(row);
    }
    return new Share(ByteSource.of(table.sqlName(), writer.finish()), byTime.keySet(), Set.of());
  }

  private static boolean spansAny(BlockMetaData block, Set<Instant> times) {
    long last =
        (Long) block.getColumns().get(ProductRows.VOLUME_TIME).getStatistics().genericGetMax();
    return times.stream()
        .mapToLong(time -> time.getEpochSecond() * 1_000_000)
        .anyMatch(micros -> micros >= firstMicros(block) && micros <= last);
  }

  private static long firstMicros(BlockMetaData block) {
    return (Long) block.getColumns().get(ProductRows.VOLUME_TIME).getStatistics().genericGetMin();
  }
}
