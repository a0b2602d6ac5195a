package dev.hailmark.atmosphere;

import dev.hailmark.atmosphere.profile.Isotherms;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.text.LengthUnit;
import dev.hailmark.text.TableHeader;
import dev.hailmark.text.TableHeader.HeaderColumn;
import dev.hailmark.text.TableRow;
import dev.hailmark.text.TimeColumns;
import dev.hailmark.text.UserTable;
import dev.hailmark.text.UserText;
import java.time.Instant;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Heights that the user lists in CSV, by site and time. */
record HeightTable(Map<String, HeightSeries> bySite) implements HeightSource {
  private static final String SITE = "(site|radar|station)(id)?";
  private static final String TIME = "(time|datetime|timestamp|validtime|volumetime)(utc)?";
  private static final String DATE = "(date|day)(utc)?";
  private static final String FREEZING = isotherm("freezing|melting|zero|0");
  private static final String MINUS_20 = isotherm("(minus|neg|m)?20");
  private static final String UNIT = LengthUnit.ANY + "?";

  @Override
  public Optional<TemperatureHeights> heightsAt(Site site, Instant time, DataFiles files) {
    return Optional.ofNullable(bySite.get(UserText.key(site.id())))
        .flatMap(series -> series.at(time))
        .map(heights -> TemperatureHeights.of(heights, "table"));
  }

  @Override
  public String shortfall(Site site, Instant time) {
    HeightSeries series = bySite.get(UserText.key(site.id()));
    return series == null
        ? "its table has no row for " + site.id()
        : Shortfall.of("its table", site, time, series.ends());
  }

  static boolean isHeader(TableHeader names) {
    return names.has(SITE) && names.has(TIME + "|" + DATE) && names.has(FREEZING + UNIT);
  }

  /** Names such as freezing_level, height_0c, h0 and minus20_level. */
  private static String isotherm(String temperature) {
    return "(height|level|h|z)?(" + temperature + ")(deg)?c?(level)?(height)?";
  }

  /** Gathers the rows of any number of files. */
  static final class HeightTableBuilder {
    private final Map<String, SortedMap<Instant, Isotherms>> rows = new HashMap<>();

    void read(UserTable table) {
      HeaderColumn site = table.column(SITE);
      HeaderColumn time = table.column(TIME, DATE);
      HeaderColumn date = table.column(DATE, TIME);
      HeightColumn freezing = HeightColumn.of(table.column(FREEZING + UNIT), FREEZING);
      Optional<HeightColumn> minus20 =
          table.find(MINUS_20 + UNIT).map(column -> HeightColumn.of(column, MINUS_20));
      table.refuseUnknown(".*20.*", MINUS_20 + UNIT, "minus20_level_m");
      TimeColumns times = new TimeColumns(table, date, time);
      table
          .with(UserTable.RowLayout.CSV, site, date, time, freezing.column())
          .forEach(
              row -> {
                if (row.isMissing(freezing.column())) {
                  row.leaveOut("Rows left out for want of a freezing level");
                } else {
                  // A date alone stands at noon, so that it reaches over its whole day.
                  Instant at = times.instant(row, LocalTime.NOON);
                  add(row, row.text(site), at, heightsOf(row, freezing, minus20));
                }
              });
    }

    Optional<HeightSource> build() {
      Map<String, HeightSeries> bySite = new HashMap<>();
      rows.forEach((site, byTime) -> bySite.put(site, new HeightSeries(byTime)));
      return bySite.isEmpty() ? Optional.empty() : Optional.of(new HeightTable(bySite));
    }

    private void add(TableRow row, String site, Instant time, Isotherms heights) {
      Isotherms earlier =
          rows.computeIfAbsent(UserText.key(site), unused -> new TreeMap<>()).put(time, heights);
      if (earlier != null && !earlier.equals(heights)) {
        throw row.fault(
            "gives "
                + UserText.quote(site)
                + " other heights for "
                + time
                + " again; keep one row");
      }
    }

    private static Isotherms heightsOf(
        TableRow row, HeightColumn freezing, Optional<HeightColumn> minus20) {
      double freezingM = freezing.metres(row, Isotherms.HIGHEST_FREEZING_M);
      if (minus20.isEmpty() || row.isMissing(minus20.get().column())) {
        return Isotherms.standardAbove(freezingM);
      }
      double minus20M = minus20.get().metres(row, Isotherms.CEILING_M);
      if (minus20M <= freezingM) {
        throw row.fault(
            minus20.get().column(), "is not above the freezing level; are the columns swapped?");
      }
      return new Isotherms(freezingM, minus20M);
    }
  }

  private record HeightColumn(HeaderColumn column, @Nullable LengthUnit unit) {
    static HeightColumn of(HeaderColumn column, String quantityPattern) {
      return new HeightColumn(column, LengthUnit.after(quantityPattern, column.key()));
    }

    double metres(TableRow row, double highestM) {
      return row.lengthM(column, unit, Isotherms.LOWEST_M, highestM);
    }
  }
}
