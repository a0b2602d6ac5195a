package dev.hailmark.climate.scans;

import dev.hailmark.events.CellEvidence;
import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.events.SwathCell;
import dev.hailmark.events.TrackingRules;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;

/**
 * What counts as hail, and as time that was observed.
 *
 * @param maxGap the longest time that one volume may stand for
 */
public record HailRules(
    double maxRangeKm,
    Duration maxGap,
    HailCalendar calendar,
    TrackingRules tracking,
    HailDefinition definition)
    implements Serializable {

  public HailRules by(HailBy by) {
    return new HailRules(maxRangeKm, maxGap, calendar, tracking, definition.by(by));
  }

  public HailRules atAnyRange() {
    return new HailRules(Double.POSITIVE_INFINITY, maxGap, calendar, tracking, definition);
  }

  /** Of one volume. */
  public List<SwathCell> hailOf(long second, List<CellEvidence> cells) {
    return definition.hailOf(second, cells, maxRangeKm);
  }

  /** Of a stored cell, by its {@link SwathCell#key}. */
  public boolean isInRange(Site site, int key) {
    return Place.of(site).distanceM(SwathCell.centreOf(key)) <= maxRangeKm * 1000;
  }
}
