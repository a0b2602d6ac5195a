package dev.hailmark.climate.output;

import static dev.hailmark.climate.output.OutputColumn.ValueType.DATE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.DOUBLE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.INT;
import static dev.hailmark.climate.output.OutputColumn.ValueType.LONG;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TEXT;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TIME;

import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.climate.stats.Period;
import dev.hailmark.climate.stats.PeriodSummary;
import dev.hailmark.climate.stats.RunningTotals;
import dev.hailmark.climate.stats.SiteHistory;
import dev.hailmark.events.HailEvent;
import dev.hailmark.product.HailSize;
import dev.hailmark.radar.Site;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables that are written as CSV too. */
public final class SmallTables {
  public record SiteHour(Site site, int hourUtc, RunningTotals seen) implements Serializable {
    /** Mean solar time at the middle of the hour. */
    double solarHour() {
      return (hourUtc + 0.5 + site.lonDeg() / 15 + 24) % 24;
    }
  }

  public record SiteSummary(String site, PeriodSummary summary) implements Serializable {}

  record Setting(String name, String value) implements Serializable {}

  public static final OutputTable<SiteHistory.Overview> SITES =
      OutputTable.<SiteHistory.Overview>named("sites")
          .with("site", TEXT, site -> site.site().id())
          .with("lat", DOUBLE, site -> site.site().latDeg())
          .with("lon", DOUBLE, site -> site.site().lonDeg())
          .with("altitude_m", DOUBLE, site -> site.site().altitudeM())
          .with("first_volume", TIME, SiteHistory.Overview::firstSecond)
          .with("last_volume", TIME, SiteHistory.Overview::lastSecond)
          .with("volumes", LONG, SiteHistory.Overview::volumes)
          .with("observed_hours", DOUBLE, site -> site.total().observedHours())
          .with("hail_days", INT, site -> site.total().days.hail())
          .with("severe_hail_days", INT, site -> site.total().days.severe());

  public static final OutputTable<SiteHour> DAILY_CYCLE =
      OutputTable.<SiteHour>named("daily_cycle")
          .with("site", TEXT, hour -> hour.site().id())
          .with("hour_utc", INT, SiteHour::hourUtc)
          .with("solar_hour", DOUBLE, SiteHour::solarHour)
          .with("observed_hours", DOUBLE, hour -> hour.seen().observedHours())
          .with("hail_hours", DOUBLE, hour -> hour.seen().hailHours())
          .with(
              "hail_time_share",
              DOUBLE,
              hour -> hour.seen().hailHours() / hour.seen().observedHours())
          .with("rain_mm", DOUBLE, hour -> hour.seen().rainMm)
          .with("rain_rate_mm_h", DOUBLE, hour -> hour.seen().rainMm / hour.seen().observedHours());

  public static final OutputTable<SiteSummary> YEARLY_CYCLE = yearlyCycle();

  public static final OutputTable<SiteHistory.Day> COVERAGE =
      OutputTable.<SiteHistory.Day>named("coverage")
          .with("site", TEXT, SiteHistory.Day::site)
          .with("day", DATE, day -> (int) day.date().toEpochDay())
          .with("volumes", INT, SiteHistory.Day::volumes)
          .with("observed_hours", DOUBLE, day -> day.seen().observedHours())
          .with("hail_hours", DOUBLE, day -> day.seen().hailHours())
          .with("rain_mm", DOUBLE, day -> day.seen().rainMm);

  public static final OutputTable<HailEvent> EVENTS = EventFiles.events("events");

  public static final OutputTable<Setting> SETTINGS =
      OutputTable.<Setting>named("settings")
          .with("name", TEXT, Setting::name)
          .with("value", TEXT, Setting::value);

  static final List<OutputTable<?>> ALL =
      List.of(
          SITES,
          DAILY_CYCLE,
          YEARLY_CYCLE,
          COVERAGE,
          ClassTables.CLASS_FREQUENCY,
          ClassTables.CFAD,
          EVENTS,
          SETTINGS);

  private SmallTables() {}

  /** The hours that were ever observed: the others are unknown, not dry. */
  public static List<SiteHour> hoursOf(SiteHistory.Overview site) {
    return IntStream.range(0, site.hours().size())
        .mapToObj(hour -> new SiteHour(site.site(), hour, site.hours().get(hour)))
        .filter(hour -> hour.seen().observedSeconds > 0)
        .toList();
  }

  public static List<SiteSummary> monthsOf(SiteHistory.Overview site, CountingRules rules) {
    return PeriodSummary.of(Period.Grouping.BY_MONTH, site.months(), rules).stream()
        .sorted(Comparator.comparing(summary -> summary.period().calendarMonths().get(0)))
        .map(summary -> new SiteSummary(site.site().id(), summary))
        .toList();
  }

  private static OutputTable<SiteSummary> yearlyCycle() {
    return withSiteMeasures(
        OutputTable.<SiteSummary>named("yearly_cycle")
            .with("site", TEXT, SiteSummary::site)
            .with("month", INT, month -> GridTables.month(month.summary().period())));
  }

  static OutputTable<SiteSummary> withSiteMeasures(OutputTable<SiteSummary> keys) {
    OutputTable<SiteSummary> table = keys;
    for (Measure measure :
        List.of(
            Measure.OBSERVED_HOURS,
            Measure.HAIL_DAYS,
            Measure.SEVERE_HAIL_DAYS,
            Measure.HAIL_HOURS,
            Measure.RAIN_MM,
            Measure.HAIL_DAYS_PER_YEAR,
            Measure.HAIL_DAYS_PER_YEAR_LOW,
            Measure.HAIL_DAYS_PER_YEAR_HIGH,
            Measure.RAIN_MM_PER_YEAR)) {
      table = table.with(measure.name(), measure.type(), row -> measure.of(row.summary()));
    }
    return table;
  }

  public static @Nullable String nameOf(@Nullable HailSize size) {
    return size == null ? null : size.name().toLowerCase(Locale.ROOT);
  }
}
