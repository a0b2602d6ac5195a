package dev.hailmark.store.write;

import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.pipeline.ClassifiedVolume;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.store.CommittedFile;
import dev.hailmark.store.parquet.gates.GateFile;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What came of the files that offer one volume.
 *
 * @param losers why each file that is not stored is not
 * @param storedGates the winner's gates, once they are in the store
 */
public record VolumeResult(
    DuplicateResolver offers,
    Map<VolumeFiles, Refusal> losers,
    @Nullable Storable winner,
    @Nullable CommittedFile storedGates) {

  public VolumeResult(
      DuplicateResolver offers, Map<VolumeFiles, Refusal> losers, @Nullable Storable winner) {
    this(offers, losers, winner, null);
  }

  /** The volume that is to be stored. */
  public record Storable(VolumeFiles files, ClassifiedVolume volume, @Nullable GateFile gates) {}
}
