package dev.hailmark.climate.places;

import dev.hailmark.climate.stats.CellSummary;
import dev.hailmark.climate.stats.CellSummary.HailDay;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.climate.stats.Period;
import dev.hailmark.climate.stats.PeriodSummary;
import dev.hailmark.climate.stats.RunningTotals;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a climatology's cells say of one place or region. A day counts once, however many cells were
 * hit, and observed time is a mean over the cells that were ever observed.
 */
public final class PlaceRecord implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * The figures of one place or region.
   *
   * @param observedShare of its area
   * @param summary null if none of it was observed
   */
  public record PlaceSummary(int place, double observedShare, @Nullable PeriodSummary summary)
      implements Serializable {}

  /** Seconds, each times its cell's share of the region. */
  private record WeightedTime(double observed, double inPartDays) implements Serializable {
    WeightedTime plus(WeightedTime other) {
      return new WeightedTime(observed + other.observed, inPartDays + other.inPartDays);
    }
  }

  private final Map<YearMonth, WeightedTime> months = new HashMap<>();
  private final SortedMap<Integer, HailDay> days = new TreeMap<>();
  private double observedShare;

  /** What one summary of a cell adds to each place or region in that cell. */
  public static Stream<Map.Entry<Integer, PlaceRecord>> of(CellSummary cell, CellCover cover) {
    if (cell.kind() != Period.Grouping.OVERALL && cell.kind() != Period.Grouping.BY_YEAR_MONTH) {
      return Stream.empty();
    }
    return cover
        .inCell(cover.grid().key(cell.row(), cell.column()))
        .map(part -> Map.entry(part.place(), of(cell, part.weight())));
  }

  private static PlaceRecord of(CellSummary cell, double weight) {
    PlaceRecord one = new PlaceRecord();
    if (cell.kind() == Period.Grouping.OVERALL) {
      one.observedShare = weight;
      cell.hailDays().forEach(day -> one.days.put(day.epochDay(), day));
    } else {
      RunningTotals seen = cell.summary().seen();
      one.months.put(
          cell.summary().period().firstMonth(),
          new WeightedTime(weight * seen.observedSeconds, weight * seen.partDaySeconds));
    }
    return one;
  }

  /** Changes and returns this. */
  public PlaceRecord add(PlaceRecord other) {
    other.months.forEach((month, time) -> months.merge(month, time, WeightedTime::plus));
    other.days.forEach((epochDay, day) -> days.merge(epochDay, day, HailDay::and));
    observedShare += other.observedShare;
    return this;
  }

  public PlaceSummary summary(int place, CountingRules rules) {
    if (months.isEmpty()) {
      return new PlaceSummary(place, 0, null);
    }
    SortedMap<YearMonth, RunningTotals> totals = new TreeMap<>();
    months.forEach(
        (month, time) ->
            totals.put(
                month,
                RunningTotals.ofRegion(
                    Math.max(1, Math.round(time.observed() / observedShare)),
                    Math.round(time.inPartDays() / observedShare),
                    List.copyOf(
                        days.subMap(firstDayOf(month), firstDayOf(month.plusMonths(1)))
                            .values()))));
    PeriodSummary overall = PeriodSummary.of(Period.Grouping.OVERALL, totals, rules).get(0);
    return new PlaceSummary(place, observedShare, overall.withReturnSizes(days.values(), rules));
  }

  private static int firstDayOf(YearMonth month) {
    return (int) month.atDay(1).toEpochDay();
  }
}
