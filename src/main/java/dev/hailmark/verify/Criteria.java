package dev.hailmark.verify;

import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.link.EventRule;
import dev.hailmark.verify.reports.GroundReport;
import dev.hailmark.verify.scores.HailThreshold;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * What counts as a report, as hail, and as a match between them.
 *
 * @param distanceKm from a report to the edge of a cell with hail
 * @param windowSeconds before or after a volume's time
 * @param minHailAreaKm2 of touching cells in one volume
 * @param tuningYears those on which thresholds are chosen; may be empty
 */
public record Criteria(
    double distanceKm,
    long windowSeconds,
    double minSizeMm,
    double maxRangeKm,
    double minHailAreaKm2,
    HailDefinition definition,
    EventRule events,
    Set<Integer> tuningYears)
    implements Serializable {

  public static final int USUAL_DISTANCE_KM = 10;
  public static final int USUAL_WINDOW_MINUTES = 15;

  public static Criteria usual(
      double maxRangeKm, double minHailAreaKm2, HailDefinition definition) {
    return new Criteria(
        USUAL_DISTANCE_KM,
        USUAL_WINDOW_MINUTES * 60,
        0,
        maxRangeKm,
        minHailAreaKm2,
        definition,
        EventRule.OF_FALSE_ALARMS,
        Set.of());
  }

  /** The chosen one first. */
  List<HailThreshold> thresholds() {
    return new HailThreshold(minHailAreaKm2, definition).andOthers();
  }

  public boolean isLargeEnough(GroundReport report) {
    return report.sizeMm() == null ? minSizeMm == 0 : report.sizeMm() >= minSizeMm;
  }
}
