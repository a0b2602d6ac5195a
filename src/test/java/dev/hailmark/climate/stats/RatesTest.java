package dev.hailmark.climate.stats;

import static dev.hailmark.climate.stats.WithoutSpark.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.events.HailDefinition;
import java.time.Duration;
import java.time.Month;
import java.time.YearMonth;
import java.util.EnumSet;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RatesTest {
  private final SortedMap<YearMonth, RunningTotals> months = new TreeMap<>();

  /** The exact Poisson limits, from scipy.stats.chi2. */
  @ParameterizedTest
  @CsvSource({"0, 0, 3.68888", "1, 0.02532, 5.57164", "10, 4.79539, 18.39036"})
  void fullYearsGiveTheExactPoissonInterval(int days, double low, double high) {
    observeYear(2021);
    observeYear(2022);
    observe(YearMonth.of(2022, 5), 1, days);

    Rates rates = overall(DEFAULTS);

    assertThat(rates.daysOf(DayKind.HAIL).estimate()).isEqualTo(days / 2.0);
    assertThat(rates.daysOf(DayKind.HAIL).low()).isEqualTo(low / 2, within(1e-4));
    assertThat(rates.daysOf(DayKind.HAIL).high()).isEqualTo(high / 2, within(1e-4));
  }

  @Test
  void eachKindOfDayHasTheIntervalOfItsOwnCount() {
    observeYear(2021);
    months.get(YearMonth.of(2021, 5)).days = new DayCounts(12, 1, 10, 1, 0, 0);

    Rates rates = overall(DEFAULTS);

    assertThat(rates.daysOf(DayKind.SEVERE).low()).isEqualTo(0.02532, within(1e-4));
    assertThat(rates.daysOf(DayKind.SEVERE).high()).isEqualTo(5.57164, within(1e-4));
    assertThat(rates.daysOf(DayKind.FROM_20_MM).low()).isEqualTo(4.79539, within(1e-4));
    assertThat(rates.daysOf(DayKind.FROM_50_MM).high()).isEqualTo(3.68888, within(1e-4));
  }

  @Test
  void anOutageInTheHailSeasonIsScaledByThatMonthAlone() {
    observeYear(2021);
    observe(YearMonth.of(2021, 5), 0.5, 3);
    observe(YearMonth.of(2021, 6), 1, 2);

    Rates rates = overall(DEFAULTS);

    assertThat(rates.daysOf(DayKind.HAIL).estimate()).isEqualTo(8);
    // scipy.stats.gamma, with mean 8 and variance 14, and with mean 10 and variance 18.
    assertThat(rates.daysOf(DayKind.HAIL).low()).isEqualTo(2.4299, within(0.005));
    assertThat(rates.daysOf(DayKind.HAIL).high()).isEqualTo(19.8706, within(0.005));
  }

  @Test
  void oneMissingMonthMasksItsYearButNotThePooledRecord() {
    observeYear(2021);
    observeYear(2022);
    observe(YearMonth.of(2021, 5), 1, 4);
    months.remove(YearMonth.of(2022, 5));

    assertThat(PeriodSummary.of(Period.Grouping.BY_YEAR, months, DEFAULTS).get(1).rates()).isNull();
    assertThat(overall(DEFAULTS).daysOf(DayKind.HAIL).estimate()).isEqualTo(4);
  }

  @Test
  void aSeasonOfDataGivesARateOnlyWhenThatSeasonIsAskedFor() {
    observe(YearMonth.of(2021, 5), 1, 3);
    observe(YearMonth.of(2021, 6), 1, 2);
    CountingRules mayAndJune =
        new CountingRules(
            new HailRules(
                150,
                Duration.ofMinutes(15),
                new HailCalendar(12, EnumSet.of(Month.MAY, Month.JUNE)),
                DEFAULTS.tracking(),
                HailDefinition.DEFAULT),
            DEFAULTS.grid(),
            0.25,
            DEFAULTS.returnPeriodsYears());

    assertThat(overall(DEFAULTS)).isNull();
    assertThat(overall(mayAndJune).daysOf(DayKind.HAIL).estimate()).isEqualTo(5);
  }

  @Test
  void aMonthNeverHasMoreHailDaysThanDays() {
    observe(YearMonth.of(2021, 6), 0.25, 20);

    assertThat(
            PeriodSummary.of(Period.Grouping.BY_MONTH, months, DEFAULTS)
                .get(0)
                .rates()
                .daysOf(DayKind.HAIL)
                .estimate())
        .isEqualTo(30);
  }

  private Rates overall(CountingRules rules) {
    return PeriodSummary.of(Period.Grouping.OVERALL, months, rules).get(0).rates();
  }

  private void observeYear(int year) {
    for (Month month : Month.values()) {
      observe(YearMonth.of(year, month), 1, 0);
    }
  }

  private void observe(YearMonth month, double share, int hailDays) {
    RunningTotals totals = new RunningTotals(0);
    totals.observedSeconds = Math.round(share * month.lengthOfMonth() * CountingRules.DAY_SECONDS);
    totals.days = new DayCounts(hailDays, 0, 0, 0, 0, 0);
    months.put(month, totals);
  }
}
