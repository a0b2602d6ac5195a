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
import java.util.stream.Stream;

/**
 * The weather service's local storm reports as the Iowa Environmental Mesonet serves them, in UTC.
 * It quotes nothing, so a town may hold a comma, and a remark a quote that is never closed.
 */
final class LocalStormReports {
  private LocalStormReports() {}

  static boolean recognises(TableHeader names) {
    return Stream.of("valid2?", Places.LAT, Places.LON, "mag(nitude)?", "typetext")
        .allMatch(names::has);
  }

  static ReportFile read(UserTable table) {
    HeaderColumn digits = table.column("valid", "valid2");
    HeaderColumn written = table.column("valid2", "valid");
    HeaderColumn type = table.column("typetext");
    HeaderColumn lat = table.column(Places.LAT);
    HeaderColumn lon = table.column(Places.LON);
    HeaderColumn size = table.column("mag", "magnitude");
    List<GroundReport> reports = new ArrayList<>();
    List<TableRow> unplaced = new ArrayList<>();
    TimeColumns asDigits = new TimeColumns(table, digits, digits);
    TimeColumns asWritten = new TimeColumns(table, written, written);
    table
        .with(UserTable.RowLayout.LOOSE_REMARKS, digits, written, lat, lon, size, type)
        .forEach(
            row -> {
              if (!ReportFile.isHail(row, type)) {
                row.leaveOut(ReportFile.NOT_HAIL);
                return;
              }
              if (ReportFile.lacksPosition(row, lat, lon)) {
                unplaced.add(row);
                row.leaveOut(ReportFile.UNPLACED);
                return;
              }
              // A spreadsheet turns the twelve digits into 2.02203E+11, and rewrites the other
              // date.
              TimeColumns time =
                  !row.isMissing(digits) && row.text(digits).matches("\\d{12}")
                      ? asDigits
                      : asWritten;
              reports.add(
                  new GroundReport(
                      Integer.toString(reports.size() + unplaced.size() + 1),
                      time.instant(row).getEpochSecond(),
                      row.number(lat, -90, 90),
                      row.number(lon, -180, 180),
                      ReportFile.knownSizeMm(row, size, LengthUnit.INCH)));
            });
    return ReportFile.spanning(reports);
  }
}
