package dev.hailmark.climate;

import static dev.hailmark.climate.output.OutputColumn.ValueType.DOUBLE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.INT;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TEXT;

import dev.hailmark.climate.output.ClassTables;
import dev.hailmark.climate.output.Climatology;
import dev.hailmark.climate.output.GridTables;
import dev.hailmark.climate.output.OutputTable;
import dev.hailmark.climate.output.SmallTables;
import dev.hailmark.climate.stats.AnalysisGrid;
import dev.hailmark.climate.stats.CellSummary;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.climate.stats.Period;
import dev.hailmark.climate.stats.RunningTotals;
import dev.hailmark.climate.stats.SiteHistory;
import dev.hailmark.climate.stats.TileBeams;
import dev.hailmark.events.HailSwath;
import dev.hailmark.events.SwathCell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.terrain.BeamShadow;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;

/** Cuts the tables that grow with the archive down to what a report can show. */
final class ReportTables {
  private static final int TOP_EVENTS = 15;
  private static final int TOP_SWATHS = 6;
  private static final int MOST_MONTHS_SHOWN_BY_DAY = 13;

  /** A day or a month of one site, named as ISO 8601 does. */
  private record Bin(String site, String when, RunningTotals seen) {}

  private static final OutputTable<Bin> COVERAGE =
      OutputTable.<Bin>named(SmallTables.COVERAGE.name())
          .with("site", TEXT, Bin::site)
          .with("when", TEXT, Bin::when)
          .with("observed_hours", DOUBLE, bin -> bin.seen().observedHours());

  private static final OutputTable<Row> CLASSES =
      OutputTable.<Row>named("classes")
          .with("class", TEXT, row -> row.getAs("class"))
          .with("name", TEXT, row -> row.getAs("name_en"))
          .with("phase", TEXT, row -> row.getAs("phase"))
          .with("colour", TEXT, row -> row.getAs("colour"));

  private static final OutputTable<ClassTables.Frequency> FREQUENCY =
      OutputTable.<ClassTables.Frequency>named(ClassTables.CLASS_FREQUENCY.name())
          .with("site", TEXT, ClassTables.Frequency::site)
          .with("month", INT, ClassTables.Frequency::month)
          .with("height_band_m", INT, ClassTables.Frequency::heightBandM)
          .with("class", TEXT, ClassTables.Frequency::className)
          .with("area_hours_km2", DOUBLE, ClassTables.Frequency::areaHoursKm2);

  /** A cell of the event at that position among the widest. */
  private record EventCell(int event, SwathCell cell) {}

  private static final OutputTable<EventCell> SWATHS =
      OutputTable.<EventCell>named("swaths")
          .with("event", INT, EventCell::event)
          .with("lat", DOUBLE, each -> CellGrid.latDeg(each.cell().row()))
          .with("lon", DOUBLE, each -> CellGrid.lonDeg(each.cell().column()))
          .with("squares", INT, each -> each.cell().squares())
          .with("mesh_mm", DOUBLE, each -> Math.rint(each.cell().meshMm()));

  private final Map<String, Climatology.Rows> tables = new TreeMap<>();

  <T> void add(OutputTable<T> table, List<T> items) {
    tables.put(table.name(), table.rows(items));
  }

  void addClasses(List<Row> classes) {
    add(CLASSES, classes);
  }

  void addMaps(List<CellSummary> map, CountingRules rules) {
    for (Period.Grouping kind : List.of(Period.Grouping.OVERALL, Period.Grouping.BY_SEASON)) {
      add(GridTables.of(kind, rules), map.stream().filter(cell -> cell.kind() == kind).toList());
    }
    add(
        shortfalls(rules.returnPeriodsYears()),
        map.stream().filter(cell -> cell.kind() == Period.Grouping.OVERALL).toList());
  }

  /** The cells that no radar observed and terrain hides, each as its least blocked radar has it. */
  void addHidden(List<TileBeams.CellBlockage> blockage, List<CellSummary> map, AnalysisGrid grid) {
    Map<List<Integer>, TileBeams.CellBlockage> hidden = new LinkedHashMap<>();
    for (TileBeams.CellBlockage cell : blockage) {
      if (cell.blockedShare() > BeamShadow.MOST_USABLE_SHARE) {
        hidden.merge(
            List.of(cell.row(), cell.column()),
            cell,
            (one, other) -> other.blockedShare() < one.blockedShare() ? other : one);
      }
    }
    map.forEach(cell -> hidden.remove(List.of(cell.row(), cell.column())));
    add(GridTables.blockage(grid), List.copyOf(hidden.values()));
  }

  void addTopEvents(JavaRDD<HailSwath> swaths) {
    List<HailSwath> widest = swaths.takeOrdered(TOP_EVENTS, new HailSwath.WidestFirst());
    add(SmallTables.EVENTS, widest.stream().map(HailSwath::event).toList());
    add(
        SWATHS,
        IntStream.range(0, Math.min(TOP_SWATHS, widest.size()))
            .boxed()
            .flatMap(
                event -> widest.get(event).cells().stream().map(cell -> new EventCell(event, cell)))
            .toList());
  }

  void addCoverage(List<SiteHistory.Overview> sites, JavaRDD<SiteHistory.Day> days) {
    List<YearMonth> months =
        sites.stream().flatMap(site -> site.months().keySet().stream()).sorted().toList();
    List<Bin> bins = new ArrayList<>();
    if (months.get(0).until(months.get(months.size() - 1), ChronoUnit.MONTHS)
        < MOST_MONTHS_SHOWN_BY_DAY) {
      days.collect()
          .forEach(day -> bins.add(new Bin(day.site(), day.date().toString(), day.seen())));
    } else {
      for (SiteHistory.Overview site : sites) {
        site.months()
            .forEach((month, seen) -> bins.add(new Bin(site.site().id(), month.toString(), seen)));
      }
    }
    bins.sort(Comparator.comparing(Bin::when).thenComparing(Bin::site));
    add(COVERAGE, bins);
  }

  void addClassFrequency(List<ClassTables.Frequency> frequencies) {
    add(FREQUENCY, frequencies.stream().filter(each -> each.areaHoursKm2() != null).toList());
  }

  Map<String, Climatology.Rows> byName() {
    return tables;
  }

  /** Why a cell of {@code overall} has no return size, row by row. */
  private static OutputTable<CellSummary> shortfalls(List<Integer> periodsYears) {
    OutputTable<CellSummary> table = OutputTable.named("shortfalls");
    for (int index = 0; index < periodsYears.size(); index++) {
      int period = index;
      table =
          table.with(
              "size_" + periodsYears.get(period) + "_year_mm",
              TEXT,
              cell -> Objects.toString(cell.summary().returnSizes().get(period).shortfall(), null));
    }
    return table;
  }
}
