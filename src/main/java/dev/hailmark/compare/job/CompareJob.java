package dev.hailmark.compare.job;

import dev.hailmark.compare.ComparedGates;
import dev.hailmark.compare.SchemeComparison;
import dev.hailmark.job.Shared;
import dev.hailmark.labels.VolumeLabels;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** Counts a comparison over an archive. */
public final class CompareJob {
  private CompareJob() {}

  /** With labels, only the volumes that have some are read. */
  public static ComparedGates run(
      ArchivePass archive, SchemeComparison comparison, @Nullable SharedLabels labels) {
    ComparedGates counted =
        ArchivePass.sum(
            byVolume(archive, comparison, labels),
            each -> each,
            comparison.none(),
            ComparedGates::plus);
    if (labels != null) {
      labels.account(counted, archive.progress());
    }
    return counted;
  }

  public static JavaRDD<ArchivePass.VolumeValue<ComparedGates>> byVolume(
      ArchivePass archive, SchemeComparison comparison, @Nullable SharedLabels labels) {
    Shared<SchemeComparison> shared = new Shared<>(archive.spark(), comparison);
    return archive.map(
        id -> labels == null || labels.covers(id),
        (id, pipeline) ->
            shared.get().of(pipeline, labels == null ? VolumeLabels.NONE : labels.of(id)));
  }
}
