package dev.hailmark.job;

import com.google.common.collect.Maps;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.job.flow.VolumeFlow;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.pipeline.GatePolicy;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.pipeline.VolumeReader;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.parquet.gates.GateWriter;
import dev.hailmark.store.write.DayWriter;
import dev.hailmark.store.write.VolumeResult;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;

/** The way of a task's volumes from their files to the writers of their days. */
final class ClassifySteps implements VolumeFlow.VolumeSteps<DuplicateResolver, VolumeResult> {
  private final TaskEnvironment shared;
  private final Map<SiteDay, DayWriter> writers;
  private final Counters counters;
  private final VolumeReader reader;

  ClassifySteps(TaskEnvironment shared, Map<SiteDay, DayWriter> writers, Counters counters) {
    this.shared = shared;
    this.writers = writers;
    this.counters = counters;
    reader = shared.reader();
  }

  /** The volumes that the writers wait for, until the time is up. */
  Iterator<DuplicateResolver> toReadFor(Duration time) {
    List<DuplicateResolver> volumes =
        writers.values().stream()
            .flatMap(writer -> writer.toRead().stream())
            .sorted(Comparator.comparing(DuplicateResolver::first, VolumeFiles.READING_ORDER))
            .toList();
    Instant end = Instant.now().plus(time);
    return volumes.stream().takeWhile(volume -> Instant.now().isBefore(end)).iterator();
  }

  @Override
  public VolumeFiles files(DuplicateResolver volume) {
    return volume.first();
  }

  @Override
  public Callable<VolumeResult> fetch(DuplicateResolver volume) {
    Supplier<DuplicateResolver.Decoded> first = reader.fetch(volume.first());
    return () ->
        classify(
            volume,
            volume.resolve(copy -> copy.equals(volume.first()) ? first.get() : reader.read(copy)));
  }

  @Override
  public void store(VolumeResult result) throws IOException {
    writer(result).storeGates(result);
  }

  @Override
  public void finish(VolumeResult result) throws IOException {
    if (TaskContext.get().isInterrupted()) {
      throw new InterruptedIOException("The task was stopped, as when its twin has won");
    }
    shared.keepFetched();
    if (result.chosen() != null) {
      shared.keepTerrain(result.chosen().volume().volume().site());
    }
    writer(result).add(result);
    result.copies().copies().forEach(copy -> counters.addRead(copy.bytes()));
  }

  private VolumeResult classify(DuplicateResolver volume, DuplicateResolver.Resolution decoded)
      throws IOException {
    DuplicateResolver.Chosen chosen = decoded.chosen();
    try {
      return new VolumeResult(volume, decoded.refused(), chosen == null ? null : classify(chosen));
    } catch (RuntimeException | OutOfMemoryError e) {
      // The fault is ours, so no copy is set aside for good.
      Refusal fault = Refusal.ofOwnFault(e, volume.first().source());
      return new VolumeResult(volume, Maps.toMap(volume.copies(), copy -> fault), null);
    }
  }

  private VolumeResult.Storable classify(DuplicateResolver.Chosen chosen) throws IOException {
    Recipe recipe = shared.recipe();
    VolumeId id = chosen.files().id();
    VolumePipeline pipeline = VolumePipeline.of(id, chosen.volume(), recipe, shared.files());
    if (recipe.gates() == GatePolicy.NONE) {
      return new VolumeResult.Storable(chosen.files(), pipeline.run(sweep -> {}), null);
    }
    try (GateWriter gates =
        new GateWriter(
            chosen.volume().site(), id.time(), recipe.scheme().classes(), recipe.gates())) {
      return new VolumeResult.Storable(chosen.files(), pipeline.run(gates::add), gates.finish());
    }
  }

  private DayWriter writer(VolumeResult result) {
    return Objects.requireNonNull(writers.get(SiteDay.of(result.id())));
  }
}
