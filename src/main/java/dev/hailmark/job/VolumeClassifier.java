package dev.hailmark.job;

import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.pipeline.GatePolicy;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.store.parquet.gates.GateWriter;
import dev.hailmark.store.write.VolumeResult;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Takes one site and time from its files to what every table stores, without touching the store.
 */
record VolumeClassifier(Recipe recipe, DataFiles files) {
  VolumeResult run(
      DuplicateResolver offers, Function<VolumeFiles, DuplicateResolver.Decoded> reader)
      throws IOException {
    DuplicateResolver.Resolution resolution = offers.resolve(reader);
    DuplicateResolver.Winner winner = resolution.winner();
    Map<VolumeFiles, Refusal> losers = resolution.losers();
    try {
      return new VolumeResult(
          offers, losers, winner == null ? null : classify(offers.id(), winner));
    } catch (RuntimeException | OutOfMemoryError e) {
      VolumeFiles source = Objects.requireNonNull(winner).files();
      losers.put(source, Refusal.ofOwnFault(e, source.source()));
      return new VolumeResult(offers, losers, null);
    }
  }

  private VolumeResult.Storable classify(VolumeId id, DuplicateResolver.Winner winner)
      throws IOException {
    VolumePipeline pipeline = VolumePipeline.of(id, winner.volume(), recipe, files);
    if (recipe.gates() == GatePolicy.NONE) {
      return new VolumeResult.Storable(winner.files(), pipeline.run(sweep -> {}), null);
    }
    try (GateWriter writer =
        new GateWriter(
            winner.volume().site(), id.time(), recipe.scheme().classes(), recipe.gates())) {
      return new VolumeResult.Storable(winner.files(), pipeline.run(writer::add), writer.finish());
    }
  }
}
