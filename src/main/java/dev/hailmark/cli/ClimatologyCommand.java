package dev.hailmark.cli;

import com.google.common.primitives.Ints;
import dev.hailmark.archive.Selection;
import dev.hailmark.cli.options.Errors;
import dev.hailmark.cli.options.HailOptions;
import dev.hailmark.cli.options.SelectionOptions;
import dev.hailmark.cli.options.SparkOptions;
import dev.hailmark.climate.ClimatologyJob;
import dev.hailmark.climate.artefacts.ArtefactKind;
import dev.hailmark.climate.output.Climatology;
import dev.hailmark.climate.output.OutputFolder;
import dev.hailmark.climate.places.CoverGrid;
import dev.hailmark.climate.places.Places;
import dev.hailmark.climate.places.Portfolio;
import dev.hailmark.climate.places.RegionFile;
import dev.hailmark.climate.sizes.ReturnSizes;
import dev.hailmark.climate.stats.AnalysisGrid;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.pipeline.RecipeOptions;
import dev.hailmark.render.report.ReportPage;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.storage.Uris;
import dev.hailmark.text.LeftOut;
import dev.hailmark.verify.Criteria;
import dev.hailmark.verify.Verification;
import dev.hailmark.verify.VerifyJob;
import dev.hailmark.verify.reports.Reports;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "climatology",
    sortOptions = false,
    description =
        "Hail and rain statistics of a store: tables, GeoTIFF maps, climatology.nc, report.html.")
final class ClimatologyCommand implements Callable<Integer> {

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "STORE", description = "What classify wrote.")
  String store;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "A folder or s3a:// prefix. An earlier climatology there is replaced.")
  String output;

  @Mixin SelectionOptions selectionOptions;

  @Option(
      names = "--cell-size",
      paramLabel = "DEGREES",
      defaultValue = "0.1",
      description = "From 0.02 to 1 (default: ${DEFAULT-VALUE}).")
  double cellSizeDeg;

  @Mixin HailOptions hailOptions;

  @Option(
      names = "--min-coverage",
      paramLabel = "SHARE",
      defaultValue = "0.25",
      description =
          "Mask a rate unless each of its calendar months was observed for this share of one month (default: ${DEFAULT-VALUE}).")
  double minCoverage;

  @Option(
      names = "--regions",
      paramLabel = "GEOJSON",
      description = "Polygons, such as counties or fields: by_region then has the figures of each.")
  @Nullable String regions;

  @Option(
      names = "--points",
      paramLabel = "CSV",
      description = "Places, as for history: by_place then has their rates and return sizes.")
  @Nullable String points;

  @Option(
      names = "--return-periods",
      paramLabel = "10,25,50",
      split = ",",
      hideParamSyntax = true,
      description =
          "The years of the return sizes (default: 2,5,10,20). Each needs a record half as long.")
  List<String> returnPeriods = new ArrayList<>();

  @Option(
      names = "--leave-out",
      paramLabel = "spokes,spots,flagged",
      split = ",",
      hideParamSyntax = true,
      description =
          "Count spokes, spots or volumes with a quality flag as unobserved by their radar (default: only name them).")
  List<String> leaveOut = new ArrayList<>();

  @Option(
      names = "--reports",
      paramLabel = "CSV",
      description = "Ground reports, as for verify: the report then shows the skill. Repeatable.")
  List<String> reportLocations = new ArrayList<>();

  @Mixin SparkOptions sparkOptions;

  @Override
  public Integer call() throws IOException {
    Selection selection = selectionOptions.selection();
    CountingRules rules = rules(selection);
    Set<ArtefactKind> leftOut = leftOut();
    require(
        !Uris.normalise(output).equals(Uris.normalise(store)),
        "--output must not be the store itself");
    sparkOptions.requireFolder(store);
    Reports reports =
        reportLocations.isEmpty()
            ? null
            : Reports.read(reportLocations, new StorageFiles(sparkOptions.storage()));
    LeftOut rowsLeftOut = new LeftOut();
    List<Portfolio> portfolios = portfolios(CoverGrid.of(rules.grid()), rowsLeftOut);
    SparkSession spark = sparkOptions.start();
    OutputFolder folder =
        OutputFolder.ofClimatology(output, spark.sparkContext().hadoopConfiguration(), portfolios);
    Climatology climatology =
        new ClimatologyJob(spark, store, selection, rules, leftOut, portfolios, folder).run();
    Climatology shown;
    if (reports == null) {
      shown = climatology;
    } else {
      Verification skill =
          new VerifyJob(
                  spark,
                  selection,
                  reports,
                  Criteria.usual(rules.maxRangeKm(), rules.minHailAreaKm2(), rules.definition()))
              .run(store);
      shown = climatology.with(skill.tables(), skill.notes());
    }
    folder.publish(OutputFolder.REPORT, file -> ReportPage.write(shown, file));
    if (hailOptions.hasIdleMinMesh()) {
      spec.commandLine()
          .getErr()
          .println(
              "Note: --min-mesh changes only the map of agreement. For hail days, give --hail-by mesh or both.");
    }
    Stream.concat(rowsLeftOut.notes().stream(), climatology.caveats().stream())
        .forEach(caveat -> spec.commandLine().getErr().println("Note: " + caveat));
    spec.commandLine().getErr().flush();
    spec.commandLine().getOut().println(folder.display(OutputFolder.REPORT));
    return 0;
  }

  private CountingRules rules(Selection selection) throws IOException {

    require(minCoverage >= 0 && minCoverage <= 1, "--min-coverage must be a share from 0 to 1");
    return new CountingRules(
        hailOptions.rulesToCompare(selection, store, sparkOptions),
        grid(),
        minCoverage,
        returnPeriodsYears());
  }

  private List<Portfolio> portfolios(CoverGrid grid, LeftOut rowsLeftOut) throws IOException {
    List<Portfolio> portfolios = new ArrayList<>();
    StorageFiles files = new StorageFiles(sparkOptions.storage());
    if (regions != null) {
      portfolios.add(RegionFile.read(files.open(regions), grid));
    }
    if (points != null) {
      portfolios.add(Portfolio.of(Places.read(files.open(points), rowsLeftOut), grid));
    }
    return portfolios;
  }

  private List<Integer> returnPeriodsYears() {
    SortedSet<Integer> periods = new TreeSet<>();
    for (String word : returnPeriods) {
      Integer years = Ints.tryParse(word.strip());
      require(
          years != null && years >= 2 && years <= 1000,
          "--return-periods must be whole years from 2 to 1000, such as 10,25,50, not '"
              + word
              + "'");
      periods.add(years);
    }
    return periods.isEmpty() ? ReturnSizes.USUAL_PERIODS_YEARS : List.copyOf(periods);
  }

  private Set<ArtefactKind> leftOut() {
    Set<ArtefactKind> kinds = EnumSet.noneOf(ArtefactKind.class);
    for (String word : leaveOut) {
      if (!word.strip().equalsIgnoreCase("none")) {
        kinds.add(
            Errors.parsing(
                spec, () -> RecipeOptions.choice("leave-out", word, ArtefactKind.class)));
      }
    }
    return kinds;
  }

  private AnalysisGrid grid() {
    try {
      return AnalysisGrid.ofDegrees(cellSizeDeg);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(
          spec.commandLine(), "--cell-size " + cellSizeDeg + ": " + e.getMessage(), e);
    }
  }

  private void require(boolean satisfied, String complaint) {
    if (!satisfied) {
      throw new ParameterException(spec.commandLine(), complaint);
    }
  }
}
