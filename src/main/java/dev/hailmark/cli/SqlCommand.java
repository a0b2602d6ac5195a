package dev.hailmark.cli;

import dev.hailmark.archive.Selection;
import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.MaxGapOption;
import dev.hailmark.cli.options.SelectionOptions;
import dev.hailmark.cli.options.SparkOptions;
import dev.hailmark.cli.output.ResultFormat;
import dev.hailmark.job.query.StoreQuery;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.text.UserText;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "sql",
    abbreviateSynopsis = true,
    description = {
      "Runs Spark SQL over a store, or over the output of climatology.",
      "For class frequencies, sum area_hours_km2 of weighted_classes or weighted_moments.",
      "A store also has gates, volumes, class_counts, class_profiles, moment_histograms, cells, classes and footprints."
    },
    footerHeading = "%nReady queries:%n",
    footer = {
      "  classes-by-month, classes-by-height, classes-by-hour, strongest-hail-cores, zdr-offsets",
      "%nExample:",
      "  hailmark sql store \"SELECT class, sum(area_hours_km2) FROM weighted_classes GROUP BY class\""
    })
final class SqlCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "STORE", description = "A folder or s3a:// prefix.")
  private String store;

  @Parameters(
      index = "1",
      paramLabel = "QUERY",
      description = "One SQL statement, a file that holds one, or the name of a ready query.")
  private String query;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 1,
      description = "table (default), csv or json.")
  private ResultFormat format = ResultFormat.TABLE;

  @Mixin private SelectionOptions selection;
  @Mixin private MaxGapOption maxGap;
  @Mixin private SparkOptions spark;

  @Override
  public Integer call() throws IOException {
    Selection selected = selection.selection();
    String statement = statement();
    if (statement.isBlank()) {
      throw new ParameterException(command.commandLine(), "The query is empty");
    }
    Duration gap = maxGap.orStores(store, spark);
    spark.requireFolder(store);
    format.print(
        StoreQuery.run(
            spark.start(),
            store,
            selected,
            gap,
            statement,
            note -> command.commandLine().getErr().println("Note: " + note)),
        command.commandLine().getOut());
    return ExitStatus.DONE;
  }

  private String statement() throws IOException {
    boolean oneWord = query.matches("[^\\s()]+");
    if (!oneWord && !query.matches("(?i)[^\\n]*\\.(sql|txt)")) {
      return query;
    }
    try {
      return UserText.read(new StorageFiles(spark.storage()).open(query));
    } catch (FileNotFoundException noSuchFile) {
      String name = query.replaceFirst("^jobs/sql/", "").replaceFirst("\\.sql$", "");
      try (InputStream ready =
          name.matches("[a-z-]+")
              ? SqlCommand.class.getResourceAsStream("/dev/hailmark/sql/" + name + ".sql")
              : null) {
        if (ready == null) {
          throw new FileNotFoundException(
              query + " is no query file, ready query or SQL statement");
        }
        return UserText.read(ByteSource.of(query, ready.readAllBytes()));
      }
    }
  }
}
