package dev.hailmark.api;

import dev.hailmark.job.ClassifyJob;
import dev.hailmark.job.RunSummary;
import dev.hailmark.store.VolumeStatus;

/**
 * What became of the files that {@link Hailmark#reanalyse} selected, in that run or an earlier one.
 * The store's {@code volumes} table has a row for each, with its reason.
 */
public final class Reanalysis {
  private final RunSummary summary;
  private final long volumesRead;

  Reanalysis(ClassifyJob.ClassifyResult result) {
    summary = result.summary();
    volumesRead = result.plan().remaining().volumes();
  }

  /** The volumes that this run read, because the store lacked them. */
  public long volumesRead() {
    return volumesRead;
  }

  /** The volumes that are stored whole. */
  public long ok() {
    return summary.count(VolumeStatus.OK);
  }

  /** The volumes that are cut or damaged, and whose sound rays are stored. */
  public long partial() {
    return summary.count(VolumeStatus.PARTIAL);
  }

  /** The files that are something else, such as single-pol volumes and copies. */
  public long skipped() {
    return summary.count(VolumeStatus.SKIPPED);
  }

  /** The volumes that could not be read. With any, {@code classify} would exit with 3. */
  public long failed() {
    return summary.count(VolumeStatus.FAILED);
  }

  /** Those of the {@link #failed} that no earlier run had recorded as failed. */
  public long newFailures() {
    return summary.newFailures();
  }

  /** The gates that have all four dual-pol moments. */
  public long measuredGates() {
    return summary.measuredGates();
  }

  /** The rows in {@code gates}. */
  public long storedGates() {
    return summary.storedGates();
  }

  /** The volumes whose freezing level is only a rough estimate from latitude and season. */
  public long estimatedFreezingLevels() {
    return summary.warnings().estimated();
  }

  @Override
  public String toString() {
    return "%d ok, %d partial, %d skipped, %d failed; %d read in this run"
        .formatted(ok(), partial(), skipped(), failed(), volumesRead);
  }
}
