package dev.hailmark.climate;

import static dev.hailmark.climate.Column.Type.DOUBLE;
import static dev.hailmark.climate.Column.Type.INT;
import static dev.hailmark.climate.Column.Type.TEXT;

import java.time.Month;
import java.time.YearMonth;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables with a row for each cell. */
final class GridTables {
  static final String CLASS_SHARES = "class_shares";

  /** The time that one cell spent in one class. */
  record ClassShare(CellSummary cell, int classIndex) {
    Period period() {
      return cell.summary().period();
    }

    Tally seen() {
      return cell.summary().seen();
    }
  }

  private GridTables() {}

  static Table<CellSummary> of(Period.Kind kind, AnalysisGrid grid) {
    Period example = kind.periodOf(YearMonth.of(2000, 1));
    Table<CellSummary> table = Table.named(kind.tableName());
    if (example.year() != null) {
      table = table.with("year", INT, cell -> cell.summary().period().year());
    }
    if (example.season() != null) {
      table = table.with("season", TEXT, cell -> season(cell.summary().period()));
    }
    if (example.month() != null) {
      table = table.with("month", INT, cell -> month(cell.summary().period()));
    }
    table =
        table
            .with("lat", DOUBLE, cell -> grid.latDeg(cell.row()))
            .with("lon", DOUBLE, cell -> grid.lonDeg(cell.column()));
    for (Measure measure : Measure.values()) {
      table = table.with(measure.columnName(), measure.type(), cell -> measure.of(cell.summary()));
    }
    return table;
  }

  static Table<ClassShare> classShares(AnalysisGrid grid, List<String> classNames) {
    return Table.<ClassShare>named(CLASS_SHARES)
        .with("period", TEXT, share -> share.cell().kind().tableName())
        .with("year", INT, share -> share.period().year())
        .with("season", TEXT, share -> season(share.period()))
        .with("month", INT, share -> month(share.period()))
        .with("lat", DOUBLE, share -> grid.latDeg(share.cell().row()))
        .with("lon", DOUBLE, share -> grid.lonDeg(share.cell().column()))
        .with("class", TEXT, share -> classNames.get(share.classIndex()))
        .with("hours", DOUBLE, share -> seconds(share) / Rules.HOUR_SECONDS)
        .with("share", DOUBLE, share -> seconds(share) / share.seen().observedSeconds)
        .with("observed_hours", DOUBLE, share -> share.seen().observedHours())
        .with("beam_height_m", DOUBLE, share -> share.seen().beamHeightM());
  }

  /** The classes that occurred. */
  static Iterator<ClassShare> sharesOf(CellSummary cell) {
    return IntStream.range(0, cell.summary().seen().classSeconds.length)
        .mapToObj(index -> new ClassShare(cell, index))
        .filter(share -> seconds(share) > 0)
        .iterator();
  }

  static @Nullable Integer month(Period period) {
    Month month = period.month();
    return month == null ? null : month.getValue();
  }

  private static @Nullable String season(Period period) {
    return Objects.toString(period.season(), null);
  }

  private static double seconds(ClassShare share) {
    return share.seen().classSeconds[share.classIndex()];
  }
}
