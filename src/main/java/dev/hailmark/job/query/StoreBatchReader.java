package dev.hailmark.job.query;

import dev.hailmark.storage.ByteSource;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.parquet.TableScan;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Hands Spark the rows of some days' files, in batches of columns. */
final class StoreBatchReader implements PartitionReader<ColumnarBatch> {
  private final Iterator<StoreReaders.FilesOfDay> days;
  private final ScanRequest request;
  private final List<StoredVector> vectors;
  private final ColumnarBatch batch;
  private SiteDay day = SiteDay.UNKNOWN;
  private Iterator<ByteSource> files = Collections.emptyIterator();
  private @Nullable TableScan scan;

  StoreBatchReader(
      Iterator<StoreReaders.FilesOfDay> days, ScanRequest request, StructType columns) {
    this.days = days;
    this.request = request;
    vectors = Stream.of(columns.fields()).map(StoredVector::new).toList();
    batch = new ColumnarBatch(vectors.toArray(ColumnVector[]::new));
  }

  @Override
  public boolean next() throws IOException {
    int rows = scan == null ? 0 : request.next(scan);
    while (rows == 0 && findFile()) {
      close();
      TableScan opened = request.open(files.next());
      vectors.forEach(vector -> vector.begin(opened, day));
      scan = opened;
      rows = request.next(opened);
    }
    batch.setNumRows(rows);
    return rows > 0;
  }

  private boolean findFile() {
    while (!files.hasNext() && days.hasNext()) {
      StoreReaders.FilesOfDay next = days.next();
      day = next.day();
      files = next.files().iterator();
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
