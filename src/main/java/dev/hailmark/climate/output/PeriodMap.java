package dev.hailmark.climate.output;

import static dev.hailmark.climate.output.OutputColumn.ValueType.DOUBLE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TEXT;

import com.google.common.collect.Streams;
import dev.hailmark.climate.stats.CellSummary;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.climate.stats.Period;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The cells of one period, for the report.
 *
 * @param ranges by which the page chooses its maps and scales without unpacking any
 */
public record PeriodMap(PackedTable cells, List<MapRange> ranges) implements Serializable {
  private static final Set<Period.Grouping> SHOWN =
      EnumSet.range(Period.Grouping.OVERALL, Period.Grouping.BY_YEAR);

  /** Of one column in one period. Its ends are NaN if no cell has a value. */
  public record MapRange(String grouping, String period, String column, double least, double most)
      implements Serializable {}

  public static final OutputTable<MapRange> RANGES =
      OutputTable.<MapRange>named("map_ranges")
          .with("grouping", TEXT, MapRange::grouping)
          .with("period", TEXT, MapRange::period)
          .with("column", TEXT, MapRange::column)
          .with("least", DOUBLE, MapRange::least)
          .with("most", DOUBLE, MapRange::most);

  public static boolean shows(CellSummary cell) {
    return SHOWN.contains(cell.kind());
  }

  /** From all the cells of one period. */
  public static PeriodMap of(Iterable<CellSummary> unsorted, CountingRules rules) {
    List<CellSummary> cells =
        Streams.stream(unsorted)
            .sorted(Comparator.comparingInt(CellSummary::row).thenComparingInt(CellSummary::column))
            .toList();
    Period period = cells.get(0).summary().period();
    String label = period.kind() == Period.Grouping.OVERALL ? "all" : period.label();
    OutputTable<CellSummary> table = GridTables.of(period.kind(), rules);
    List<MapRange> ranges = new ArrayList<>();
    for (OutputColumn<CellSummary> column : table.columns()) {
      DoubleSummaryStatistics known = new DoubleSummaryStatistics();
      for (CellSummary cell : cells) {
        if (column.valueOf(cell) instanceof Number value) {
          known.accept(value.doubleValue());
        }
      }
      boolean none = known.getCount() == 0;
      ranges.add(
          new MapRange(
              table.name(),
              label,
              column.name(),
              none ? Double.NaN : known.getMin(),
              none ? Double.NaN : known.getMax()));
    }
    if (period.kind() == Period.Grouping.OVERALL) {
      table = withShortfalls(table, rules.returnPeriodsYears());
    }
    return new PeriodMap(PackedTable.of("map " + label, table, cells), ranges);
  }

  /** Why a cell has no return size. */
  private static OutputTable<CellSummary> withShortfalls(
      OutputTable<CellSummary> overall, List<Integer> periodsYears) {
    OutputTable<CellSummary> table = overall;
    for (int years : periodsYears) {
      int period = periodsYears.indexOf(years);
      table =
          table.with(
              "size_" + years + "_year_mm_shortfall",
              TEXT,
              cell -> Objects.toString(cell.summary().returnSizes().get(period).shortfall(), null));
    }
    return table;
  }
}
