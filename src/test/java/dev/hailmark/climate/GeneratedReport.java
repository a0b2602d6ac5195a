package dev.hailmark.climate;

import dev.hailmark.TestSpark;
import dev.hailmark.climate.artefacts.Artefacts;
import dev.hailmark.climate.artefacts.DrySpoke;
import dev.hailmark.climate.artefacts.HailSpot;
import dev.hailmark.climate.output.ArtefactTables;
import dev.hailmark.climate.output.ClassTables;
import dev.hailmark.climate.output.Climatology;
import dev.hailmark.climate.output.Notes;
import dev.hailmark.climate.output.OutputFolder;
import dev.hailmark.climate.output.RunSettings;
import dev.hailmark.climate.output.SmallTables;
import dev.hailmark.climate.places.Portfolio;
import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.climate.stats.CellSummary;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.climate.stats.GeneratedCells;
import dev.hailmark.climate.stats.Period;
import dev.hailmark.climate.stats.SiteHistory;
import dev.hailmark.climate.stats.WithoutSpark;
import dev.hailmark.events.CoreFix;
import dev.hailmark.events.CoreId;
import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.HailEvent;
import dev.hailmark.events.HailSwath;
import dev.hailmark.events.SwathCell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.HailSize;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.render.report.ReportPage;
import dev.hailmark.text.Rows;
import dev.hailmark.verify.scores.HailThreshold;
import dev.hailmark.verify.scores.Outcomes;
import dev.hailmark.verify.scores.SkillTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A report with all that the demo lacks: years, terrain, ZDR offsets and return sizes. No volume is
 * read: cells, radars and events are generated apart, and go through the job's own last steps.
 */
public final class GeneratedReport {
  static final int FIRST_YEAR = 2014;
  private static final int EVENTS_A_YEAR = 40;
  private static final int HOURS_A_SCAN = 3;

  private final SparkSession spark = TestSpark.session();
  private final JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
  private final ReportTables tables = new ReportTables();
  final CountingRules rules;
  final GeneratedCells cells;

  /** The radars stand in rows of five, the first near Norman, and their ranges overlap. */
  public GeneratedReport(List<String> radarNames, int years, double rangeKm) {
    CountingRules usual = WithoutSpark.DEFAULTS;
    rules =
        new CountingRules(
            new HailRules(
                rangeKm,
                usual.maxGap(),
                new HailCalendar(12, usual.ratedMonths()),
                usual.tracking(),
                usual.definition()),
            usual.grid(),
            usual.minCoverage(),
            usual.returnPeriodsYears());
    List<Site> radars = new ArrayList<>();
    for (String name : radarNames) {
      int row = radars.size() / 5;
      radars.add(
          new Site(
              name, 35.33 + row * rangeKm / 60, -97.28 + radars.size() % 5 * rangeKm / 50, 390));
    }
    List<YearMonth> months =
        Stream.iterate(YearMonth.of(FIRST_YEAR, 1), month -> month.plusMonths(1))
            .limit(12L * years)
            .toList();
    cells = new GeneratedCells(radars, months, rules);
  }

  /** Returns the page. */
  public Path write(Path folder, List<Portfolio> regions) throws IOException {
    OutputFolder output =
        OutputFolder.ofClimatology(folder.toString(), context.hadoopConfiguration(), regions);
    GeneratedCells source = cells;
    JavaRDD<CellSummary> summaries =
        context
            .parallelize(cells.observedCells(), cells.radars().size())
            .flatMap(cell -> source.summariesOf(cell).iterator());
    tables.addMaps(summaries, rules);
    tables.addHidden(
        cells.blockage(),
        summaries.filter(cell -> cell.kind() == Period.Grouping.OVERALL).collect(),
        rules.grid());
    for (Portfolio portfolio : regions) {
      PortfolioStages.write(portfolio, summaries, rules, new TableWriter(spark, output), tables);
    }
    addRadars();
    addProfiles();
    addZdr();
    addArtefacts();
    tables.addLargestEvents(
        context.parallelize(eventNumbers(), 2).map(number -> event(source, number)));
    tables.add(SmallTables.SETTINGS, RunSettings.rows(Map.of("simulated", "true")));
    Climatology climatology =
        new Climatology(
            rules,
            true,
            tables.byName(),
            tables.packed(),
            output.linkableNames(),
            eventNumbers().size(),
            cells.radars().stream().map(Site::id).toList(),
            Notes.method(rules),
            List.of(
                Notes.SIMULATED,
                "The tables are generated apart, so spots.csv does not fit the maps."));
    Path page = Files.createDirectories(folder).resolve(OutputFolder.REPORT);
    ReportPage.write(climatology.with(skill(), List.of()), page);
    return page;
  }

  List<HailEvent> events() {
    return eventNumbers().stream().map(number -> event(cells, number).event()).toList();
  }

  private List<Integer> eventNumbers() {
    return IntStream.range(0, cells.radars().size() * cells.months().size() / 12 * EVENTS_A_YEAR)
        .boxed()
        .toList();
  }

  private void addRadars() {
    List<SiteHistory> histories = cells.radars().stream().map(this::history).toList();
    List<SiteHistory.Overview> sites = histories.stream().map(SiteHistory::overview).toList();
    tables.add(SmallTables.SITES, sites);
    tables.add(
        SmallTables.DAILY_CYCLE,
        sites.stream().flatMap(site -> SmallTables.hoursOf(site).stream()).toList());
    tables.add(
        SmallTables.YEARLY_CYCLE,
        sites.stream().flatMap(site -> SmallTables.monthsOf(site, rules).stream()).toList());
    tables.addYears(sites, rules);
    tables.addCoverage(
        sites,
        context.parallelize(
            histories.stream().flatMap(history -> history.days().stream()).toList()));
  }

  /** Each radar is down for all of its third May. */
  private SiteHistory history(Site radar) {
    SplittableRandom random = new SplittableRandom(radar.id().hashCode());
    List<SiteHistory.SiteScan> scans = new ArrayList<>();
    for (YearMonth month : cells.months()) {
      long end =
          month.equals(YearMonth.of(FIRST_YEAR + 2, 5)) ? 0 : rules.startOf(month.plusMonths(1));
      for (long start = rules.startOf(month); start < end; start += HOURS_A_SCAN * 3600) {
        boolean hail = random.nextDouble() < HOURS_A_SCAN * GeneratedCells.hourlyChance(month);
        scans.add(
            new SiteHistory.SiteScan(
                radar,
                start,
                start + HOURS_A_SCAN * 3600,
                random.nextDouble(0.15),
                hail,
                hail && random.nextBoolean()));
      }
    }
    return SiteHistory.of(scans, rules);
  }

  /** Rain gives way to snow at a height that follows the season, and 500 m higher at each radar. */
  private void addProfiles() {
    tables.addClasses(
        spark
            .sql(
                "SELECT * FROM VALUES ('rain', 'Rain', 'liquid', '#2e9e4f'), ('dry_snow', 'Dry snow', 'ice', '#7db8e8'),"
                    + " ('large_hail', '<img src=x>{a|Hail}', 'ice', '#c4262e'), ('non_weather', 'Non-weather', 'non_weather', '#999999')"
                    + " AS classes(class, name_en, phase, colour)")
            .collectAsList());
    SplittableRandom random = new SplittableRandom(1);
    List<ClassTables.Frequency> frequencies = new ArrayList<>();
    List<ClassTables.CfadBin> bins = new ArrayList<>();
    for (Site radar : cells.radars()) {
      for (int month = 1; month <= 12; month++) {
        int meltingM = 500 * (7 - Math.abs(month - 7) + cells.radars().indexOf(radar) % 3);
        for (int heightM = 0; heightM < 15_000; heightM += 500) {
          double amount = random.nextDouble(1e5, 2e5);
          for (Map.Entry<String, Double> part :
              List.of(
                  Map.entry(heightM < meltingM ? "rain" : "dry_snow", 0.6),
                  Map.entry("large_hail", 0.15),
                  Map.entry("non_weather", 0.25))) {
            frequencies.add(
                new ClassTables.Frequency(
                    radar.id(),
                    month,
                    heightM,
                    part.getKey(),
                    1,
                    amount * part.getValue(),
                    part.getValue()));
          }
        }
      }
      for (int heightM = 0; heightM < 15_000; heightM += 1000) {
        // At each height three bins have 1, 2 and 1 parts. The last at the ground is open.
        for (int bin = 0; bin < 3; bin++) {
          double lowDbz = 60 + 5 * bin - 5 * (heightM / 1000);
          bins.add(
              new ClassTables.CfadBin(
                  radar.id(),
                  "zh",
                  heightM,
                  lowDbz,
                  lowDbz < 70 ? lowDbz + 5 : null,
                  bin == 1 ? 200 : 100,
                  0));
        }
      }
    }
    tables.addProfiles(frequencies, bins);
  }

  /** A repair after 400 days, and too little evidence in the first 20. */
  private void addZdr() {
    Dataset<Row> days =
        spark
            .createDataset(cells.radars().stream().map(Site::id).toList(), Encoders.STRING())
            .toDF("site")
            .crossJoin(spark.range(cells.months().size() * 365L / 12))
            .selectExpr(
                "site",
                "date_add(date'" + FIRST_YEAR + "-01-01', int(id)) as date",
                "id",
                "'ok' as status",
                "double(if(id < 20, 0, if(id < 400, 0.6, -0.2))) as zdr_offset_db");
    Dataset<Row> offsets =
        days.selectExpr(
            "site",
            "date",
            "zdr_offset_db + randn(1) / 10 as light_rain_db",
            "zdr_offset_db + randn(2) / 8 as dry_snow_db",
            "9 as evidence_days",
            "id = 400 as after_step",
            "id >= 20 as enough_evidence",
            "zdr_offset_db");
    Dataset<Row> volumes = days.drop("id");
    tables.add(ZdrHistory.TABLE, ZdrHistory.read(volumes, offsets).bins());
  }

  private void addArtefacts() {
    Site radar = cells.radars().get(0);
    Artefacts none = new Artefacts(List.of(), Set.of());
    tables.add(
        ArtefactTables.spokes(none),
        List.of(new DrySpoke(radar, 130, 6, 10, rules.maxRangeKm(), 0.5)));
    tables.add(
        ArtefactTables.spots(none),
        List.of(
            new HailSpot(
                radar.id(),
                CellGrid.row(radar.latDeg() - 0.4),
                CellGrid.column(radar.lonDeg()),
                40,
                2)));
  }

  /** A straight storm that moves north-east. Its size has nothing to do with its area. */
  private static HailSwath event(GeneratedCells source, int number) {
    SplittableRandom random = new SplittableRandom(number);
    Site radar = source.radars().get(number % source.radars().size());
    long start =
        source.rules().startOf(source.months().get(random.nextInt(source.months().size())))
            + 60L * random.nextInt(38_000);
    Place origin =
        Place.of(radar)
            .travel(random.nextDouble(360), random.nextDouble(600) * source.rules().maxRangeKm());
    int steps = random.nextInt(3, 40);
    int halfWidth = random.nextInt(1, 4);
    float meshMm = (float) random.nextDouble(15, 90);
    List<SwathCell> hit = new ArrayList<>();
    List<CoreFix> cores = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      int row = CellGrid.row(origin.latDeg()) + step / 2;
      int column = CellGrid.column(origin.lonDeg()) + step;
      long second = start + 150L * step;
      for (int side = -halfWidth; side <= halfWidth; side++) {
        float sizeMm =
            side == 0 && step == steps / 2
                ? meshMm
                : meshMm * (float) random.nextDouble(0.8, 0.99) / (1 + Math.abs(side));
        hit.add(
            new SwathCell(
                row + side,
                column,
                0xFFFF,
                0,
                sizeMm,
                null,
                false,
                sizeMm >= 29,
                900,
                second,
                second));
      }
      if (step % 2 == 0) {
        Place centre = new Place(CellGrid.latDeg(row), CellGrid.lonDeg(column));
        cores.add(
            new CoreFix(
                new CoreId(radar.id(), second, SwathCell.key(row, column)),
                centre,
                20,
                meshMm,
                null));
      }
    }
    SwathCell middle = hit.get(steps / 2 * (2 * halfWidth + 1) + halfWidth);
    Place end = cores.get(cores.size() - 1).centre();
    return new HailSwath(
        new HailEvent(
            cores.get(0).id().eventId(),
            start,
            start + 150L * steps,
            CellGrid.latDeg(middle.row()),
            CellGrid.lonDeg(middle.column()),
            hit.stream().mapToDouble(SwathCell::areaKm2).sum(),
            meshMm,
            List.of(HailSize.values()).get(random.nextInt(3)),
            meshMm >= 29,
            radar.id(),
            origin.latDeg(),
            end.latDeg(),
            origin.lonDeg(),
            end.lonDeg(),
            origin.distanceM(end) / 1000,
            14,
            58),
        hit,
        cores);
  }

  /** One report of 30 mm under a MESH of 55 mm: at 50 mm, a false alarm and no hit. */
  private static Map<String, Rows> skill() {
    Outcomes.JudgedReport report =
        new Outcomes.JudgedReport(new Outcomes.Occasion(16_200, 0), -1, 30.0, 55.0);
    List<HailThreshold> thresholds = new HailThreshold(1, HailDefinition.DEFAULT).andOthers();
    return new SkillTables(new Outcomes(thresholds, List.of(report), Map.of()), Set.of()).byName();
  }
}
