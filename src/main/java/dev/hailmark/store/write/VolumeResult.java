package dev.hailmark.store.write;

import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.pipeline.ClassifiedVolume;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.store.parquet.gates.GateFile;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What came of the copies of one volume.
 *
 * @param refused why each that is not stored is not
 */
public record VolumeResult(
    DuplicateResolver copies, Map<VolumeFiles, Refusal> refused, @Nullable Storable chosen) {

  /** The volume that is to be stored. */
  public record Storable(VolumeFiles files, ClassifiedVolume volume, @Nullable GateFile gates) {}

  public VolumeId id() {
    return copies.first().id();
  }
}
