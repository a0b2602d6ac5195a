package dev.hailmark.job.source;

import com.google.common.collect.Iterators;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.job.Shared;
import dev.hailmark.job.TaskEnvironment;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.UnreadableVolumes;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.radar.Volume;
import dev.hailmark.store.parquet.gates.GateBlock;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Classifies one volume sweep by sweep, and hands its gates to Spark in column batches. */
final class GateBatchReader implements PartitionReader<ColumnarBatch> {
  private final Iterator<GateBlock.Cursor> sweeps;
  private final List<GateVector> vectors;
  private final ColumnarBatch batch;
  private GateBlock.@Nullable Cursor cursor;

  private GateBatchReader(Iterator<GateBlock.Cursor> sweeps, List<GateVector> vectors) {
    this.sweeps = sweeps;
    this.vectors = vectors;
    batch = new ColumnarBatch(vectors.toArray(ColumnVector[]::new));
  }

  private static GateBatchReader of(
      TaskEnvironment environment, VolumeId id, Volume volume, StructType columns)
      throws IOException {
    environment.logWarnings(id, volume);
    Recipe recipe = environment.recipe();
    VolumePipeline pipeline = VolumePipeline.of(id, volume, recipe, environment.files());
    GateBlock block = new GateBlock(volume.site(), recipe.scheme().classes(), recipe.gates());
    return new GateBatchReader(
        Iterators.transform(
            volume.dualPolSweeps().iterator(), sweep -> block.over(pipeline.classify(sweep))),
        Arrays.stream(columns.fields())
            .map(field -> new GateVector(field, id, block.classNames()))
            .toList());
  }

  @Override
  public boolean next() {
    int rows = cursor == null ? 0 : cursor.advance();
    while (rows == 0 && sweeps.hasNext()) {
      cursor = sweeps.next();
      rows = cursor.advance();
    }
    for (GateVector vector : rows == 0 ? List.<GateVector>of() : vectors) {
      vector.load(Objects.requireNonNull(cursor), rows);
    }
    batch.setNumRows(rows);
    return rows > 0;
  }

  @Override
  public ColumnarBatch get() {
    return batch;
  }

  @Override
  public void close() {
    batch.close();
  }

  record Factory(
      Shared<TaskEnvironment> environment, StructType columns, UnreadableVolumes unreadable)
      implements PartitionReaderFactory {

    @Override
    public boolean supportColumnarReads(InputPartition partition) {
      return true;
    }

    @Override
    public PartitionReader<InternalRow> createReader(InputPartition partition) {
      throw new UnsupportedOperationException("The radar source gives column batches only");
    }

    @Override
    public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
      TaskEnvironment shared = environment.get();
      DuplicateResolver.Chosen chosen =
          ((RadarScan.VolumePartition) partition)
              .volume()
              .read(shared.reader(), unreadable::report);
      return chosen == null
          ? new GateBatchReader(Collections.emptyIterator(), List.of())
          : InputException.unchecked(
              () -> of(shared, chosen.files().id(), chosen.volume(), columns));
    }
  }
}
