package dev.hailmark.store.write;

import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.store.VolumeRow;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What is to be done with a day's listed files.
 *
 * @param volumes one for each listed time, in order
 * @param settled the row that tells of each of the files that need no reading
 * @param untouched rows of files that gave no volume, and are not listed
 */
public record DayPlan(
    List<VolumePlan> volumes,
    Map<VolumeFiles, VolumeRow> settled,
    List<VolumeRow> untouched,
    StoredVolumeRows stored,
    DayWork work,
    boolean redo) {

  /** What becomes of one site and time. */
  public enum PlanAction {
    /** The store stays as it is. */
    KEEP,
    /** The store lacks the volume. */
    READ,
    /** It is read, and takes the stored one's place if it proves at least as complete. */
    REPLACE
  }

  /** The copies are those to read, in the order in which they are tried. */
  public record VolumePlan(Instant time, PlanAction action, List<VolumeFiles> copies) {}

  public List<DuplicateResolver> toRead() {
    return volumes.stream()
        .filter(volume -> volume.action() != PlanAction.KEEP)
        .map(volume -> new DuplicateResolver(volume.copies()))
        .toList();
  }
}
