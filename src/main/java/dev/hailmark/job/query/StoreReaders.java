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
import dev.hailmark.store.parquet.TableColumn;
import dev.hailmark.store.parquet.TableScan;
import dev.hailmark.store.weights.VolumeWeight;
import dev.hailmark.store.weights.VolumeWeights;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.filter2.predicate.FilterPredicate;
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
 * @param rowGroups by which row groups are passed over
 */
record StoreReaders(
    Shared<SharedStorage> storage,
    StoreSource.TableRequest request,
    StructType columns,
    @Nullable FilterPredicate rowGroups)
    implements PartitionReaderFactory {
  /** Of each day's files it takes every {@code shares}th, from {@code share} on. */
  record DaysToRead(DaysOfSite days, int share, int shares) implements InputPartition {}

  /** {@code weights} is by volume time, and empty unless they were asked for. */
  record FilesOfDay(SiteDay day, List<ByteSource> files, Map<Instant, VolumeWeight> weights) {}

  @Override
  public boolean supportColumnarReads(InputPartition partition) {
    return true;
  }

  @Override
  public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
    List<String> names = List.of(columns.fieldNames());
    List<TableColumn> read =
        request.table().fields().stream()
            .filter(
                field ->
                    names.contains(field.name())
                        || (request.maxGapSeconds() != null
                            && field.name().equals(SparkSchemas.VOLUME_TIME)))
            .toList();
    return new StoreBatchReader(
        days(partition), file -> new TableScan(file, read, rowGroups), vectors());
  }

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    throw new UnsupportedOperationException("A store is read in columns");
  }

  private List<DayVector> vectors() {
    List<String> own = List.of(SparkSchemas.of(request.table()).fieldNames());
    return Stream.of(columns.fields())
        .map(
            field -> own.contains(field.name()) ? new StoredVector(field) : new WeightVector(field))
        .toList();
  }

  private Iterator<FilesOfDay> days(InputPartition partition) {
    Store store = new Store(storage.get().get(), request.root());
    if (partition instanceof DaysToRead some) {
      Long maxGap = request.maxGapSeconds();
      VolumeWeights weights =
          maxGap == null ? null : new VolumeWeights(store, Duration.ofSeconds(maxGap));
      return Parallel.mapLazily(
          some.days().list().iterator(),
          day ->
              new FilesOfDay(
                  day, filesOf(store, day, some), weights == null ? Map.of() : weights.of(day)));
    }
    ByteSource classes = InputException.unchecked(() -> Manifest.require(store).readClasses(store));
    return List.of(new FilesOfDay(SiteDay.UNKNOWN, List.of(classes), Map.of())).iterator();
  }

  private List<ByteSource> filesOf(Store store, SiteDay day, DaysToRead some) throws IOException {
    List<ByteSource> files = DayReader.files(store, day, request.table(), request.checked());
    return IntStream.range(0, files.size())
        .filter(index -> index % some.shares() == some.share())
        .mapToObj(files::get)
        .toList();
  }
}
