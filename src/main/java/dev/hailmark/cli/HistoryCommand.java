package dev.hailmark.cli;

import com.google.common.primitives.Booleans;
import dev.hailmark.archive.Selection;
import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.HailOptions;
import dev.hailmark.cli.options.OptionAmounts;
import dev.hailmark.cli.options.SelectionOptions;
import dev.hailmark.cli.options.SparkOptions;
import dev.hailmark.cli.output.ResultFormat;
import dev.hailmark.climate.HistoryJob;
import dev.hailmark.climate.history.HistoryRules;
import dev.hailmark.climate.places.CoverGrid;
import dev.hailmark.climate.places.Places;
import dev.hailmark.climate.places.Portfolio;
import dev.hailmark.climate.places.RegionFile;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.radar.Place;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.text.LeftOut;
import dev.hailmark.text.UserFile;
import dev.hailmark.text.UserNumbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "history",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "When hail fell at some places or in some regions, and how large: a row for each and hail day.",
      "A place without hail gets one row, which says whether a radar was looking.",
      "A date in --from or --to takes in all of each hail day that it touches."
    },
    footerHeading = "%nExample:%n",
    footer = "  hailmark history store --at 41.58,-93.55")
final class HistoryCommand implements Callable<Integer> {
  private static final double WIDEST_RADIUS_KM = 25;

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "STORE", description = "What classify wrote.")
  private String store;

  @Option(
      names = "--at",
      paramLabel = "LAT,LON",
      order = 1,
      description = "A place in degrees; south and west are negative. Repeatable.")
  private List<String> positions = new ArrayList<>();

  @Option(
      names = "--points",
      paramLabel = "CSV",
      order = 2,
      description =
          "A table of places with the columns lat and lon, and id if you like. Other columns are passed through.")
  private @Nullable String points;

  @Option(
      names = "--date-column",
      paramLabel = "NAME",
      order = 3,
      description =
          "The column of --points with each row's own date of loss, or none (default: date_of_loss or loss_date).")
  private @Nullable String dateColumn;

  @Option(
      names = "--regions",
      paramLabel = "GEOJSON",
      order = 4,
      description = "Polygons in longitude and latitude, such as counties or fields.")
  private @Nullable String regions;

  @Option(
      names = "--radius",
      paramLabel = "KM",
      order = 5,
      description =
          "Count hail this far from a place, since it drifts as it falls (default: 3km). 0 is the place's own cell.")
  private @Nullable String radius;

  @Option(
      names = "--all-days",
      order = 6,
      description = "A row for every day, with or without hail.")
  private boolean allDays;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 7,
      description = "table (default), csv or json.")
  private ResultFormat format = ResultFormat.TABLE;

  @Mixin private SelectionOptions selectionOptions;
  @Mixin private HailOptions hailOptions;
  @Mixin private SparkOptions sparkOptions;

  @Override
  public Integer call() throws IOException {
    HailRules hail = hailOptions.rules(selectionOptions.selection(), store, sparkOptions);
    Selection selection = selectionOptions.inWholeDays(hail.calendar());
    HistoryRules rules =
        new HistoryRules(
            hail,
            radiusKm(),
            allDays ? HistoryRules.Days.ALL : HistoryRules.Days.WITH_HAIL,
            selection.from().getEpochSecond(),
            selection.to().getEpochSecond() + 1);
    LeftOut leftOut = new LeftOut();
    Portfolio portfolio = portfolio(leftOut);
    sparkOptions.requireFolder(store);
    try (HistoryJob job = new HistoryJob(sparkOptions.start(), portfolio, rules)) {
      HistoryJob.HailHistory history =
          job.run(store, selection, selectionOptions.withoutBareDates());
      format.print(history.rows(), command.commandLine().getOut());
      command.commandLine().getOut().flush();
      Stream.concat(leftOut.notes().stream(), history.notes().stream())
          .forEach(note -> command.commandLine().getErr().println("Note: " + note));
    }
    return ExitStatus.DONE;
  }

  private double radiusKm() {
    String usual = regions == null ? "3km" : "0";
    double km =
        new OptionAmounts(command)
            .kilometres("--radius", radius == null ? usual : radius, WIDEST_RADIUS_KM);
    if (regions != null && km > 0) {
      throw new ParameterException(
          command.commandLine(),
          "--radius is for places; to look beyond a region, widen its polygon");
    }
    return km;
  }

  private Portfolio portfolio(LeftOut leftOut) throws IOException {
    if (Booleans.countTrue(!positions.isEmpty(), points != null, regions != null) != 1) {
      throw new ParameterException(
          command.commandLine(), "Give one of --at LAT,LON or --points CSV or --regions GEOJSON");
    }
    if (dateColumn != null && points == null) {
      throw new ParameterException(command.commandLine(), "--date-column needs --points");
    }
    if (regions != null) {
      return RegionFile.read(open(regions), CoverGrid.STORED);
    }
    return Portfolio.of(
        points == null
            ? Places.of(positions.stream().map(this::place).toList())
            : Places.readDated(open(points), dateColumn, leftOut),
        CoverGrid.STORED);
  }

  private UserFile open(String location) throws IOException {
    return new StorageFiles(sparkOptions.storage()).open(location);
  }

  private Place place(String position) {
    OptionAmounts amounts = new OptionAmounts(command);
    String[] parts = position.strip().replace('\u2212', '-').split("\\s*[,;]\\s*|\\s+", -1);
    if (parts.length != 2) {
      throw amounts.wrong(
          "--at", position, "is not a latitude and a longitude, such as 41.58,-93.55");
    }
    String reading = "latitude";
    try {
      double latDeg = UserNumbers.parse(parts[0], -90, 90);
      reading = "longitude";
      return new Place(latDeg, Places.eastOrWest(UserNumbers.parse(parts[1], -180, 360)));
    } catch (NumberFormatException e) {
      throw amounts.wrong("--at", position, "has a " + reading + " that " + e.getMessage());
    }
  }
}
