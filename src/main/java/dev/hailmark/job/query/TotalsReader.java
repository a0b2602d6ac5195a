package dev.hailmark.job.query;

import dev.hailmark.storage.ByteSource;
import dev.hailmark.store.parquet.TableScan;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.jspecify.annotations.Nullable;

/** Hands Spark a row for each group of each day. */
final class TotalsReader implements PartitionReader<InternalRow> {
  private final Iterator<StoreReaders.FilesOfDay> days;
  private final ScanRequest request;
  private final DailyTotals totals;
  private Iterator<InternalRow> rows = Collections.emptyIterator();
  private @Nullable InternalRow row;

  TotalsReader(Iterator<StoreReaders.FilesOfDay> days, ScanRequest request, DailyTotals totals) {
    this.days = days;
    this.request = request;
    this.totals = totals;
  }

  @Override
  public boolean next() throws IOException {
    while (!rows.hasNext() && days.hasNext()) {
      rows = addUp(days.next()).rows();
    }
    row = rows.hasNext() ? rows.next() : null;
    return row != null;
  }

  private DayGroups addUp(StoreReaders.FilesOfDay day) throws IOException {
    DayGroups groups = new DayGroups(request.table(), totals, day.day());
    for (ByteSource file : day.files()) {
      try (TableScan scan = request.open(file)) {
        for (int count = request.next(scan); count > 0; count = request.next(scan)) {
          groups.add(scan, count);
        }
      }
    }
    return groups;
  }

  @Override
  public InternalRow get() {
    return Objects.requireNonNull(row);
  }

  @Override
  public void close() {}
}
