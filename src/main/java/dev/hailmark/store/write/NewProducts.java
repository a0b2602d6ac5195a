package dev.hailmark.store.write;

import com.google.common.collect.Sets;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.store.parquet.DayFile;
import dev.hailmark.store.parquet.ProductRows;
import dev.hailmark.store.parquet.RowWriter;
import dev.hailmark.store.parquet.Table;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Table#PRODUCTS} of volumes that await their commit, a file for each table and hour.
 */
final class NewProducts {
  private record OpenHour(NavigableSet<Instant> times, Map<Table, RowWriter> writers) {}

  private record ClosedHour(Table table, Set<Instant> times, byte[] file) {}

  private final List<ClosedHour> hours = new ArrayList<>();
  private @Nullable OpenHour open;

  void add(Instant time, VolumeProducts products) throws IOException {
    if (open == null
        || !time.isAfter(open.times().last())
        || time.truncatedTo(ChronoUnit.HOURS).isAfter(open.times().last())) {
      closeHour();
      open = new OpenHour(new TreeSet<>(), new EnumMap<>(Table.class));
      for (Table table : Table.PRODUCTS) {
        open.writers().put(table, new RowWriter(table));
      }
    }
    open.times().add(time);
    for (Map.Entry<Table, RowWriter> writer : open.writers().entrySet()) {
      for (@Nullable Object[] row : ProductRows.of(writer.getKey(), time, products)) {
        writer.getValue().add(row);
      }
    }
  }

  /** A table's rows of those volumes that are to be stored. */
  List<DayFile.Share> shares(Table table, Set<Instant> stored) throws IOException {
    closeHour();
    return hours.stream()
        .filter(hour -> hour.table() == table)
        .map(
            hour ->
                new DayFile.Share(
                    ByteSource.of(table.sqlName(), hour.file()),
                    Sets.intersection(hour.times(), stored),
                    Sets.difference(hour.times(), stored)))
        .toList();
  }

  private void closeHour() throws IOException {
    if (open != null) {
      for (Map.Entry<Table, RowWriter> writer : open.writers().entrySet()) {
        hours.add(new ClosedHour(writer.getKey(), open.times(), writer.getValue().finish()));
      }
      open = null;
    }
  }
}
