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
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The Storm Prediction Center's severe weather database, in which zero stands for unknown. */
final class SpcDatabase {
  private static final Map<String, ZoneOffset> ZONES =
      Map.of("3", ZoneOffset.ofHours(-6), "9", ZoneOffset.UTC);

  private final UserTable table;
  private final Map<String, Optional<HeaderColumn>> columns = new HashMap<>();
  private final List<GroundReport> reports = new ArrayList<>();
  private int unusable;
  private int likeTornadoes;

  private SpcDatabase(UserTable table) {
    this.table = table;
  }

  static boolean recognises(TableHeader names) {
    return Stream.of("slat", "slon", "mag", "time", "tz").allMatch(names::has)
        && (names.has("date") || hasDateParts(names));
  }

  static ReportFile read(UserTable table) {
    SpcDatabase file = new SpcDatabase(table);
    table.forEach(file::add);
    if (2 * file.likeTornadoes > file.reports.size()) {
      throw new InputException(
          table.fileName() + ": has path widths and ratings, so it lists tornadoes, not hail");
    }
    return ReportFile.spanning(file.reports);
  }

  private static boolean hasDateParts(TableHeader names) {
    return Stream.of("yr", "mo", "dy").allMatch(names::has);
  }

  private void add(TableRow row) {
    double latDeg = row.number(column("slat"), -90, 90);
    double lonDeg = row.number(column("slon"), -180, 180);
    ZoneOffset zone = ZONES.get(row.text(column("tz")).replaceFirst("[.,]0+$", ""));
    if (zone == null || latDeg == 0 || lonDeg == 0) {
      unusable++;
      row.leaveOut(ReportFile.UNPLACED);
      return;
    }
    double inches = inches(row);
    if (inches == Math.rint(inches)
        && find("wid").filter(width -> isPositive(row, width)).isPresent()) {
      likeTornadoes++;
    }
    reports.add(
        new GroundReport(
            find("om").map(row::text).orElse(Integer.toString(reports.size() + unusable + 1)),
            row.stamp(day(row), column("time")).instant(zone).getEpochSecond(),
            latDeg,
            lonDeg,
            inches > 0 ? ReportFile.millimetres(inches * LengthUnit.INCH.metres()) : null));
  }

  private double inches(TableRow row) {
    HeaderColumn size = column("mag");
    double inches = row.isMissing(size) ? 0 : row.number(size, -9, 999);
    if (inches * LengthUnit.INCH.metres() > ReportFile.LARGEST_M) {
      throw row.fault(size, "is too large for hail in inches; is this the file of wind reports?");
    }
    return inches;
  }

  /** From its three numbers where it can, because spreadsheets rewrite the date column. */
  private LocalDate day(TableRow row) {
    if (find("yr").isEmpty() || find("mo").isEmpty() || find("dy").isEmpty()) {
      return row.stamp(column("date")).date();
    }
    try {
      return LocalDate.of(
          (int) row.number(column("yr"), 1900, 2200),
          (int) row.number(column("mo"), 1, 12),
          (int) row.number(column("dy"), 1, 31));
    } catch (DateTimeException e) {
      throw row.fault(column("dy"), "is not a day of its month");
    }
  }

  private static boolean isPositive(TableRow row, HeaderColumn column) {
    return !row.isMissing(column) && row.text(column).matches("[1-9].*");
  }

  private Optional<HeaderColumn> find(String name) {
    return columns.computeIfAbsent(name, table::find);
  }

  private HeaderColumn column(String name) {
    return find(name).orElseThrow();
  }
}
