package dev.hailmark.job.query;

import dev.hailmark.job.Shared;
import dev.hailmark.job.SharedStorage;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.Parallel;
import dev.hailmark.store.DayReader;
import dev.hailmark.store.DaysOfSite;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * Finds the committed files of a task's days, a few days at a time, for a reader.
 *
 * @param totals null if Spark is to get the rows themselves
 */
record StoreReaders(
    Shared<SharedStorage> storage,
    StoreSource.TableRequest request,
    StructType columns,
    ScanRequest scan,
    @Nullable DailyTotals totals)
    implements PartitionReaderFactory {

  /** Of each day's files it takes every {@code shares}th, from {@code share} on. */
  record DaysToRead(DaysOfSite days, int share, int shares) implements InputPartition {}

  record FilesOfDay(SiteDay day, List<ByteSource> files) {}

  @Override
  public boolean supportColumnarReads(InputPartition partition) {
    return totals == null;
  }

  @Override
  public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
    return new StoreBatchReader(days(partition), scan, columns);
  }

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    return new TotalsReader(days(partition), scan, Objects.requireNonNull(totals));
  }

  private Iterator<FilesOfDay> days(InputPartition partition) {
    Store store = new Store(storage.get().get(), request.root());
    if (partition instanceof DaysToRead some) {
      return Parallel.mapLazily(some.days().list().iterator(), day -> filesOf(store, day, some));
    }
    ByteSource classes = InputException.unchecked(() -> Manifest.require(store).readClasses(store));
    return List.of(new FilesOfDay(SiteDay.UNKNOWN, List.of(classes))).iterator();
  }

  private FilesOfDay filesOf(Store store, SiteDay day, DaysToRead some) throws IOException {
    List<ByteSource> files = DayReader.files(store, day, request.table(), request.checked());
    return new FilesOfDay(
        day,
        IntStream.range(0, files.size())
            .filter(index -> index % some.shares() == some.share())
            .mapToObj(files::get)
            .toList());
  }
}
