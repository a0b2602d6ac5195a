package dev.hailmark.climate;

import static dev.hailmark.climate.Column.Type.BOOLEAN;
import static dev.hailmark.climate.Column.Type.DATE;
import static dev.hailmark.climate.Column.Type.DOUBLE;
import static dev.hailmark.climate.Column.Type.INT;
import static dev.hailmark.climate.Column.Type.LONG;
import static dev.hailmark.climate.Column.Type.TEXT;
import static dev.hailmark.climate.Column.Type.TIME;

import dev.hailmark.product.HailSize;
import dev.hailmark.radar.Site;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables that are written as CSV too. */
final class SmallTables {
  record SiteHour(Site site, int hourUtc, Tally seen) implements Serializable {
    /** Mean solar time at the middle of the hour. */
    double solarHour() {
      return (hourUtc + 0.5 + site.lonDeg() / 15 + 24) % 24;
    }
  }

  record SiteSummary(String site, Summary summary) implements Serializable {}

  record Frequency(
      String site, int month, int heightBandM, String className, double gateHours, double share)
      implements Serializable {}

  record Setting(String name, String value) implements Serializable {}

  static final Table<SiteHistory.Overview> SITES =
      Table.<SiteHistory.Overview>named("sites")
          .with("site", TEXT, site -> site.site().id())
          .with("lat", DOUBLE, site -> site.site().latDeg())
          .with("lon", DOUBLE, site -> site.site().lonDeg())
          .with("altitude_m", DOUBLE, site -> site.site().altitudeM())
          .with("first_volume", TIME, SiteHistory.Overview::firstSecond)
          .with("last_volume", TIME, SiteHistory.Overview::lastSecond)
          .with("volumes", LONG, SiteHistory.Overview::volumes)
          .with("observed_hours", DOUBLE, site -> site.total().observedHours())
          .with("hail_days", INT, site -> site.total().hailDays)
          .with("severe_hail_days", INT, site -> site.total().severeHailDays);

  static final Table<SiteHour> DAILY_CYCLE =
      Table.<SiteHour>named("daily_cycle")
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

  static final Table<SiteSummary> YEARLY_CYCLE = yearlyCycle();

  static final Table<SiteHistory.Day> COVERAGE =
      Table.<SiteHistory.Day>named("coverage")
          .with("site", TEXT, SiteHistory.Day::site)
          .with("day", DATE, day -> (int) day.date().toEpochDay())
          .with("volumes", INT, SiteHistory.Day::volumes)
          .with("observed_hours", DOUBLE, day -> day.seen().observedHours())
          .with("hail_hours", DOUBLE, day -> day.seen().hailHours())
          .with("rain_mm", DOUBLE, day -> day.seen().rainMm);

  static final Table<Frequency> CLASS_FREQUENCY =
      Table.<Frequency>named("class_frequency")
          .with("site", TEXT, Frequency::site)
          .with("month", INT, Frequency::month)
          .with("height_band_m", INT, Frequency::heightBandM)
          .with("class", TEXT, Frequency::className)
          .with("gate_hours", DOUBLE, Frequency::gateHours)
          .with("share", DOUBLE, Frequency::share);

  static final Table<HailEvent> EVENTS =
      Table.<HailEvent>named("events")
          .with("start_time", TIME, HailEvent::startSecond)
          .with("end_time", TIME, HailEvent::endSecond)
          .with("lat", DOUBLE, HailEvent::latDeg)
          .with("lon", DOUBLE, HailEvent::lonDeg)
          .with("area_km2", DOUBLE, HailEvent::areaKm2)
          .with("max_mesh_mm", DOUBLE, HailEvent::maxMeshMm)
          .with("hail_size", TEXT, event -> nameOf(event.hailSize()))
          .with("severe", BOOLEAN, HailEvent::severe)
          .with("sites", TEXT, HailEvent::sites)
          .with("south", DOUBLE, HailEvent::southDeg)
          .with("north", DOUBLE, HailEvent::northDeg)
          .with("west", DOUBLE, HailEvent::westDeg)
          .with("east", DOUBLE, HailEvent::eastDeg);

  static final Table<Setting> SETTINGS =
      Table.<Setting>named("settings")
          .with("name", TEXT, Setting::name)
          .with("value", TEXT, Setting::value);

  static final List<Table<?>> ALL =
      List.of(SITES, DAILY_CYCLE, YEARLY_CYCLE, COVERAGE, CLASS_FREQUENCY, EVENTS, SETTINGS);

  private SmallTables() {}

  /** The hours that were ever observed: the others are unknown, not dry. */
  static List<SiteHour> hoursOf(SiteHistory.Overview site) {
    return IntStream.range(0, site.hours().size())
        .mapToObj(hour -> new SiteHour(site.site(), hour, site.hours().get(hour)))
        .filter(hour -> hour.seen().observedSeconds > 0)
        .toList();
  }

  static List<SiteSummary> monthsOf(SiteHistory.Overview site, Rules rules) {
    return Summary.of(Period.Kind.BY_MONTH, site.months(), rules).stream()
        .sorted(Comparator.comparing(summary -> summary.period().calendarMonths().get(0)))
        .map(summary -> new SiteSummary(site.site().id(), summary))
        .toList();
  }

  static List<Frequency> frequenciesOf(
      Observations.SiteMonth key, ClassProfile profile, List<String> classNames) {
    return profile.entries().stream()
        .map(
            entry ->
                new Frequency(
                    key.site(),
                    key.month(),
                    entry.heightBandM(),
                    classNames.get(entry.classIndex()),
                    entry.amount(),
                    entry.share()))
        .toList();
  }

  private static Table<SiteSummary> yearlyCycle() {
    Table<SiteSummary> table =
        Table.<SiteSummary>named("yearly_cycle")
            .with("site", TEXT, SiteSummary::site)
            .with("month", INT, month -> GridTables.month(month.summary().period()));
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
      table =
          table.with(measure.columnName(), measure.type(), month -> measure.of(month.summary()));
    }
    return table;
  }

  private static @Nullable String nameOf(@Nullable HailSize size) {
    return size == null ? null : size.name().toLowerCase(Locale.ROOT);
  }
}
