package dev.hailmark.store.write;

import com.google.common.collect.Sets;
import dev.hailmark.product.Cell;
import dev.hailmark.product.ClassCount;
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
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The {@code class_counts} and {@code cells} of volumes that await their commit, a file an hour.
 */
final class NewProducts {
  private record OpenHour(NavigableSet<Instant> times, RowWriter classCounts, RowWriter cells) {}

  private record ClosedHour(Set<Instant> times, byte[] classCounts, byte[] cells) {}

  private final List<ClosedHour> hours = new ArrayList<>();
  private @Nullable OpenHour open;

  void add(Instant time, VolumeProducts products) throws IOException {
    if (open == null
        || !time.isAfter(open.times().last())
        || time.truncatedTo(ChronoUnit.HOURS).isAfter(open.times().last())) {
      closeHour();
      open =
          new OpenHour(
              new TreeSet<>(), new RowWriter(Table.CLASS_COUNTS), new RowWriter(Table.CELLS));
    }
    open.times().add(time);
    for (ClassCount count : products.classCounts()) {
      open.classCounts().add(ProductRows.of(time, count));
    }
    for (Cell cell : products.surface() == null ? List.<Cell>of() : products.surface().cells()) {
      open.cells().add(ProductRows.of(time, cell));
    }
  }

  /** A table's rows of those volumes that are to be stored. */
  List<DayFile.Share> shares(Table table, Set<Instant> stored) throws IOException {
    closeHour();
    return hours.stream()
        .map(
            hour ->
                new DayFile.Share(
                    ByteSource.of(
                        table.sqlName(), table == Table.CELLS ? hour.cells() : hour.classCounts()),
                    Sets.intersection(hour.times(), stored),
                    Sets.difference(hour.times(), stored)))
        .toList();
  }

  private void closeHour() throws IOException {
    if (open != null) {
      hours.add(new ClosedHour(open.times(), open.classCounts().finish(), open.cells().finish()));
      open = null;
    }
  }
}
