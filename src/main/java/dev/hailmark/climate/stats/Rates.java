package dev.hailmark.climate.stats;

import java.io.Serializable;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a period would hold in one fully observed year. Each calendar month is scaled by its own
 * observed time, so that an outage in the hail season is not filled with winter.
 *
 * @param days for each {@link DayKind}
 * @param observedYears that the rate of hail days rests on, weighing the months by their hail
 * @param restsOnPartDays whether days that were observed in part were scaled up by their time
 */
public record Rates(
    List<DayRate> days,
    double rainMm,
    double wetHours,
    double observedYears,
    boolean restsOnPartDays)
    implements Serializable {

  /** Days of one kind, with their 95% interval. */
  public record DayRate(double estimate, double low, double high) implements Serializable {}

  /** Up to this share of the observed time, days seen in part bend no rate by much. */
  private static final double FEW_PART_DAYS = 0.1;

  /**
   * All years' observations of one calendar month.
   *
   * <p>Half a day of scans catches more than half of the hail days, by an amount that depends on
   * the hours that were seen and on how long hail lasts. So days are counted among the whole days
   * alone, if those are most of the record.
   */
  private record Pool(RunningTotals seen, double lengthDays, boolean wholeDaysOnly) {
    double monthsObserved() {
      return seen.observedSeconds / (lengthDays * CountingRules.DAY_SECONDS);
    }

    double monthsOfDays() {
      return (seen.observedSeconds - (wholeDaysOnly ? seen.partDaySeconds : 0))
          / (lengthDays * CountingRules.DAY_SECONDS);
    }

    int days(DayKind kind) {
      return seen.days.of(kind) - (wholeDaysOnly ? seen.partDays.of(kind) : 0);
    }

    boolean restsOnPartDays() {
      return !wholeDaysOnly && seen.partDaySeconds > FEW_PART_DAYS * seen.observedSeconds;
    }
  }

  /** Null unless every calendar month that the rate adds up was observed for long enough. */
  static @Nullable Rates of(
      Period period, Map<YearMonth, RunningTotals> observed, CountingRules rules) {
    List<Pool> pools = new ArrayList<>();
    for (Month month : period.calendarMonths()) {
      if (rules.ratedMonths().contains(month)) {
        Pool pool = pool(month, observed, rules);
        if (pool == null || pool.monthsObserved() < rules.minCoverage()) {
          return null;
        }
        pools.add(pool);
      }
    }
    return pools.isEmpty() ? null : of(pools);
  }

  public DayRate daysOf(DayKind kind) {
    return days.get(DayKind.ALL.indexOf(kind));
  }

  private static Rates of(List<Pool> pools) {
    int hailDays = pools.stream().mapToInt(pool -> pool.days(DayKind.HAIL)).sum();
    return new Rates(
        DayKind.ALL.stream().map(kind -> rateOf(pools, kind)).toList(),
        scaled(pools, seen -> seen.rainMm),
        scaled(pools, RunningTotals::wetHours),
        hailDays > 0
            ? hailDays / scaledDays(pools, DayKind.HAIL).estimate()
            : pools.stream().mapToDouble(Pool::monthsOfDays).average().orElseThrow(),
        pools.stream().anyMatch(Pool::restsOnPartDays));
  }

  private static DayRate rateOf(List<Pool> pools, DayKind kind) {
    PoissonSum sum = scaledDays(pools, kind);
    // Scaling up days that were seen only in part could give more days than there are.
    double length = 0;
    for (Pool pool : pools) {
      length += pool.lengthDays();
    }
    return new DayRate(
        Math.min(length, sum.estimate()),
        Math.min(length, sum.low()),
        Math.min(length, sum.high()));
  }

  private static PoissonSum scaledDays(List<Pool> pools, DayKind kind) {
    PoissonSum sum = new PoissonSum();
    for (Pool pool : pools) {
      sum.add(pool.days(kind), 1 / pool.monthsOfDays());
    }
    return sum;
  }

  private static double scaled(List<Pool> pools, ToDoubleFunction<RunningTotals> amount) {
    double sum = 0;
    for (Pool pool : pools) {
      sum += amount.applyAsDouble(pool.seen()) / pool.monthsObserved();
    }
    return sum;
  }

  private static @Nullable Pool pool(
      Month month, Map<YearMonth, RunningTotals> observed, CountingRules rules) {
    List<RunningTotals> tallies = new ArrayList<>();
    double days = 0;
    for (Map.Entry<YearMonth, RunningTotals> each : observed.entrySet()) {
      if (each.getKey().getMonth() == month) {
        tallies.add(each.getValue());
        days += each.getKey().lengthOfMonth();
      }
    }
    if (tallies.isEmpty()) {
      return null;
    }
    RunningTotals seen = RunningTotals.sum(tallies);
    boolean mostlyWhole = 2 * seen.partDaySeconds <= seen.observedSeconds;
    return new Pool(seen, days / tallies.size(), mostlyWhole && rules.usesSwaths());
  }
}
