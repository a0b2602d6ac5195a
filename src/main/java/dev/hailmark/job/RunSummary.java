package dev.hailmark.job;

import dev.hailmark.archive.Selection;
import dev.hailmark.health.FlagSummary;
import dev.hailmark.pipeline.RunWarnings;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.store.VolumeStatus;
import dev.hailmark.store.write.NextDay;
import dev.hailmark.store.write.StoredDay;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What became of the files that a job selected, whether in this run or an earlier one.
 *
 * @param newFailures those of the failed that the store did not have as failed before
 * @param olderMethods stored volumes that an earlier method classified
 * @param examples the first that are not {@code ok}: new failures, and then the worst
 */
public record RunSummary(
    Map<VolumeStatus, Long> statuses,
    long newFailures,
    long measuredGates,
    long storedGates,
    long olderMethods,
    List<Example> examples,
    RunWarnings warnings,
    FlagSummary flags)
    implements Serializable {

  static final RunSummary EMPTY =
      new RunSummary(Map.of(), 0, 0, 0, 0, List.of(), RunWarnings.NONE, FlagSummary.NONE);
  private static final int MOST_EXAMPLES = 100;
  private static final Comparator<Example> WORST_FIRST =
      Comparator.comparing(Example::isNewFailure)
          .thenComparing(Example::status)
          .reversed()
          .thenComparing(Example::source);

  /** A file and why it is not {@code ok}. */
  public record Example(VolumeStatus status, boolean isNewFailure, String source, String reason)
      implements Serializable {}

  /** A volume that the store has lost counts too, though no file of it may be left to list. */
  static RunSummary of(StoredDay before, NextDay next, Selection selection) {
    String site = before.folder().day().site();
    Stream<VolumeRow> lost =
        next.rows().stream()
            .filter(
                row ->
                    row.isLost() && selection.includes(site, Objects.requireNonNull(row.time())));
    Set<String> failedBefore = before.failedVersions();
    return Stream.concat(next.outcomes().stream(), lost)
        .distinct()
        .map(
            row ->
                of(
                    site,
                    row,
                    row.status() == VolumeStatus.FAILED && !failedBefore.contains(row.version())))
        .reduce(EMPTY, RunSummary::plus);
  }

  private static RunSummary of(String site, VolumeRow row, boolean isNewFailure) {
    String reason = row.reason();
    return new RunSummary(
        Map.of(row.status(), 1L),
        isNewFailure ? 1 : 0,
        row.measuredGates(),
        row.storedGates(),
        row.isOfOlderMethod() ? 1 : 0,
        reason == null
            ? List.of()
            : List.of(new Example(row.status(), isNewFailure, Uris.display(row.source()), reason)),
        row.status().isStored()
            ? RunWarnings.of(
                row.site(site),
                Objects.requireNonNull(row.time()),
                row.band(),
                row.hasEstimatedFreezingLevel())
            : RunWarnings.NONE,
        row.flags(site));
  }

  public long count(VolumeStatus status) {
    return statuses.getOrDefault(status, 0L);
  }

  public long storedVolumes() {
    return count(VolumeStatus.OK) + count(VolumeStatus.PARTIAL);
  }

  RunSummary plus(RunSummary other) {
    Map<VolumeStatus, Long> both = new HashMap<>(statuses);
    other.statuses.forEach((status, count) -> both.merge(status, count, Long::sum));
    return new RunSummary(
        both,
        newFailures + other.newFailures,
        measuredGates + other.measuredGates,
        storedGates + other.storedGates,
        olderMethods + other.olderMethods,
        Stream.concat(examples.stream(), other.examples.stream())
            .sorted(WORST_FIRST)
            .limit(MOST_EXAMPLES)
            .toList(),
        warnings.plus(other.warnings),
        flags.plus(other.flags));
  }
}
