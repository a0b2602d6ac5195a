package dev.hailmark.climate.output;

import static dev.hailmark.climate.output.OutputColumn.ValueType.BOOLEAN;
import static dev.hailmark.climate.output.OutputColumn.ValueType.DATE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.DOUBLE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.INT;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TEXT;

import dev.hailmark.climate.sizes.ReturnSize;
import dev.hailmark.climate.stats.AnalysisGrid;
import dev.hailmark.climate.stats.CellSummary;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.climate.stats.Period;
import dev.hailmark.climate.stats.Rates;
import dev.hailmark.climate.stats.RunningTotals;
import dev.hailmark.climate.stats.TileBeams;
import java.time.Month;
import java.time.YearMonth;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables with a row for each cell. */
public final class GridTables {
  static final String CLASS_SHARES = "class_shares";
  static final String BLOCKAGE = "blockage";
  static final String RETURN_PERIODS = "return_periods";

  static final String CELL_DAYS = "cell_days";

  /** One hail day of one cell. */
  public record CellDay(CellSummary cell, CellSummary.HailDay day) {}

  /** One return period of one cell. */
  public record CellReturnSize(CellSummary cell, ReturnSize size) {}

  /** The time that one cell spent in one class. */
  public record CellClassShare(CellSummary cell, int classIndex) {
    Period period() {
      return cell.summary().period();
    }

    RunningTotals seen() {
      return cell.summary().seen();
    }
  }

  private GridTables() {}

  public static OutputTable<CellSummary> of(Period.Grouping kind, CountingRules rules) {
    AnalysisGrid grid = rules.grid();
    Period example = kind.periodOf(YearMonth.of(2000, 1));
    OutputTable<CellSummary> table = OutputTable.named(kind.tableName());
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
    for (Measure measure : Measure.of(kind, rules.returnPeriodsYears())) {
      table = table.with(measure.name(), measure.type(), cell -> measure.of(cell.summary()));
    }
    return table;
  }

  public static OutputTable<CellClassShare> classShares(
      AnalysisGrid grid, List<String> classNames) {
    return OutputTable.<CellClassShare>named(CLASS_SHARES)
        .with("period", TEXT, share -> share.cell().kind().tableName())
        .with("year", INT, share -> share.period().year())
        .with("season", TEXT, share -> season(share.period()))
        .with("month", INT, share -> month(share.period()))
        .with("lat", DOUBLE, share -> grid.latDeg(share.cell().row()))
        .with("lon", DOUBLE, share -> grid.lonDeg(share.cell().column()))
        .with("class", TEXT, share -> classNames.get(share.classIndex()))
        .with("hours", DOUBLE, share -> seconds(share) / CountingRules.HOUR_SECONDS)
        .with("share", DOUBLE, share -> seconds(share) / share.seen().observedSeconds)
        .with("observed_hours", DOUBLE, share -> share.seen().observedHours())
        .with("beam_height_m", DOUBLE, share -> share.seen().beamHeightM());
  }

  /** It has the cells that terrain hides too, which the other tables lack. */
  public static OutputTable<TileBeams.CellBlockage> blockage(AnalysisGrid grid) {
    return OutputTable.<TileBeams.CellBlockage>named(BLOCKAGE)
        .with("site", TEXT, TileBeams.CellBlockage::site)
        .with("lat", DOUBLE, cell -> grid.latDeg(cell.row()))
        .with("lon", DOUBLE, cell -> grid.lonDeg(cell.column()))
        .with("ground_m", DOUBLE, TileBeams.CellBlockage::groundM)
        .with("blocked_share", DOUBLE, TileBeams.CellBlockage::blockedShare);
  }

  public static OutputTable<CellReturnSize> returnPeriods(AnalysisGrid grid) {
    return OutputTable.<CellReturnSize>named(RETURN_PERIODS)
        .with("lat", DOUBLE, each -> grid.latDeg(each.cell().row()))
        .with("lon", DOUBLE, each -> grid.lonDeg(each.cell().column()))
        .with("period_years", INT, each -> each.size().years())
        .with("size_mm", DOUBLE, each -> each.size().sizeMm())
        .with("size_mm_low", DOUBLE, each -> each.size().lowMm())
        .with("size_mm_high", DOUBLE, each -> each.size().highMm())
        .with("hail_days", INT, each -> each.cell().summary().seen().days.hail())
        .with("observed_years", DOUBLE, each -> observedYears(each.cell().summary().rates()))
        .with("reason", TEXT, each -> reasonOf(each.size().shortfall()));
  }

  public static OutputTable<CellDay> cellDays(AnalysisGrid grid) {
    return OutputTable.<CellDay>named(CELL_DAYS)
        .with("lat", DOUBLE, each -> grid.latDeg(each.cell().row()))
        .with("lon", DOUBLE, each -> grid.lonDeg(each.cell().column()))
        .with("day", DATE, each -> each.day().epochDay())
        .with("mesh_mm", DOUBLE, each -> each.day().sizeMm())
        .with("severe", BOOLEAN, each -> each.day().severe())
        .with(
            "observed_hours",
            DOUBLE,
            each -> (double) each.day().observedSeconds() / CountingRules.HOUR_SECONDS);
  }

  public static Iterator<CellDay> hailDaysOf(CellSummary cell) {
    return cell.hailDays().stream().map(day -> new CellDay(cell, day)).iterator();
  }

  public static Iterator<CellReturnSize> returnSizesOf(CellSummary cell) {
    return cell.summary().returnSizes().stream()
        .map(size -> new CellReturnSize(cell, size))
        .iterator();
  }

  private static double observedYears(@Nullable Rates rates) {
    return rates == null ? Double.NaN : rates.observedYears();
  }

  static @Nullable String reasonOf(ReturnSize.@Nullable RecordLack shortfall) {
    return shortfall == null ? null : shortfall.reason();
  }

  /** The classes that occurred. */
  public static Iterator<CellClassShare> sharesOf(CellSummary cell) {
    return IntStream.range(0, cell.summary().seen().classSeconds.length)
        .mapToObj(index -> new CellClassShare(cell, index))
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

  private static double seconds(CellClassShare share) {
    return share.seen().classSeconds[share.classIndex()];
  }
}
