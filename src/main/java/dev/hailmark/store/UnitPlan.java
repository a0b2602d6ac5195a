package dev.hailmark.store;

import dev.hailmark.archive.Candidate;
import dev.hailmark.archive.Part;
import dev.hailmark.archive.Slot;
import dev.hailmark.radar.Site;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The difference between what a unit holds and what was listed for it. */
public final class UnitPlan {
  /** Looks up what a stored volume would be classified with today. */
  public interface ConditionsNow {
    VolumeRow.Conditions of(Site site, Instant time) throws IOException;
  }

  /** Members of a bundle are read in the order in which they lie in it. */
  private static final Comparator<Part> READING_ORDER =
      Comparator.comparing((Part part) -> part.files().get(0).uri())
          .thenComparingLong(part -> part.members().isEmpty() ? 0 : part.members().get(0).offset());

  private final Unit unit;
  private final Commit before;
  private final List<Candidate> candidates;

  /** By source: the rows that the next commit has whatever the contests bring. */
  private final Map<String, VolumeRow> rows = new HashMap<>();

  private final Set<String> unchangedSources = new HashSet<>();
  private final List<VolumeRow> dropped = new ArrayList<>();
  private final List<Contest> contests = new ArrayList<>();

  private UnitPlan(Unit unit, Commit before, List<Candidate> candidates) {
    this.unit = unit;
    this.before = before;
    this.candidates = candidates;
  }

  public static UnitPlan of(Store store, UnitWork work, Commit before, ConditionsNow conditions)
      throws IOException {
    UnitPlan plan =
        new UnitPlan(
            work.unit(),
            before,
            SpreadVolumes.complete(work.candidates(), before, store.storage()));
    plan.keepCurrentRows(work.departed(), conditions);
    plan.planTheRest();
    return plan;
  }

  private void keepCurrentRows(Set<String> departed, ConditionsNow conditions) throws IOException {
    Set<String> touched = new HashSet<>(departed);
    candidates.forEach(candidate -> candidate.parts().forEach(part -> touched.add(part.uri())));
    Set<String> versions = candidates.stream().map(Candidate::version).collect(Collectors.toSet());
    for (VolumeRow row : before.rows()) {
      if (Collections.disjoint(row.partUris(), touched)) {
        rows.put(row.source(), row);
      } else if (versions.contains(row.version()) && !row.willRetry() && holds(row, conditions)) {
        rows.put(row.source(), row);
        unchangedSources.add(row.source());
      } else {
        dropped.add(row);
      }
    }
  }

  private boolean holds(VolumeRow row, ConditionsNow conditions) throws IOException {
    Slot hour = unit.hour();
    Instant time = row.time();
    return !row.status().isStored()
        || hour == null
        || time == null
        || row.conditions().equals(conditions.of(row.site(hour.site()), time));
  }

  private void planTheRest() {
    Set<Instant> unsettled = new HashSet<>(Commit.times(dropped));
    Map<Slot, List<Candidate>> readable = new HashMap<>();
    for (Candidate candidate : candidates) {
      boolean isNew = !unchangedSources.contains(candidate.source());
      if (candidate.refusal() == null) {
        Slot slot = Objects.requireNonNull(candidate.slot());
        readable.computeIfAbsent(slot, key -> new ArrayList<>()).add(candidate);
        if (isNew) {
          unsettled.add(slot.time());
        }
      } else if (isNew) {
        rows.put(candidate.source(), VolumeRow.refused(candidate, candidate.refusal()));
      }
    }
    readable.forEach(
        (slot, offers) -> {
          if (unsettled.contains(slot.time())) {
            planSlot(slot, offers);
          }
        });
    contests.sort(
        Comparator.comparing(
            contest -> contest.challengers().get(0).parts().get(0), READING_ORDER));
  }

  private void planSlot(Slot slot, List<Candidate> offers) {
    VolumeRow incumbent =
        rows.values().stream()
            .filter(row -> row.status().isStored() && slot.time().equals(row.time()))
            .findAny()
            .orElse(null);
    String heldBy = incumbent == null ? "" : incumbent.source();
    int rankToBeat =
        incumbent == null || incumbent.status() == Status.PARTIAL
            ? Integer.MAX_VALUE
            : offers.stream()
                .filter(offer -> offer.source().equals(heldBy))
                .mapToInt(Candidate::rank)
                .findAny()
                .orElse(0);
    List<Candidate> challengers = new ArrayList<>();
    for (Candidate offer : offers) {
      if (offer.source().equals(heldBy)) {
        continue;
      }
      if (offer.rank() < rankToBeat) {
        rows.remove(offer.source());
        unchangedSources.remove(offer.source());
        challengers.add(offer);
      } else {
        rows.put(offer.source(), VolumeRow.copy(offer));
      }
    }
    if (!challengers.isEmpty()) {
      challengers.sort(Candidate.PREFERENCE);
      contests.add(new Contest(slot, incumbent, challengers));
    }
  }

  public Unit unit() {
    return unit;
  }

  public List<Contest> contests() {
    return contests;
  }

  public List<Candidate> candidates() {
    return candidates;
  }

  public boolean isFinished(Candidate candidate) {
    return unchangedSources.contains(candidate.source());
  }

  public boolean changesNothing() {
    return dropped.isEmpty() && candidates.stream().allMatch(this::isFinished);
  }

  /** What the unit held when the plan was made. */
  public Commit before() {
    return before;
  }

  Map<String, VolumeRow> settledRows() {
    return rows;
  }

  /** The volumes whose rows in the other tables may change. */
  Set<Instant> timesInFlux() {
    Set<Instant> times = new HashSet<>(new Commit(dropped).storedTimes());
    contests.forEach(contest -> times.add(contest.slot().time()));
    return times;
  }
}
