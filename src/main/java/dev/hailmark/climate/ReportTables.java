package dev.hailmark.climate;

import static dev.hailmark.climate.output.OutputColumn.ValueType.DOUBLE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.INT;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TEXT;

import com.google.common.collect.Multimaps;
import com.google.common.collect.Streams;
import dev.hailmark.climate.output.ClassTables;
import dev.hailmark.climate.output.GridTables;
import dev.hailmark.climate.output.LargestEvents;
import dev.hailmark.climate.output.OutputTable;
import dev.hailmark.climate.output.PackedTable;
import dev.hailmark.climate.output.PeriodMap;
import dev.hailmark.climate.output.PortfolioTables;
import dev.hailmark.climate.output.SiteYears;
import dev.hailmark.climate.output.SmallTables;
import dev.hailmark.climate.places.PlaceRecord;
import dev.hailmark.climate.places.Portfolio;
import dev.hailmark.climate.places.RegionOutlines;
import dev.hailmark.climate.stats.AnalysisGrid;
import dev.hailmark.climate.stats.CellSummary;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.climate.stats.RunningTotals;
import dev.hailmark.climate.stats.SiteHistory;
import dev.hailmark.climate.stats.TileBeams;
import dev.hailmark.events.HailEvent;
import dev.hailmark.events.HailSwath;
import dev.hailmark.terrain.BeamShadow;
import dev.hailmark.text.Rows;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;

/** Cuts the tables that grow with the archive down to what a report can show. */
final class ReportTables {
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

  private static final OutputTable<RegionOutlines.RingCorner> REGION_CORNERS =
      OutputTable.<RegionOutlines.RingCorner>named("region_corners")
          .with("region", INT, RegionOutlines.RingCorner::region)
          .with("ring", INT, RegionOutlines.RingCorner::ring)
          .with("lat", DOUBLE, RegionOutlines.RingCorner::latDeg)
          .with("lon", DOUBLE, RegionOutlines.RingCorner::lonDeg);

  private final Map<String, Rows> tables = new TreeMap<>();
  private final List<PackedTable> packed = new ArrayList<>();

  <T> void add(OutputTable<T> table, List<T> items) {
    tables.put(table.name(), table.rows(items));
  }

  void addClasses(List<Row> classes) {
    add(CLASSES, classes);
  }

  void addMaps(JavaRDD<CellSummary> cells, CountingRules rules) {
    JavaRDD<CellSummary> shown = cells.filter(PeriodMap::shows).map(CellSummary::withoutDays);
    List<PeriodMap> maps =
        new ArrayList<>(
            shown
                .groupBy(
                    cell -> cell.summary().period().label(),
                    TableWriter.partitionsFor(shown.count()))
                .map(period -> PeriodMap.of(period._2(), rules))
                .collect());
    maps.sort(Comparator.comparing(map -> map.cells().name()));
    maps.forEach(map -> packed.add(map.cells()));
    add(PeriodMap.RANGES, maps.stream().flatMap(map -> map.ranges().stream()).toList());
  }

  void addYears(List<SiteHistory.Overview> sites, CountingRules rules) {
    add(
        SiteYears.TABLE,
        sites.stream().flatMap(site -> SiteYears.of(site, rules).stream()).toList());
  }

  /** The summaries are in the order of the regions. */
  void addRegions(Portfolio.PortfolioSource regions, JavaRDD<PlaceRecord.PlaceSummary> summaries) {
    OutputTable<PlaceRecord.PlaceSummary> table = PortfolioTables.briefStatistics(regions);
    packed.add(
        summaries.coalesce(1).glom().map(all -> PackedTable.of("regions", table, all)).first());
    packed.add(
        PackedTable.of(REGION_CORNERS.name(), REGION_CORNERS, regions.get().outlines().corners()));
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

  void addLargestEvents(JavaRDD<HailSwath> swaths) {
    List<HailEvent> largest =
        swaths
            .mapPartitions(
                some ->
                    List.of(LargestEvents.among(Streams.stream(some).map(HailSwath::event)))
                        .iterator())
            .fold(
                List.of(),
                (some, more) -> LargestEvents.among(Stream.concat(some.stream(), more.stream())));
    add(SmallTables.EVENTS, largest);
    Set<String> ids = largest.stream().map(HailEvent::id).collect(Collectors.toSet());
    swaths
        .filter(swath -> ids.contains(swath.event().id()))
        .flatMap(swath -> LargestEvents.swathAndTrack(swath).iterator())
        .collect()
        .stream()
        .sorted(Comparator.comparing(PackedTable::name))
        .forEachOrdered(packed::add);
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

  void addProfiles(List<ClassTables.Frequency> frequencies, List<ClassTables.CfadBin> bins) {
    addBySite(
        ClassTables.CLASS_FREQUENCY.only("month|height_band_m|class|area_hours_km2"),
        frequencies.stream().filter(each -> each.areaHoursKm2() != null).toList(),
        ClassTables.Frequency::site);
    addBySite(
        ClassTables.CFAD.only("moment|height_band_m|bin_low|bin_high|area_hours_km2"),
        bins,
        ClassTables.CfadBin::site);
  }

  private <T> void addBySite(OutputTable<T> table, List<T> items, Function<T, String> siteOf) {
    Multimaps.index(items, siteOf::apply)
        .asMap()
        .forEach(
            (site, own) ->
                packed.add(PackedTable.of(table.name() + " " + site, table, List.copyOf(own))));
  }

  Map<String, Rows> byName() {
    return tables;
  }

  List<PackedTable> packed() {
    return packed;
  }
}
