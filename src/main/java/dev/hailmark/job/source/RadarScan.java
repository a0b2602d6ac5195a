package dev.hailmark.job.source;

import dev.hailmark.archive.Selection;
import dev.hailmark.job.Identification;
import dev.hailmark.job.Shared;
import dev.hailmark.job.TaskEnvironment;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.text.InputException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** One query's reading of the {@code radar} source: a partition for each volume. */
final class RadarScan implements Scan, Batch {
  record VolumePartition(DuplicateResolver volume) implements InputPartition {}

  private final SourceRequest request;
  private final Selection selection;
  private final StructType columns;
  private final JavaSparkContext spark =
      JavaSparkContext.fromSparkContext(SparkSession.active().sparkContext());
  private @Nullable Shared<TaskEnvironment> environment;
  private InputPartition @Nullable [] partitions;

  RadarScan(SourceRequest request, Selection selection, StructType columns) {
    this.request = request;
    this.selection = selection;
    this.columns = columns;
  }

  @Override
  public StructType readSchema() {
    return columns;
  }

  @Override
  public String description() {
    return "radar, sites: "
        + (selection.sites() == null ? "all" : selection.sites())
        + (selection.includesEveryTime()
            ? ""
            : ", from " + selection.from() + " to " + selection.to());
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public synchronized InputPartition[] planInputPartitions() {
    if (partitions == null) {
      partitions =
          InputException.unchecked(
                  () -> Identification.volumes(spark, environment(), request.inputs(), selection))
              .stream()
              .map(VolumePartition::new)
              .toArray(InputPartition[]::new);
    }
    return partitions;
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new GateBatchReader.Factory(environment(), columns, request.unreadable());
  }

  private synchronized Shared<TaskEnvironment> environment() {
    if (environment == null) {
      environment =
          InputException.unchecked(
              () -> TaskEnvironment.share(spark, request.hadoop(), request.recipe()));
    }
    return environment;
  }
}
