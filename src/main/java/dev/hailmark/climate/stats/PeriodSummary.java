package dev.hailmark.climate.stats;

import dev.hailmark.climate.sizes.ReturnSize;
import dev.hailmark.climate.sizes.ReturnSizes;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What was seen at one place in one period, and the rates that follow.
 *
 * @param rates null if too little was observed
 * @param returnSizes of the whole record of a cell; else empty
 */
public record PeriodSummary(
    Period period, RunningTotals seen, @Nullable Rates rates, List<ReturnSize> returnSizes)
    implements Serializable {

  /** One for each period of a kind that holds any of the months, all of which were observed. */
  public static List<PeriodSummary> of(
      Period.Grouping kind, SortedMap<YearMonth, RunningTotals> months, CountingRules rules) {
    Map<Period, SortedMap<YearMonth, RunningTotals>> periods = new LinkedHashMap<>();
    months.forEach(
        (month, totals) ->
            periods
                .computeIfAbsent(kind.periodOf(month), key -> new TreeMap<>())
                .put(month, totals));
    List<PeriodSummary> summaries = new ArrayList<>();
    periods.forEach(
        (period, own) ->
            summaries.add(
                new PeriodSummary(
                    period,
                    RunningTotals.sum(own.values()),
                    Rates.of(period, own, rules),
                    List.of())));
    return summaries;
  }

  public PeriodSummary withReturnSizes(Collection<CellSummary.HailDay> days, CountingRules rules) {
    ReturnSizes.HailFrequency frequency = null;
    if (rates != null) {
      Rates.DayRate hail = rates.daysOf(DayKind.HAIL);
      frequency =
          new ReturnSizes.HailFrequency(
              hail.estimate(), hail.low(), hail.high(), rates.observedYears());
    }
    return new PeriodSummary(
        period,
        seen,
        rates,
        ReturnSizes.of(
            days.stream().mapToDouble(CellSummary.HailDay::sizeMm).toArray(),
            frequency,
            rules.returnPeriodsYears()));
  }
}
