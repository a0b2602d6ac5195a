package dev.hailmark.verify.reports;

import dev.hailmark.climate.places.Places;
import dev.hailmark.text.LengthUnit;
import dev.hailmark.text.TableHeader;
import dev.hailmark.text.TableHeader.HeaderColumn;
import dev.hailmark.text.TimeColumns;
import dev.hailmark.text.UserTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The hail of the Australian Bureau of Meteorology's Severe Storms Archive, in UTC and centimetres.
 * Its comments run over lines, with or without quotes.
 */
final class BureauArchive {
  private BureauArchive() {}

  static boolean recognises(TableHeader names) {
    return Stream.of(
            "hailid", "datetime(utc)?", Places.LAT, Places.LON, "nearesttown", "hailsize(cm)?")
        .allMatch(names::has);
  }

  static ReportFile read(UserTable table) {
    HeaderColumn id = table.column("hailid");
    HeaderColumn time = table.column("datetime(utc)?");
    HeaderColumn lat = table.column(Places.LAT);
    HeaderColumn lon = table.column(Places.LON);
    HeaderColumn size = table.column("hailsize(cm)?");
    TimeColumns times = new TimeColumns(table, time, time);
    List<GroundReport> reports = new ArrayList<>();
    table
        .with(UserTable.RowLayout.LOOSE_REMARKS, id, time, lat, lon, size)
        .forEach(
            row -> {
              if (ReportFile.lacksPosition(row, lat, lon)) {
                row.leaveOut(ReportFile.UNPLACED);
                return;
              }
              reports.add(
                  new GroundReport(
                      row.isMissing(id) ? Integer.toString(reports.size() + 1) : row.text(id),
                      times.instant(row).getEpochSecond(),
                      row.number(lat, -90, 90),
                      row.number(lon, -180, 180),
                      ReportFile.knownSizeMm(row, size, LengthUnit.CENTIMETRE)));
            });
    return ReportFile.spanning(reports);
  }
}
