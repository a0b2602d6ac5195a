package dev.hailmark.job;

import dev.hailmark.archive.Candidate;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.Slot;
import dev.hailmark.archive.Uris;
import dev.hailmark.classify.SweepClassifier;
import dev.hailmark.io.InputException;
import dev.hailmark.job.SourceRequest.OnFailure;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.store.Contest;
import dev.hailmark.store.GateBlock;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Classifies one volume sweep by sweep, and hands its gates to Spark in column batches. */
final class GateBatchReader implements PartitionReader<ColumnarBatch> {
  private final Iterator<Sweep> sweeps;
  private final SweepClassifier classifier;
  private final GateBlock block;
  private final List<GateVector> vectors;
  private final ColumnarBatch batch;
  private GateBlock.@Nullable Cursor cursor;

  private GateBatchReader(Environment environment, Slot slot, Volume volume, StructType columns)
      throws IOException {
    Recipe recipe = environment.recipe();
    sweeps = volume.sweeps().stream().filter(Sweep::isDualPol).iterator();
    classifier =
        new SweepClassifier(
            recipe.scheme(),
            volume,
            environment.heightsAt(volume.site(), slot.time()),
            recipe.zdrOffsets().offsetDb(slot.site(), slot.time()));
    block = new GateBlock(volume.site(), recipe.scheme().classes(), recipe.gates());
    vectors =
        Arrays.stream(columns.fields())
            .map(field -> new GateVector(field, slot, block.classNames()))
            .toList();
    batch = new ColumnarBatch(vectors.toArray(ColumnVector[]::new));
  }

  @Override
  public boolean next() {
    while (true) {
      int rows = cursor == null ? 0 : cursor.advance();
      if (cursor != null && rows > 0) {
        for (GateVector vector : vectors) {
          vector.load(cursor, rows);
        }
        batch.setNumRows(rows);
        return true;
      }
      if (!sweeps.hasNext()) {
        return false;
      }
      cursor = block.over(classifier.classify(sweeps.next()));
    }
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
      Broadcast<Sealed<Environment>> environment, StructType columns, OnFailure onFailure)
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
      Environment shared = environment.value().get();
      List<Candidate> candidates = ((SourcePlanner.Offers) partition).candidates();
      Candidate first = candidates.get(0);
      if (first.refusal() != null) {
        report(first, first.refusal());
        return new NoGates();
      }
      VolumeReader reader = new VolumeReader(shared.storage(), shared.recipe().reading());
      Slot slot = Objects.requireNonNull(first.slot());
      Contest.Winner winner =
          new Contest(slot, null, candidates).decide(candidate -> read(candidate, reader)).winner();
      try {
        return winner == null
            ? new NoGates()
            : new GateBatchReader(shared, slot, winner.volume(), columns);
      } catch (IOException e) {
        throw new InputException(String.valueOf(e.getMessage()), e);
      }
    }

    private Contest.Reading read(Candidate candidate, VolumeReader reader) {
      Contest.Reading reading = reader.read(candidate);
      if (reading.refusal() != null) {
        report(candidate, reading.refusal());
      }
      return reading;
    }

    /**
     * A storage fault always fails the task, because the same query might have more rows next time.
     */
    private void report(Candidate candidate, Refusal refusal) {
      String message = "Cannot read " + Uris.display(candidate.source()) + ": " + refusal.reason();
      if (refusal.verdict() == Refusal.Verdict.FAILED && onFailure == OnFailure.WARN) {
        LoggerFactory.getLogger(RadarSource.class).warn("{}", message);
      } else if (refusal.verdict() != Refusal.Verdict.SKIPPED) {
        throw new InputException(message);
      }
    }
  }

  private static final class NoGates implements PartitionReader<ColumnarBatch> {
    @Override
    public boolean next() {
      return false;
    }

    @Override
    public ColumnarBatch get() {
      throw new NoSuchElementException();
    }

    @Override
    public void close() {}
  }
}
