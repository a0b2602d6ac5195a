package dev.hailmark.job.query;

import dev.hailmark.job.SharedStorage;
import dev.hailmark.storage.Storage;
import dev.hailmark.store.DaysOfSite;
import dev.hailmark.store.Store;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** One query's reading of a table. The driver lists days, and executors the files in them. */
final class StoreScan implements Batch, SupportsReportStatistics {
  /** About as much as Spark gives a task of its own Parquet source. */
  private static final int MOST_DAYS_PER_TASK = 16;

  private static final int MOST_TASKS_PER_DAY = 24;
  private static final int USUAL_MOST_TASKS = 20_000;
  private static final long CLASSES_BYTES = 4096;

  private record WholeTable() implements InputPartition {}

  private final StoreSource.TableRequest request;
  private final Filter[] filters;
  private final StructType columns;

  private final JavaSparkContext spark =
      JavaSparkContext.fromSparkContext(SparkSession.active().sparkContext());
  private InputPartition @Nullable [] partitions;
  private @Nullable PartitionReaderFactory readers;

  StoreScan(StoreSource.TableRequest request, Filter[] filters, StructType columns) {
    this.request = request;
    this.filters = filters;
    this.columns = columns;
  }

  @Override
  public StructType readSchema() {
    return columns;
  }

  @Override
  public String description() {
    return request.table().sqlName();
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  /** Lets Spark broadcast {@code classes} in a join. */
  @Override
  public Statistics estimateStatistics() {
    return new Statistics() {
      @Override
      public OptionalLong sizeInBytes() {
        return request.table().isPartitioned()
            ? OptionalLong.empty()
            : OptionalLong.of(CLASSES_BYTES);
      }

      @Override
      public OptionalLong numRows() {
        return OptionalLong.empty();
      }
    };
  }

  @Override
  public synchronized InputPartition[] planInputPartitions() {
    if (partitions == null) {
      partitions =
          request.table().isPartitioned()
              ? InputException.unchecked(this::planDays)
              : new InputPartition[] {new WholeTable()};
    }
    return partitions;
  }

  /** Spark asks more than once, and each would be a broadcast. */
  @Override
  public synchronized PartitionReaderFactory createReaderFactory() {
    if (readers == null) {
      readers =
          new StoreReaders(
              SharedStorage.share(spark),
              request,
              columns,
              RowGroupFilter.of(request.table(), filters).orElse(null));
    }
    return readers;
  }

  private InputPartition[] planDays() throws IOException {
    Store store = new Store(new Storage(spark.hadoopConfiguration()), request.root());
    List<DaysOfSite> sites =
        DaysOfSite.find(
            store,
            Stream.of(Table.VOLUMES, request.table()).distinct().toList(),
            Pushdown.narrow(request.selection(), filters));
    long days = Math.max(1, sites.stream().mapToLong(DaysOfSite::count).sum());
    boolean isGates = request.table() == Table.GATES;
    int cores = spark.defaultParallelism();
    // A day of gates is hundreds of times the work of any other, so it gets more tasks.
    int daysPerTask =
        (int)
            Math.max(
                1 + days / USUAL_MOST_TASKS,
                Math.min(MOST_DAYS_PER_TASK, 1 + (days - 1) / ((isGates ? 32L : 1L) * cores)));
    int shares = isGates ? (int) Math.max(1, Math.min(MOST_TASKS_PER_DAY, 2L * cores / days)) : 1;
    return sites.stream()
        .flatMap(site -> site.split(daysPerTask).stream())
        .flatMap(
            run ->
                IntStream.range(0, shares)
                    .mapToObj(share -> new StoreReaders.DaysToRead(run, share, shares)))
        .toArray(InputPartition[]::new);
  }
}
