package dev.hailmark.tune;

import com.google.common.collect.Sets;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.text.Amounts;
import dev.hailmark.verify.reports.ReportingPeriod;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The volumes that a fit does not see, so that they can judge it.
 *
 * @param unit {@code NONE} if there was nothing to hold out
 * @param held names days or volumes
 */
public record HoldOut(HoldOutUnit unit, Set<String> held) implements Serializable {
  private static final int ONE_IN = 3;

  /** What is held out whole. */
  public enum HoldOutUnit {
    /** From 12 UTC, as in {@code verify}, and at every radar. */
    DAYS,
    VOLUMES,
    NONE;

    private String of(VolumeId id) {
      return this == DAYS
          ? LocalDate.ofEpochDay(ReportingPeriod.reportDayOf(id.time().getEpochSecond())).toString()
          : id.site() + " " + id.time();
    }
  }

  /**
   * A third, at random, by the first of the units that parts the volumes with evidence.
   *
   * @param others volumes with no label or report, of which a third is held out too
   */
  public static HoldOut choose(
      List<HoldOutUnit> units, List<VolumeId> withEvidence, List<VolumeId> others, long seed) {
    for (HoldOutUnit unit : units) {
      Set<String> telling = withEvidence.stream().map(unit::of).collect(Collectors.toSet());
      if (unit != HoldOutUnit.NONE && telling.size() > 1) {
        Set<String> rest = others.stream().map(unit::of).collect(Collectors.toSet());
        Set<String> held = new TreeSet<>(third(telling, seed));
        held.addAll(third(Sets.difference(rest, telling), seed));
        return new HoldOut(unit, held);
      }
    }
    return new HoldOut(HoldOutUnit.NONE, Set.of());
  }

  private static List<String> third(Set<String> names, long seed) {
    return names.stream()
        .sorted(Comparator.comparingDouble(name -> Reservoir.keys(seed, name).nextDouble()))
        .limit(Math.round((double) names.size() / ONE_IN))
        .toList();
  }

  public boolean holds(VolumeId id) {
    return held.contains(unit.of(id));
  }

  /** Such as "2 days (2021-06-25, 2021-07-29)". */
  String inWords() {
    int most = 5;
    return "%s (%s%s)"
        .formatted(
            Amounts.count(held.size(), unit == HoldOutUnit.DAYS ? "day" : "volume"),
            held.stream().limit(most).map(Amounts::printable).collect(Collectors.joining(", ")),
            held.size() > most ? ", ..." : "");
  }
}
