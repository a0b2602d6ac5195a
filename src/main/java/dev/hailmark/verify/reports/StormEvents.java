package dev.hailmark.verify.reports;

import dev.hailmark.text.InputException;
import dev.hailmark.text.LengthUnit;
import dev.hailmark.text.TableHeader;
import dev.hailmark.text.TableHeader.HeaderColumn;
import dev.hailmark.text.TableRow;
import dev.hailmark.text.UserTable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * NCEI's Storm Events: a yearly details file, or the export of a search. Both list every kind of
 * event, in the local standard time of {@code CZ_TIMEZONE}.
 */
final class StormEvents {
  /** Such as CST, or CST-6 and GST10 with their hours. */
  private static final Pattern ZONE = Pattern.compile("([A-Z]{3,4}) ?([-+]?\\d\\d?)?");

  private static final Map<String, Integer> ZONE_HOURS =
      Map.ofEntries(
          Map.entry("GMT", 0),
          Map.entry("UTC", 0),
          Map.entry("AST", -4),
          Map.entry("EST", -5),
          Map.entry("EDT", -4),
          Map.entry("CST", -6),
          Map.entry("CDT", -5),
          Map.entry("MST", -7),
          Map.entry("MDT", -6),
          Map.entry("PST", -8),
          Map.entry("PDT", -7),
          Map.entry("AKST", -9),
          Map.entry("HST", -10),
          Map.entry("SST", -11),
          Map.entry("GST", 10));

  private static final Pattern AMERICAN_DATE =
      Pattern.compile("(\\d\\d?)/(\\d\\d?)/(\\d{4}|\\d\\d)");

  /** The record starts in this year. */
  private static final int FIRST_YEAR = 1950;

  private final UserTable table;
  private final Map<String, Optional<HeaderColumn>> columns = new HashMap<>();
  private final List<GroundReport> reports = new ArrayList<>();
  private int unusable;

  private StormEvents(UserTable table) {
    this.table = table;
  }

  static boolean recognises(TableHeader names) {
    return Stream.of("eventtype", "begintime", "cztimezone", "magnitude", "beginlat", "beginlon")
            .allMatch(names::has)
        && (names.has("begindate") || (names.has("beginyearmonth") && names.has("beginday")));
  }

  static ReportFile read(UserTable table) {
    StormEvents file = new StormEvents(table);
    table.forEach(file::add);
    return ReportFile.spanning(file.reports);
  }

  private void add(TableRow row) {
    if (!ReportFile.isHail(row, column("eventtype"))) {
      row.leaveOut(ReportFile.NOT_HAIL);
      return;
    }
    Optional<ZoneOffset> zone =
        row.isMissing(column("cztimezone"))
            ? Optional.empty()
            : zoneOf(row.text(column("cztimezone")));
    if (zone.isEmpty() || ReportFile.lacksPosition(row, column("beginlat"), column("beginlon"))) {
      unusable++;
      row.leaveOut(ReportFile.UNPLACED);
      return;
    }
    int secondOfDay =
        ReportFile.secondOfDay(row, column("begintime"), "is not a time of day such as 1723");
    reports.add(
        new GroundReport(
            find("eventid")
                .filter(id -> !row.isMissing(id))
                .map(row::text)
                .orElse(Integer.toString(reports.size() + unusable + 1)),
            day(row).atStartOfDay().toEpochSecond(zone.get()) + secondOfDay,
            row.number(column("beginlat"), -90, 90),
            row.number(column("beginlon"), -180, 180),
            ReportFile.knownSizeMm(row, column("magnitude"), LengthUnit.INCH)));
  }

  private static Optional<ZoneOffset> zoneOf(String text) {
    Matcher zone = ZONE.matcher(text.toUpperCase(Locale.ROOT).replace('\u2212', '-'));
    if (!zone.matches()) {
      return Optional.empty();
    }
    return Optional.ofNullable(
            zone.group(2) == null ? ZONE_HOURS.get(zone.group(1)) : Integer.valueOf(zone.group(2)))
        .filter(hours -> Math.abs(hours) <= 12)
        .map(ZoneOffset::ofHours);
  }

  /** From its numbers where it can, because spreadsheets rewrite a column of dates. */
  private LocalDate day(TableRow row) {
    boolean numbered = find("beginyearmonth").isPresent() && find("beginday").isPresent();
    try {
      if (numbered) {
        int yearMonth = (int) row.number(column("beginyearmonth"), 190_001, 220_012);
        return LocalDate.of(
            yearMonth / 100, yearMonth % 100, (int) row.number(column("beginday"), 1, 31));
      }
      return writtenDay(row, column("begindate"));
    } catch (DateTimeException e) {
      throw row.fault(column(numbered ? "beginday" : "begindate"), "is not a day of the calendar");
    }
  }

  /** NCEI writes the month first. That holds unless the column's other dates show otherwise. */
  private static LocalDate writtenDay(TableRow row, HeaderColumn column) {
    try {
      return row.stamp(column).date();
    } catch (InputException unclear) {
      Matcher date = AMERICAN_DATE.matcher(row.text(column));
      if (!date.matches()) {
        throw unclear;
      }
      int year = Integer.parseInt(date.group(3));
      return LocalDate.of(
          year < 100 ? FIRST_YEAR + Math.floorMod(year - FIRST_YEAR, 100) : year,
          Integer.parseInt(date.group(1)),
          Integer.parseInt(date.group(2)));
    }
  }

  private Optional<HeaderColumn> find(String name) {
    return columns.computeIfAbsent(name, table::find);
  }

  private HeaderColumn column(String name) {
    return find(name).orElseThrow();
  }
}
