package dev.hailmark.store.write;

import com.google.common.collect.Maps;
import dev.hailmark.archive.IdentifiedPart;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.format.pieces.SweepSet;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.store.VolumeStatus;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A day's next rows of {@code volumes}, by the store's one rule: a sound volume is replaced only by
 * a sound one of the same site and time that is at least as complete, unless the user says {@code
 * --redo}.
 *
 * @param outcomes what became of the listed files, and the volumes that they gave way to
 * @param newTimes of the volumes that are stored anew
 */
public record NextDay(List<VolumeRow> rows, Set<VolumeRow> outcomes, Set<Instant> newTimes) {

  /** {@code results} has the row of each of the files that the plan wanted read. */
  public static NextDay of(DayPlan plan, Map<VolumeFiles, VolumeRow> results) {
    Map<Instant, VolumeRow> volumes = new HashMap<>(plan.stored().own());
    Map<VolumeFiles, VolumeRow> outcomes = new HashMap<>(plan.settled());
    Set<Instant> newTimes = new HashSet<>();
    results.forEach(
        (files, result) -> {
          VolumeRow row = result.status().isStored() ? admit(result, files, plan) : result;
          if (row.status().isStored()) {
            VolumeRow old = volumes.put(files.id().time(), row);
            outcomes.replaceAll(
                (other, its) -> its.equals(old) ? VolumeRow.refused(other, Refusal.COPY) : its);
            newTimes.add(files.id().time());
          }
          outcomes.put(files, row);
        });
    volumes.values().removeAll(superseded(plan, outcomes));
    volumes.values().removeIf(row -> row.isMadeOnlyOf(plan.work().misdated()));
    List<VolumeRow> rows = new ArrayList<>(volumes.values());
    rows.addAll(plan.untouched());
    // A passing fault on a stored volume's file is told to the user, and leaves the store as it is.
    Set<String> storedUris =
        volumes.values().stream()
            .filter(row -> row.status().isStored())
            .flatMap(row -> row.partUris().stream())
            .collect(Collectors.toSet());
    outcomes.values().stream()
        .filter(row -> !row.isVolume())
        .filter(row -> !row.willRetry() || Collections.disjoint(storedUris, row.partUris()))
        .forEach(rows::add);
    Set<VolumeRow> told = new HashSet<>(outcomes.values());
    outcomes.forEach(
        (files, row) -> {
          if (files.refusal() == null && row.status() == VolumeStatus.SKIPPED) {
            plan.stored().soundAs(files).stream()
                .filter(
                    old -> volumes.containsValue(old) || !plan.stored().own().containsValue(old))
                .forEach(told::add);
          }
        });
    return new NextDay(rows, told, newTimes);
  }

  /** The row of a volume that was read, or else why it is not stored. */
  private static VolumeRow admit(VolumeRow read, VolumeFiles files, DayPlan plan) {
    for (VolumeRow old : plan.stored().soundAs(files)) {
      // One with sweeps of other volumes too was joined wrongly, and is no measure.
      if (!plan.redo() && files.sweeps().covers(old.sweeps()) && !isAsComplete(read, files, old)) {
        boolean isOwnFile = !Collections.disjoint(old.partUris(), files.uris());
        return read.refused(isOwnFile ? Refusal.LESS_COMPLETE : Refusal.COPY);
      }
    }
    return read;
  }

  private static boolean isAsComplete(VolumeRow read, VolumeFiles files, VolumeRow old) {
    if (read.status() == VolumeStatus.OK) {
      return read.sweepCount().orElse(Integer.MAX_VALUE) >= old.sweepCount().orElse(0);
    }
    // If a whole volume's files are all here as they were, the defect lies in what is new.
    boolean hasItsFiles =
        read.version().equals(old.version())
            || (!old.pieces().isEmpty()
                && old.pieces().stream()
                    .allMatch(piece -> files.parts().stream().anyMatch(piece.part()::isLike)));
    return read.measuredGates() >= old.measuredGates()
        && (old.status() == VolumeStatus.PARTIAL || hasItsFiles);
  }

  /**
   * Old volumes that are now stored under another time, perhaps in another day, or were joined
   * wrongly.
   */
  private static Set<VolumeRow> superseded(DayPlan plan, Map<VolumeFiles, VolumeRow> outcomes) {
    Map<VolumeFiles, VolumeRow> current =
        new HashMap<>(Maps.filterValues(outcomes, row -> row.status().isStored()));
    for (VolumeFiles files : plan.work().elsewhere()) {
      plan.stored().soundAs(files).stream()
          .filter(row -> plan.redo() ? row.version().equals(files.version()) : isOfAll(row, files))
          .findFirst()
          .ifPresent(row -> current.put(files, row));
    }
    Set<VolumeRow> kept = Set.copyOf(current.values());
    SweepSet accounted =
        plan.work()
            .sweeps()
            .plus(
                IdentifiedPart.sweeps(
                    kept.stream().flatMap(row -> row.pieces().stream()).toList()));
    return current.keySet().stream()
        .flatMap(files -> plan.stored().sameAs(files).stream())
        .filter(old -> !kept.contains(old))
        .filter(old -> plan.redo() || old.isLost() || accounted.covers(old.sweeps()))
        .collect(Collectors.toSet());
  }

  private static boolean isOfAll(VolumeRow row, VolumeFiles files) {
    return row.sweeps().covers(files.sweeps()) && files.allSweeps().covers(row.sweeps());
  }
}
