package dev.hailmark.climate.output;

import static dev.hailmark.climate.output.OutputColumn.ValueType.DOUBLE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TEXT;
import static dev.hailmark.text.Amounts.round;

import dev.hailmark.climate.places.CellCover.CellPart;
import dev.hailmark.climate.places.CoverGrid;
import dev.hailmark.climate.places.PlaceRecord.PlaceSummary;
import dev.hailmark.climate.places.Portfolio;
import dev.hailmark.climate.places.Portfolio.PlaceKind;
import dev.hailmark.climate.places.Portfolio.PortfolioSource;
import dev.hailmark.climate.stats.Period;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A climatology's tables of the user's places and regions. */
public final class PortfolioTables {
  private static final String REGION_CELLS = "region_cells";

  /** The columns of {@code overall} that hail days alone give, and so hold for any area. */
  private static final String OF_HAIL_DAYS =
      "observed_hours|(severe_)?hail_days.*|max_size_mm|size_.*";

  /** Up to this, the cells of regions are not so much larger that a note is due. */
  private static final double SMALL_OVERREACH = 1.5;

  private PortfolioTables() {}

  /** The files and folders. */
  static List<String> namesOf(PlaceKind kind) {
    String table = tableOf(kind);
    return kind == PlaceKind.REGION
        ? List.of(table, table + ".csv", REGION_CELLS)
        : List.of(table, table + ".csv");
  }

  public static OutputTable<PlaceSummary> statistics(
      PortfolioSource source, List<Integer> returnPeriodsYears) {
    PlaceKind kind = source.get().kind();
    OutputTable<PlaceSummary> table =
        OutputTable.<PlaceSummary>named(tableOf(kind))
            .with("id", TEXT, row -> source.get().places().id(row.place()))
            .with("lat", DOUBLE, row -> source.get().places().at(row.place()).latDeg())
            .with("lon", DOUBLE, row -> source.get().places().at(row.place()).lonDeg());
    if (kind == PlaceKind.REGION) {
      table =
          table
              .with("region_area_km2", DOUBLE, row -> source.get().cover().areaKm2(row.place()))
              .with("observed_share", DOUBLE, row -> round(row.observedShare(), 1_000_000));
    }
    for (Measure measure : Measure.of(Period.Grouping.OVERALL, returnPeriodsYears)) {
      if (measure.name().matches(OF_HAIL_DAYS)) {
        table =
            table.with(
                measure.name(),
                measure.type(),
                row -> row.summary() == null ? null : measure.of(row.summary()));
      }
    }
    for (int years : returnPeriodsYears) {
      int period = returnPeriodsYears.indexOf(years);
      table =
          table.with(
              "size_" + years + "_year_reason",
              TEXT,
              row ->
                  row.summary() == null
                      ? "no radar observed it"
                      : GridTables.reasonOf(row.summary().returnSizes().get(period).shortfall()));
    }
    return table.withText(
        source.get().places().columnNames(),
        column -> row -> source.get().places().text(row.place(), column));
  }

  /** What the report's map says of a region. */
  public static OutputTable<PlaceSummary> briefStatistics(PortfolioSource source) {
    return statistics(source, List.of())
        .only("id|(?i:name)|lat|lon|hail_days(_per_year(_low|_high)?)?");
  }

  public static OutputTable<CellPart> regionCells(PortfolioSource source) {
    return OutputTable.<CellPart>named(REGION_CELLS)
        .with("id", TEXT, part -> source.get().places().id(part.place()))
        .with("lat", DOUBLE, part -> source.get().cover().grid().centre(part.key()).latDeg())
        .with("lon", DOUBLE, part -> source.get().cover().grid().centre(part.key()).lonDeg())
        .with("cell_share", DOUBLE, CellPart::share)
        .with("area_km2", DOUBLE, CellPart::areaKm2);
  }

  /**
   * More ground is hit more often, so cells that reach far beyond the regions raise their rates.
   */
  public static Optional<String> coarseCellsNote(Portfolio portfolio) {
    double overreach = portfolio.cover().overreach();
    return overreach <= SMALL_OVERREACH
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "A region has hail when any cell that it overlaps has, and those cells cover %.1f times the regions' area. So the rates are too high for the regions alone%s.",
                overreach,
                portfolio.cover().grid().hundredths() > CoverGrid.STORED.hundredths()
                    ? "; --cell-size 0.02 comes nearest"
                    : ""));
  }

  private static String tableOf(PlaceKind kind) {
    return "by_" + kind.noun();
  }
}
