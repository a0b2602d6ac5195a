package dev.hailmark.climate;

import dev.hailmark.archive.Selection;
import dev.hailmark.climate.artefacts.ArtefactKind;
import dev.hailmark.climate.artefacts.Artefacts;
import dev.hailmark.climate.artefacts.LeftOutCells;
import dev.hailmark.climate.artefacts.RadarArtefacts;
import dev.hailmark.climate.days.DayStatistics;
import dev.hailmark.climate.output.ArtefactTables;
import dev.hailmark.climate.output.ClassTables;
import dev.hailmark.climate.output.Climatology;
import dev.hailmark.climate.output.GridTables;
import dev.hailmark.climate.output.MapAxes;
import dev.hailmark.climate.output.MapExport;
import dev.hailmark.climate.output.Notes;
import dev.hailmark.climate.output.OutputFolder;
import dev.hailmark.climate.output.OutputTable;
import dev.hailmark.climate.output.PortfolioTables;
import dev.hailmark.climate.output.RunSettings;
import dev.hailmark.climate.output.SmallTables;
import dev.hailmark.climate.places.Portfolio;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.climate.scans.ScanSequence;
import dev.hailmark.climate.scans.VolumeCounts;
import dev.hailmark.climate.stats.CellSummary;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.climate.stats.Period;
import dev.hailmark.climate.stats.Rates;
import dev.hailmark.climate.stats.SiteHistory;
import dev.hailmark.events.CorePath;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.events.HailSwath;
import dev.hailmark.job.query.VolumeNotes;
import dev.hailmark.job.query.WeightedViews;
import dev.hailmark.pipeline.OptionNames;
import dev.hailmark.signal.ZdrOffsets;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.Uris;
import dev.hailmark.terrain.KeptTerrain;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/** Turns a store into the tables and the maps of a climatology. It never reads gates. */
public final class ClimatologyJob {

  private final String location;
  private final SeasonTables store;
  private final CountingRules rules;
  private final Set<ArtefactKind> leftOut;
  private final List<Portfolio> portfolios;
  private final Map<String, String> settings;
  private final List<String> classNames;
  private final TableWriter writer;
  private final ReportTables report = new ReportTables();
  private final List<JavaRDD<?>> kept = new ArrayList<>();

  public ClimatologyJob(
      SparkSession spark,
      String location,
      Selection selection,
      CountingRules rules,
      Set<ArtefactKind> leftOut,
      List<Portfolio> portfolios,
      OutputFolder output)
      throws IOException {
    this.location = location;
    this.rules = rules;
    this.leftOut = leftOut;
    this.portfolios = portfolios;
    store = new SeasonTables(spark, location, selection, rules.dayStartHour());
    settings = RunSettings.of(location, selection, rules, leftOut, store.settings());
    portfolios.forEach(each -> settings.put(each.kind().noun() + "s_file", each.places().source()));
    List<Row> classes = store.classes().collectAsList();
    classNames = classes.stream().map(row -> row.<String>getAs("class")).toList();
    report.addClasses(classes);
    writer = new TableWriter(spark, output);
  }

  /** Replaces an earlier run's files, and returns what the report needs. */
  public Climatology run() throws IOException {
    try (StoredVolumes stored = new StoredVolumes(counted(store.volumes()), rules)) {
      VolumeCounts volumeCounts = stored.volumeCounts();
      requireObservations(volumeCounts);
      JavaRDD<DayStatistics> days =
          keep(stored.statistics(store.root(), classNames, LeftOutCells.NONE));
      Artefacts artefacts =
          new Artefacts(
              ArtefactSearch.run(days.flatMap(day -> day.sums().iterator()), rules.maxRangeKm()),
              leftOut);
      LeftOutCells unseen = artefacts.leftOutCells();
      if (unseen.isEmpty()) {
        return write(volumeCounts, days, artefacts);
      }
      days.unpersist(false);
      try (StoredVolumes rest =
          new StoredVolumes(
              ArtefactSearch.volumesWithout(unseen, counted(store.volumes())), rules)) {
        VolumeCounts left = rest.volumeCounts();
        requireObservations(left);
        return write(left, keep(rest.statistics(store.root(), classNames, unseen)), artefacts);
      }
    } finally {
      kept.forEach(rdd -> rdd.unpersist(false));
    }
  }

  private Climatology write(
      VolumeCounts volumeCounts, JavaRDD<DayStatistics> days, Artefacts artefacts)
      throws IOException {
    LeftOutCells unseen = artefacts.leftOutCells();
    Dataset<Row> volumes = ArtefactSearch.volumesWithout(unseen, counted(store.volumes()));
    // The demo's files may have been classified by hand, into a store that is not marked.
    if (volumeCounts.count(VolumeCounts.VolumeSort::simulated) > 0) {
      settings.put("simulated", "true");
    }
    JavaRDD<SiteHistory> histories = keep(StatisticsStages.sites(days, rules));
    List<SiteHistory.Overview> sites =
        new ArrayList<>(histories.map(SiteHistory::overview).collect());
    sites.sort(Comparator.comparing(site -> site.site().id()));
    Map<HailBy, JavaRDD<List<CorePath>>> paths = paths(volumes, unseen);
    TerrainMaps terrain = TerrainMaps.read(volumes, keptTerrain(), rules);
    JavaRDD<CellSummary> cells =
        keep(
            StatisticsStages.cells(
                days.flatMap(day -> day.observations().iterator()),
                rules.usesSwaths() ? paths : Map.of(),
                rules,
                classNames.size(),
                writer.context().broadcast(terrain.beams())));
    List<CellSummary> map =
        new ArrayList<>(
            cells.filter(ClimatologyJob::bearsOnNotes).map(CellSummary::withoutDays).collect());
    map.sort(Comparator.comparingInt(CellSummary::cell));
    report.addMaps(cells, rules);
    report.addHidden(terrain.blockage(), map, rules.grid());
    writer.folder().clear();
    writeGrids(cells.coalesce(sites.size()));
    writer.parquet(
        GridTables.blockage(rules.grid()), writer.context().parallelize(terrain.blockage(), 1));
    writeSites(sites, histories.flatMap(history -> history.days().iterator()));
    WeightedViews views = store.weightedViews(rules.maxGap());
    writeClasses(views);
    JavaRDD<HailSwath> events =
        keep(
            TrackingStages.storms(
                Objects.requireNonNull(paths.get(rules.definition().by())), rules.tracking()));
    List<String> caveats = new ArrayList<>(isSimulated() ? List.of(Notes.SIMULATED) : List.of());
    caveats.addAll(Notes.caveats(rules, volumeCounts, sites, map));
    caveats.addAll(Notes.aboutFlags(VolumeNotes.flags(store.volumes()), leftOut));

    store.unsizedNote(rules.definition(), rules.maxRangeKm()).ifPresent(caveats::add);
    store.methodNote().ifPresent(caveats::add);
    store.sweepsNote().ifPresent(caveats::add);
    views.lackingNote().ifPresent(caveats::add);
    caveats.addAll(terrain.caveats());
    if (!settings.containsKey("store_terrain") && !isSimulated()) {
      caveats.add(Notes.NO_TERRAIN);
    }
    caveats.addAll(ArtefactTables.caveats(artefacts));
    caveats.addAll(chartZdr());
    for (Portfolio portfolio : portfolios) {
      PortfolioStages.write(portfolio, cells, rules, writer, report);
      PortfolioTables.coarseCellsNote(portfolio).ifPresent(caveats::add);
    }
    writeSmall(ArtefactTables.spokes(artefacts), artefacts.spokes());
    writeSmall(ArtefactTables.spots(artefacts), artefacts.spots());
    writeSmall(SmallTables.SETTINGS, RunSettings.rows(settings));
    writer.events(events, isSimulated() ? List.of(Notes.SIMULATED) : List.of());
    report.addLargestEvents(events);
    writeMaps(new MapAxes(rules, sites, map, classNames), cells, caveats);
    return new Climatology(
        rules,
        isSimulated(),
        report.byName(),
        report.packed(),
        writer.folder().linkableNames(),
        events.count(),
        artefacts.searched().stream().map(RadarArtefacts::site).toList(),
        Notes.method(rules),
        caveats);
  }

  /** Of each definition that is counted along swaths, and of the one that makes the events. */
  private Map<HailBy, JavaRDD<List<CorePath>>> paths(Dataset<Row> volumes, LeftOutCells unseen) {
    Map<HailBy, JavaRDD<List<CorePath>>> paths = new EnumMap<>(HailBy.class);
    JavaRDD<ScanSequence.ScanPart> parts =
        TrackingStages.parts(
            volumes, ArtefactSearch.cellsWithout(unseen, store.hailCells(rules.maxRangeKm())));
    for (HailBy by : rules.usesSwaths() ? rules.counted() : Set.of(rules.definition().by())) {
      HailRules asked = rules.hail().by(by);
      paths.put(by, keep(TrackingStages.paths(TrackingStages.scans(parts, asked), asked, store)));
    }
    return paths;
  }

  /** A volume that is left out is a gap in the record, as an outage is. */
  private Dataset<Row> counted(Dataset<Row> rows) {
    return leftOut.contains(ArtefactKind.FLAGGED) ? rows.where("quality IS NULL") : rows;
  }

  private KeptTerrain keptTerrain() {
    return new KeptTerrain(
        new Storage(writer.context().hadoopConfiguration()),
        Uris.child(Uris.normalise(location), KeptTerrain.FOLDER));
  }

  /** Returns the caveats of {@code --zdr-offset auto}, if the store was made with it. */
  private List<String> chartZdr() throws IOException {
    if (!ZdrOffsets.AUTO.equals(store.settings().get(OptionNames.ZDR_OFFSET))) {
      return List.of();
    }
    ZdrHistory history = ZdrHistory.read(store.volumes(), store.zdrOffsets());
    report.add(ZdrHistory.TABLE, history.bins());
    return history.caveats();
  }

  private boolean isSimulated() {
    return "true".equals(settings.get("simulated"));
  }

  private void requireObservations(VolumeCounts volumeCounts) {
    if (volumeCounts.count(VolumeCounts.VolumeSort::pictured) > 0) {
      return;
    }
    long read = volumeCounts.count(VolumeCounts.VolumeSort::wasRead);
    throw new InputException(
        read == 0
            ? location
                + " has no classified volume"
                + (leftOut.contains(ArtefactKind.FLAGGED) ? " without a flag" : "")
                + " for the chosen sites and times. `hailmark status`"
                + " lists what it holds"
            : "None of the "
                + read
                + " chosen volumes in "
                + location
                + " shows half of any cell near the surface within --max-range. RHI and vertical"
                + " scans never do; otherwise try a smaller --cell-size or a longer --max-range");
  }

  private void writeGrids(JavaRDD<CellSummary> cells) {
    for (Period.Grouping kind : Period.Grouping.values()) {
      writer.parquet(GridTables.of(kind, rules), cells.filter(cell -> cell.kind() == kind));
    }
    writer.parquet(
        GridTables.classShares(rules.grid(), classNames), cells.flatMap(GridTables::sharesOf));
    writer.parquet(
        GridTables.returnPeriods(rules.grid()), cells.flatMap(GridTables::returnSizesOf));
    writer.parquet(GridTables.cellDays(rules.grid()), cells.flatMap(GridTables::hailDaysOf));
  }

  private void writeSites(List<SiteHistory.Overview> sites, JavaRDD<SiteHistory.Day> days)
      throws IOException {
    writeSmall(SmallTables.SITES, sites);
    writeSmall(
        SmallTables.DAILY_CYCLE,
        sites.stream().flatMap(site -> SmallTables.hoursOf(site).stream()).toList());
    writeSmall(
        SmallTables.YEARLY_CYCLE,
        sites.stream().flatMap(site -> SmallTables.monthsOf(site, rules).stream()).toList());
    writer.parquetAndCsv(SmallTables.COVERAGE, days);
    report.addCoverage(sites, days);
    report.addYears(sites, rules);
  }

  private void writeClasses(WeightedViews views) throws IOException {
    List<ClassTables.Frequency> frequencies =
        ClassStages.frequencies(
            counted(store.inSeason(views.classes())), store.month(), classNames);
    writer.parquetAndCsv(ClassTables.CLASS_FREQUENCY, frequencies);
    List<ClassTables.CfadBin> bins = ClassStages.cfad(counted(store.inSeason(views.moments())));
    writer.parquetAndCsv(ClassTables.CFAD, bins);
    report.addProfiles(frequencies, bins);
  }

  private void writeMaps(MapAxes axes, JavaRDD<CellSummary> cells, List<String> caveats)
      throws IOException {
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put("title", (isSimulated() ? "SIMULATED hail" : "Hail") + " and rain climatology");
    attributes.put(
        "source", isSimulated() ? "simulated weather radar" : "dual-polarisation weather radar");
    attributes.put("history", "hailmark climatology");
    attributes.put("comment", String.join("\n", Notes.method(rules)));
    attributes.put("caveats", caveats.isEmpty() ? "none" : String.join("\n", caveats));
    attributes.putAll(settings);
    // By name, because an enum's hash code differs between executors.
    JavaRDD<Iterable<CellSummary>> maps =
        cells
            .map(CellSummary::withoutDays)
            .groupBy(
                cell -> cell.summary().period().toString(),
                TableWriter.partitionsFor(cells.count()))
            .values();
    MapExport export = new MapExport(axes, attributes, isSimulated() ? "SIMULATED " : "", rules);
    writer
        .folder()
        .publishAll(OutputFolder.NETCDF, folder -> export.write(folder, maps.toLocalIterator()));
  }

  private <T> void writeSmall(OutputTable<T> table, List<T> items) throws IOException {
    writer.parquetAndCsv(table, items);
    report.add(table, items);
  }

  private <T> JavaRDD<T> keep(JavaRDD<T> rdd) {
    kept.add(rdd);
    return rdd.persist(StorageLevel.MEMORY_AND_DISK());
  }

  /** The whole record, and a season only if its rates need a warning. */
  private static boolean bearsOnNotes(CellSummary cell) {
    Rates rates = cell.summary().rates();
    return cell.kind() == Period.Grouping.OVERALL
        || (cell.kind() == Period.Grouping.BY_SEASON && rates != null && rates.restsOnPartDays());
  }
}
