package dev.hailmark.verify.reports;

import dev.hailmark.storage.ByteSource;
import dev.hailmark.text.LeftOut;
import dev.hailmark.text.LengthUnit;
import dev.hailmark.text.TableHeader.HeaderColumn;
import dev.hailmark.text.TableRow;
import dev.hailmark.text.UserTable;
import dev.hailmark.text.UserText;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The reports of one file.
 *
 * @param period null if the file has no reports and does not say which day it is for
 */
record ReportFile(List<GroundReport> reports, @Nullable ReportingPeriod period) {
  static final String UNPLACED = "Reports left out for an unknown position or time zone";
  static final String NOT_HAIL = "Reports left out because their type is not hail";

  /** Above the largest stone on record, 203 mm. */
  static final double LARGEST_M = 0.254;

  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,4})(?:[.,]0+)?|(\\d\\d?):(\\d\\d)(:00)?");

  static ReportFile read(ByteSource file, LeftOut leftOut) throws IOException {
    UserTable table =
        UserTable.read(
            file,
            names ->
                SpcDatabase.recognises(names)
                    || SpcDay.recognises(names)
                    || StormEvents.recognises(names)
                    || LocalStormReports.recognises(names)
                    || PlainReports.recognises(names),
            "the columns time, lat, lon, size_mm, or SPC's hail database or daily hail reports, NCEI's Storm Events, the Iowa Environmental Mesonet's storm reports, or the Australian Bureau of Meteorology's hail archive",
            leftOut);
    if (SpcDatabase.recognises(table.header())) {
      return SpcDatabase.read(table);
    }
    if (StormEvents.recognises(table.header())) {
      return StormEvents.read(table);
    }
    if (LocalStormReports.recognises(table.header())) {
      return LocalStormReports.read(table);
    }
    if (BureauArchive.recognises(table.header())) {
      return BureauArchive.read(table);
    }
    return SpcDay.recognises(table.header()) ? SpcDay.read(table) : PlainReports.read(table);
  }

  /** For files that name no period: the report days from that of the first to that of the last. */
  static ReportFile spanning(List<GroundReport> reports) {
    ReportingPeriod period =
        reports.stream()
            .map(report -> ReportingPeriod.reportDayAt(report.epochSecond()))
            .reduce(ReportingPeriod::spanning)
            .orElse(null);
    return new ReportFile(reports, period);
  }

  /** To 0.01 mm, so that 1 inch is not less than 25.4 mm. */
  static double millimetres(double metres) {
    return Math.round(metres * 1e5) / 100.0;
  }

  /** For files that list every kind of severe weather. */
  static boolean isHail(TableRow row, HeaderColumn type) {
    return UserText.key(row.text(type)).matches("(marine)?hail");
  }

  /** Archives write an unknown position as nothing, or as 0 and 0. */
  static boolean lacksPosition(TableRow row, HeaderColumn lat, HeaderColumn lon) {
    return row.isMissing(lat)
        || row.isMissing(lon)
        || (row.number(lat, -90, 90) == 0 && row.number(lon, -180, 180) == 0);
  }

  /** Null if it is missing or 0. */
  static @Nullable Double knownSizeMm(TableRow row, HeaderColumn size, LengthUnit unit) {
    double metres = row.isMissing(size) ? 0 : row.lengthM(size, unit, 0, LARGEST_M);
    return metres > 0 ? millimetres(metres) : null;
  }

  /** A spreadsheet drops leading zeros, and pandas may add a decimal: 5 and 5.0 are 00:05. */
  static int secondOfDay(TableRow row, HeaderColumn time, String complaint) {
    Matcher clock = CLOCK.matcher(row.text(time));
    if (clock.matches()) {
      int hhmm =
          Integer.parseInt(
              clock.group(1) == null ? clock.group(2) + clock.group(3) : clock.group(1));
      if (hhmm / 100 < 24 && hhmm % 100 < 60) {
        return hhmm / 100 * 3600 + hhmm % 100 * 60;
      }
    }
    throw row.fault(time, complaint);
  }
}
