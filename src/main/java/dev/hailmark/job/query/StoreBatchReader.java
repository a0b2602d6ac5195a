package dev.hailmark.job.query;

import dev.hailmark.storage.ByteSource;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.parquet.TableScan;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Hands Spark the rows of some days' files, in batches of columns. */
final class StoreBatchReader implements PartitionReader<ColumnarBatch> {
  private final Iterator<StoreReaders.FilesOfDay> days;
  private final Function<ByteSource, TableScan> open;
  private final List<DayVector> vectors;
  private final ColumnarBatch batch;
  private StoreReaders.FilesOfDay day =
      new StoreReaders.FilesOfDay(SiteDay.UNKNOWN, List.of(), Map.of());
  private Iterator<ByteSource> files = Collections.emptyIterator();
  private @Nullable TableScan scan;

  StoreBatchReader(
      Iterator<StoreReaders.FilesOfDay> days,
      Function<ByteSource, TableScan> open,
      List<DayVector> vectors) {
    this.days = days;
    this.open = open;
    this.vectors = vectors;
    batch = new ColumnarBatch(vectors.toArray(ColumnVector[]::new));
  }

  @Override
  public boolean next() throws IOException {
    int rows = scan == null ? 0 : scan.next();
    while (rows == 0 && findFile()) {
      close();
      TableScan opened = open.apply(files.next());
      vectors.forEach(vector -> vector.begin(opened, day));
      scan = opened;
      rows = opened.next();
    }
    batch.setNumRows(rows);
    return rows > 0;
  }

  private boolean findFile() {
    while (!files.hasNext() && days.hasNext()) {
      day = days.next();
      files = day.files().iterator();
    }
    return files.hasNext();
  }

  @Override
  public ColumnarBatch get() {
    return batch;
  }

  @Override
  public void close() throws IOException {
    if (scan != null) {
      scan.close();
    }
  }
}
