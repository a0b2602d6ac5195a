package dev.hailmark.cli;

import dev.hailmark.archive.Selection;
import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.SelectionOptions;
import dev.hailmark.cli.options.SparkOptions;
import dev.hailmark.cli.output.ResultFormat;
import dev.hailmark.cli.output.TextTable;
import dev.hailmark.job.query.StoreStatus;
import dev.hailmark.job.query.StoreTables;
import dev.hailmark.text.Amounts;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "status",
    abbreviateSynopsis = true,
    description =
        "Shows what is done, skipped, failed and flagged, and the gaps in time, for each site.")
final class StatusCommand implements Callable<Integer> {
  private static final int LISTED_ROWS = 20;

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "STORE", description = "A folder or s3a:// prefix.")
  private String store;

  @Option(
      names = "--gap-minutes",
      paramLabel = "N",
      order = 1,
      description = "Stored volumes further apart than this have a gap between them (default: 20).")
  private int gapMinutes = 20;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 2,
      description = "table (default); or csv or json, which give the table of sites alone.")
  private ResultFormat format = ResultFormat.TABLE;

  @Mixin private SelectionOptions selection;
  @Mixin private SparkOptions spark;

  @Override
  public Integer call() throws IOException {
    Selection selected = selection.selection();
    if (gapMinutes < 1) {
      throw new ParameterException(command.commandLine(), "--gap-minutes must be at least 1");
    }
    spark.requireFolder(store);
    StoreTables tables = StoreTables.open(spark.start(), store, selected);
    StoreStatus status = StoreStatus.of(tables, Duration.ofMinutes(gapMinutes));
    PrintWriter out = command.commandLine().getOut();
    try {
      if (format == ResultFormat.TABLE) {
        out.println("Store " + store + ", made with");
        tables
            .settings()
            .forEach((name, value) -> out.println("  " + name + ": " + Amounts.printable(value)));
        out.println();
        format.print(status.sites(), out);
        printFirst("Gaps of over " + gapMinutes + " minutes, longest first", status.gaps(), out);
        printFirst("Files that are not ok", status.reasons(), out);
      } else {
        format.print(status.sites(), out);
      }
      PrintWriter notes = format == ResultFormat.TABLE ? out : command.commandLine().getErr();
      status
          .flags()
          .messages(Integer.MAX_VALUE)
          .forEach(flag -> notes.printf("%nFlagged %s%n", flag));
      status.methodNote().ifPresent(note -> notes.printf("%nNote: %s%n", note));
    } finally {
      status.volumes().unpersist();
    }
    return ExitStatus.DONE;
  }

  private static void printFirst(String title, Dataset<Row> table, PrintWriter out) {
    List<Row> rows = table.takeAsList(LISTED_ROWS + 1);
    if (!rows.isEmpty()) {
      out.printf(
          "%n%s%s:%n", title, rows.size() > LISTED_ROWS ? " (the first " + LISTED_ROWS + ")" : "");
      TextTable.print(
          List.of(table.columns()), rows.subList(0, Math.min(rows.size(), LISTED_ROWS)), out);
    }
  }
}
