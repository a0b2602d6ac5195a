package dev.hailmark.verify.reports;

import static java.lang.Integer.parseInt;

import dev.hailmark.climate.places.Places;
import dev.hailmark.storage.Locations;
import dev.hailmark.text.InputException;
import dev.hailmark.text.LengthUnit;
import dev.hailmark.text.TableHeader;
import dev.hailmark.text.TableHeader.HeaderColumn;
import dev.hailmark.text.TableRow;
import dev.hailmark.text.UserTable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One day of the Storm Prediction Center's reports, from 12 UTC to 12 UTC: the hail file, or the
 * combined one with its sections for tornadoes, wind and hail. The rows hold no date.
 */
final class SpcDay {
  private static final String SIZE = "size(1100in)?";

  private static final Pattern DATE =
      Pattern.compile("(?<!\\d)(\\d{4}|\\d\\d(?=\\d))([-/]?)(\\d\\d)\\2(\\d\\d)(?!\\d)");
  private static final Pattern OTHER_REPORT = Pattern.compile("\"?[\\d:]{1,8}\"?[,;\\t|]");
  private static final Pattern SPC_TITLE = Pattern.compile("(?i)\\bLSR\\b|storm reports");

  /** The daily files start in 1999, and write the year with two digits. */
  private static final int FIRST_YEAR = 1990;

  private SpcDay() {}

  static boolean recognises(TableHeader names) {
    return names.has("time")
        && !names.has("date")
        && names.has(SIZE)
        && names.has("location|county|size1100in")
        && names.has(Places.LAT)
        && names.has(Places.LON);
  }

  static ReportFile read(UserTable table) {
    ReportingPeriod day = ReportingPeriod.reportDay(dateOf(table));
    HeaderColumn time = table.column("time");
    HeaderColumn size = table.column(SIZE);
    HeaderColumn lat = table.column(Places.LAT);
    HeaderColumn lon = table.column(Places.LON);
    List<GroundReport> reports = new ArrayList<>();
    table.forEach(
        row -> {
          if (row.section() > 0) {
            throw row.fault(
                "follows a second hail header, so its day is unknown; keep each day in its own"
                    + " file, and give their folder");
          }
          long sinceStart =
              Math.floorMod(
                  secondOfDay(row, time) - day.startSecond(), ReportingPeriod.DAY_SECONDS);
          reports.add(
              new GroundReport(
                  Integer.toString(reports.size() + 1),
                  day.startSecond() + sinceStart,
                  row.number(lat, -90, 90),
                  row.number(lon, -180, 180),
                  sizeMm(row, size)));
        });
    return new ReportFile(reports, day);
  }

  private static int secondOfDay(TableRow row, HeaderColumn time) {
    return ReportFile.secondOfDay(
        row,
        time,
        "is not a UTC time such as 1510, as in SPC's daily files; for a plain table, name the"
            + " size column with its unit, such as size_mm");
  }

  private static @Nullable Double sizeMm(TableRow row, HeaderColumn size) {
    double hundredths = row.isMissing(size) ? 0 : row.number(size, 0, 1000);
    if (hundredths > 0 && hundredths < 10) {
      throw row.fault(size, "is too small for hundredths of an inch; write 1.75 inches as 175");
    }
    return hundredths == 0
        ? null
        : ReportFile.millimetres(hundredths / 100 * LengthUnit.INCH.metres());
  }

  private static LocalDate dateOf(UserTable table) {
    List<String> titles =
        table.titles().stream().filter(line -> !OTHER_REPORT.matcher(line).lookingAt()).toList();
    Optional<LocalDate> named = dateIn(Locations.fileName(table.fileName()));
    Optional<LocalDate> titled =
        firstDate(titles.stream().filter(SPC_TITLE.asPredicate()).toList());
    if (named.isPresent() && titled.isPresent() && !named.equals(titled)) {
      throw new InputException(
          table.fileName()
              + ": its name says "
              + named.get()
              + " but its title says "
              + titled.get()
              + "; correct one");
    }
    return named
        .or(() -> titled)
        .or(() -> firstDate(titles))
        .orElseThrow(
            () ->
                new InputException(
                    table.fileName()
                        + ": SPC's daily reports hold no date, and neither the file's name nor a"
                        + " title line gives one; name it like 240426_rpts_hail.csv"));
  }

  private static Optional<LocalDate> firstDate(List<String> lines) {
    return lines.stream().flatMap(line -> dateIn(line).stream()).findFirst();
  }

  /** The first date written as 240426, 20240426 or 2024-04-26. */
  private static Optional<LocalDate> dateIn(String text) {
    return DATE.matcher(text).results().flatMap(match -> date(match).stream()).findFirst();
  }

  private static Optional<LocalDate> date(MatchResult match) {
    int written = parseInt(match.group(1));
    int year = written < 100 ? FIRST_YEAR + Math.floorMod(written - FIRST_YEAR, 100) : written;
    int month = parseInt(match.group(3));
    int day = parseInt(match.group(4));
    return month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day)
        ? Optional.of(LocalDate.of(year, month, day))
        : Optional.empty();
  }
}
