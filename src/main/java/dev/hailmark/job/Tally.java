package dev.hailmark.job;

import dev.hailmark.archive.Candidate;
import dev.hailmark.archive.Uris;
import dev.hailmark.store.Commit;
import dev.hailmark.store.Status;
import dev.hailmark.store.UnitPlan;
import dev.hailmark.store.VolumeRow;
import java.io.Serializable;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What became of the files that a job selected, whether in this run or an earlier one.
 *
 * @param examples the first few that are not {@code ok}, worst first
 * @param bands how many stored volumes each has; {@link #UNKNOWN_BAND} for those that do not say
 */
public record Tally(
    Map<Status, Long> statuses,
    long measuredGates,
    long storedGates,
    long estimatedFreezingLevels,
    Map<String, Long> bands,
    List<Example> examples)
    implements Serializable {

  public static final String UNKNOWN_BAND = "unknown";
  static final Tally EMPTY = new Tally(Map.of(), 0, 0, 0, Map.of(), List.of());
  private static final int MOST_EXAMPLES = 10;

  /** A file and why it is not {@code ok}. */
  public record Example(Status status, String source, String reason) implements Serializable {}

  static Tally of(UnitPlan plan, Commit commit) {
    Set<String> selected =
        plan.candidates().stream().map(Candidate::source).collect(Collectors.toSet());
    return commit.rows().stream()
        .filter(row -> selected.contains(row.source()))
        .map(Tally::of)
        .reduce(EMPTY, Tally::plus);
  }

  private static Tally of(VolumeRow row) {
    String reason = row.reason();
    return new Tally(
        Map.of(row.status(), 1L),
        row.measuredGates(),
        row.storedGates(),
        row.hasEstimatedFreezingLevel() ? 1 : 0,
        row.status().isStored()
            ? Map.of(Objects.requireNonNullElse(row.band(), UNKNOWN_BAND), 1L)
            : Map.of(),
        reason == null
            ? List.of()
            : List.of(new Example(row.status(), Uris.display(row.source()), reason)));
  }

  public long count(Status status) {
    return statuses.getOrDefault(status, 0L);
  }

  public long storedVolumes() {
    return count(Status.OK) + count(Status.PARTIAL);
  }

  Tally plus(Tally other) {
    return new Tally(
        add(new EnumMap<>(Status.class), statuses, other.statuses),
        measuredGates + other.measuredGates,
        storedGates + other.storedGates,
        estimatedFreezingLevels + other.estimatedFreezingLevels,
        add(new TreeMap<>(), bands, other.bands),
        Stream.concat(examples.stream(), other.examples.stream())
            .sorted(Comparator.comparing(Example::status).reversed().thenComparing(Example::source))
            .limit(MOST_EXAMPLES)
            .toList());
  }

  private static <K> Map<K, Long> add(Map<K, Long> sum, Map<K, Long> first, Map<K, Long> second) {
    sum.putAll(first);
    second.forEach((key, count) -> sum.merge(key, count, Long::sum));
    return sum;
  }
}
