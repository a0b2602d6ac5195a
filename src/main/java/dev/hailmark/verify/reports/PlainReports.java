package dev.hailmark.verify.reports;

import dev.hailmark.climate.places.Places;
import dev.hailmark.text.LengthUnit;
import dev.hailmark.text.TableHeader;
import dev.hailmark.text.TableHeader.HeaderColumn;
import dev.hailmark.text.TableRow;
import dev.hailmark.text.TimeColumns;
import dev.hailmark.text.UserTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A table of the user's own, with a time, a position and a size. */
final class PlainReports {
  private static final String ID = "(report|event)?id|om";
  private static final String TIME = "(time|datetime|timestamp|validtime)(utc)?";
  private static final String DATE = "date(utc)?";
  private static final String SIZE = "(max)?(hail)?(size|diameter)";
  private static final List<String> TYPES =
      List.of("eventtype", "typetext", "weathertype", "type", "reporttype", "hazard", "phenomenon");

  private static final Pattern HAIL = Pattern.compile("h|(?!no).*hail.*");

  /** A hailpad is an instrument, and a window a thing that hail breaks. */
  private static final Pattern WEATHER =
      Pattern.compile(
          "h|w|tor|(heavy)?rain.*|.*(hail(?!pad|sensor)|wind(?!ow|shield|screen)|wnd|gust|tornado"
              + "|funnel|spout|thunder|lightning|snow|sleet|flood).*");

  private PlainReports() {}

  static boolean recognises(TableHeader names) {
    return Stream.of(TIME + "|" + DATE, Places.LAT, Places.LON, SIZE + LengthUnit.ANY + "?")
        .allMatch(names::has);
  }

  static ReportFile read(UserTable table) {
    Optional<HeaderColumn> id = table.find(ID);
    HeaderColumn time = table.column(TIME, DATE);
    HeaderColumn date = table.column(DATE, TIME);
    HeaderColumn lat = table.column(Places.LAT);
    HeaderColumn lon = table.column(Places.LON);
    HeaderColumn size = table.column(SIZE + LengthUnit.ANY + "?");
    table.refuseUnknown("offset(h|hours)?", "utcoffset", "utc_offset");
    TimeColumns times = new TimeColumns(table, date, time);
    LengthUnit unit = LengthUnit.after(SIZE, size.key());
    UserTable rows = table.with(UserTable.RowLayout.CSV, date, time, lat, lon, size);
    Optional<HeaderColumn> type = weatherColumn(rows);
    List<GroundReport> reports = new ArrayList<>();
    rows.forEach(
        row -> {
          if (type.isPresent() && !isHail(row, type.get(), size)) {
            row.leaveOut(ReportFile.NOT_HAIL);
            return;
          }
          reports.add(
              new GroundReport(
                  id.filter(column -> !row.isMissing(column))
                      .map(row::text)
                      .orElse(Integer.toString(reports.size() + 1)),
                  times.instant(row).getEpochSecond(),
                  row.number(lat, -90, 90),
                  Places.eastOrWest(row.number(lon, -180, 360)),
                  row.isMissing(size)
                      ? null
                      : ReportFile.millimetres(row.lengthM(size, unit, 0, ReportFile.LARGEST_M))));
        });
    return ReportFile.spanning(reports);
  }

  /** A type that never names weather is of something else, such as the observer. */
  private static Optional<HeaderColumn> weatherColumn(UserTable table) {
    return TYPES.stream()
        .flatMap(name -> table.find(name).stream())
        .filter(type -> table.anyMatch(row -> WEATHER.matcher(row.key(type)).matches()))
        .findFirst();
  }

  /** Without a type, only a size shows that it hailed. */
  private static boolean isHail(TableRow row, HeaderColumn type, HeaderColumn size) {
    return row.isMissing(type) ? !row.isMissing(size) : HAIL.matcher(row.key(type)).matches();
  }
}
