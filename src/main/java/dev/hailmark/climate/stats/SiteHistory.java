package dev.hailmark.climate.stats;

import dev.hailmark.radar.Site;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** What one radar saw anywhere in its range: day by day, and by hour of the day. */
public record SiteHistory(Overview overview, List<Day> days) implements Serializable {

  /** A volume with no other within this time is taken for one of a thinned archive. */
  public static final int THINNED_MINUTES = 16;

  /** One volume. Its rain rate is the mean over the ground that it observed. */
  public record SiteScan(
      Site site, long start, long end, double rainRateMmH, boolean hail, boolean severe)
      implements Serializable {}

  public record Day(String site, LocalDate date, int volumes, RunningTotals seen)
      implements Serializable {}

  /**
   * The part that is small enough for the driver.
   *
   * @param site where it stood for its last volume
   * @param cappedVolumes those that were followed by a gap over the cap
   * @param thinnedDays hail days on which no volume with hail had another near it in time
   * @param loneVolumes those without another near them in time
   * @param hours by hour of UTC
   */
  public record Overview(
      Site site,
      long firstSecond,
      long lastSecond,
      long volumes,
      long cappedVolumes,
      long thinnedDays,
      long loneVolumes,
      List<RunningTotals> hours,
      SortedMap<YearMonth, RunningTotals> months)
      implements Serializable {

    public RunningTotals total() {
      return RunningTotals.sum(months.values());
    }
  }

  /** From at least one scan, in order of time. */
  public static SiteHistory of(List<SiteScan> scans, CountingRules rules) {
    RunningTotals[] hours = new RunningTotals[24];
    Arrays.setAll(hours, hour -> new RunningTotals(0));
    SortedMap<Long, RunningTotals> byDay = new TreeMap<>();
    SortedMap<Long, Integer> volumesByDay = new TreeMap<>();
    Map<Long, DayCounts> hailByDay = new HashMap<>();
    Set<Long> closelyScanned = new HashSet<>();
    long capped = 0;
    long lone = 0;
    for (int i = 0; i < scans.size(); i++) {
      SiteScan scan = scans.get(i);
      add(scan, hours, byDay, rules);
      long day = rules.epochDayOf(scan.start());
      volumesByDay.merge(day, 1, Integer::sum);
      lone += isLone(scans, i) ? 1 : 0;
      if (scan.hail()) {
        hailByDay.merge(
            day,
            DayCounts.one(scan.severe(), Float.NaN),
            (one, other) -> one.severe() > 0 ? one : other);
        if (!isLone(scans, i)) {
          closelyScanned.add(day);
        }
      }
      capped += i + 1 < scans.size() && scan.end() < scans.get(i + 1).start() ? 1 : 0;
    }
    SiteScan last = scans.get(scans.size() - 1);
    SortedMap<YearMonth, RunningTotals> months = new TreeMap<>();
    List<Day> days = new ArrayList<>();
    byDay.forEach(
        (epochDay, seen) -> {
          LocalDate date = LocalDate.ofEpochDay(epochDay);
          seen.addDay(seen.observedSeconds, hailByDay.getOrDefault(epochDay, DayCounts.NONE));
          days.add(new Day(last.site().id(), date, volumesByDay.getOrDefault(epochDay, 0), seen));
          months.computeIfAbsent(YearMonth.from(date), month -> new RunningTotals(0)).add(seen);
        });
    long first = scans.get(0).start();
    return new SiteHistory(
        new Overview(
            last.site(),
            first,
            last.start(),
            scans.size(),
            capped,
            hailByDay.size() - closelyScanned.size(),
            lone,
            List.of(hours),
            months),
        days);
  }

  private static boolean isLone(List<SiteScan> scans, int index) {
    long start = scans.get(index).start();
    return (index == 0 || start - scans.get(index - 1).start() > THINNED_MINUTES * 60)
        && (index + 1 == scans.size()
            || scans.get(index + 1).start() - start > THINNED_MINUTES * 60);
  }

  private static void add(
      SiteScan scan,
      RunningTotals[] hours,
      SortedMap<Long, RunningTotals> days,
      CountingRules rules) {
    for (long from = scan.start();
        from < scan.end() && rules.calendar().includes(rules.epochDayOf(from)); ) {
      long hour = Math.floorDiv(from, CountingRules.HOUR_SECONDS);
      long until = Math.min(scan.end(), (hour + 1) * CountingRules.HOUR_SECONDS);
      RunningTotals day = days.computeIfAbsent(rules.epochDayOf(from), key -> new RunningTotals(0));

      for (RunningTotals totals : List.of(day, hours[Math.floorMod(hour, 24)])) {
        totals.observedSeconds += until - from;
        totals.hailSeconds += scan.hail() ? until - from : 0;
        totals.rainMm += scan.rainRateMmH() * (until - from) / CountingRules.HOUR_SECONDS;
      }
      from = until;
    }
  }
}
