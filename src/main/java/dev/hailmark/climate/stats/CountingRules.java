package dev.hailmark.climate.stats;

import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.events.TrackingRules;
import dev.hailmark.events.link.EventRule;
import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What a climatology counts, and how. Times are seconds since 1970, UTC.
 *
 * @param dayStartHour of UTC. A day is named for the date on which it starts, and months, seasons
 *     and years are made of such days
 * @param minHailAreaKm2 the hail that one volume must show in one core, and in one cell
 * @param maxGap the longest time that one volume may stand for
 * @param minCoverage the share of one month for which each calendar month of a rate must be seen
 * @param ratedMonths the calendar months that rates add up; no others are counted
 * @param ground with the scans alone, days seen in part are also scaled up by their time
 */
public record CountingRules(
    AnalysisGrid grid,
    double maxRangeKm,
    int dayStartHour,
    double minHailAreaKm2,
    HailDefinition definition,
    Duration maxGap,
    double minCoverage,
    Set<Month> ratedMonths,
    TrackingRules.Ground ground,
    EventRule events,
    List<Integer> returnPeriodsYears)
    implements Serializable {

  public static final int HOUR_SECONDS = 3600;
  static final int DAY_SECONDS = HailCalendar.DAY_SECONDS;

  /** The least rain rate that counts as wet. */
  static final float WET_MM_H = 0.1f;

  public boolean usesSwaths() {
    return ground == TrackingRules.Ground.SWATHS;
  }

  /** The chosen definition, and the two whose agreement is mapped. */
  public Set<HailBy> counted() {
    return EnumSet.of(definition.by(), HailBy.CLASSES, HailBy.MESH);
  }

  public HailRules hail() {
    return new HailRules(maxRangeKm, maxGap, calendar(), tracking(), definition);
  }

  public TrackingRules tracking() {
    return new TrackingRules(minHailAreaKm2, ground, events);
  }

  public static CountingRules of(
      HailRules hail, AnalysisGrid grid, double minCoverage, List<Integer> returnPeriodsYears) {
    return new CountingRules(
        grid,
        hail.maxRangeKm(),
        hail.calendar().dayStartHour(),
        hail.tracking().minAreaKm2(),
        hail.definition(),
        hail.maxGap(),
        minCoverage,
        hail.calendar().months(),
        hail.tracking().ground(),
        hail.tracking().events(),
        returnPeriodsYears);
  }

  public HailCalendar calendar() {
    return new HailCalendar(dayStartHour, ratedMonths);
  }

  long epochDayOf(long second) {
    return calendar().epochDayOf(second);
  }

  public YearMonth monthOf(long second) {
    return YearMonth.from(LocalDate.ofEpochDay(epochDayOf(second)));
  }

  public long startOf(YearMonth month) {
    return calendar().startOf(month.atDay(1).toEpochDay());
  }
}
