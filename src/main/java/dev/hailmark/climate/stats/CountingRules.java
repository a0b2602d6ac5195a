package dev.hailmark.climate.stats;

import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.events.TrackingRules;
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
 * @param hail where it counts the scans alone, days seen in part are also scaled up by their time
 * @param minCoverage the share of one month for which each calendar month of a rate must be seen
 */
public record CountingRules(
    HailRules hail, AnalysisGrid grid, double minCoverage, List<Integer> returnPeriodsYears)
    implements Serializable {

  public static final int HOUR_SECONDS = 3600;
  static final int DAY_SECONDS = HailCalendar.DAY_SECONDS;

  /** The least rain rate that counts as wet. */
  static final float WET_MM_H = 0.1f;

  public boolean usesSwaths() {
    return tracking().ground() == TrackingRules.Ground.SWATHS;
  }

  /** The chosen definition, and the two whose agreement is mapped. */
  public Set<HailBy> counted() {
    return EnumSet.of(definition().by(), HailBy.CLASSES, HailBy.MESH);
  }

  public double maxRangeKm() {
    return hail.maxRangeKm();
  }

  public Duration maxGap() {
    return hail.maxGap();
  }

  public HailDefinition definition() {
    return hail.definition();
  }

  public TrackingRules tracking() {
    return hail.tracking();
  }

  /** The hail that one volume must show in one core, and in one cell. */
  public double minHailAreaKm2() {
    return tracking().minAreaKm2();
  }

  public HailCalendar calendar() {
    return hail.calendar();
  }

  public int dayStartHour() {
    return calendar().dayStartHour();
  }

  /** The calendar months that rates add up; no others are counted. */
  public Set<Month> ratedMonths() {
    return calendar().months();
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
