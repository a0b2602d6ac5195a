package dev.hailmark.cli;

import dev.hailmark.archive.Selection;
import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.SelectionOptions;
import dev.hailmark.cli.options.SparkOptions;
import dev.hailmark.cli.output.ProgressBar;
import dev.hailmark.job.StoreUpkeep;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.Store;
import dev.hailmark.store.StoreCheck;
import dev.hailmark.text.Amounts;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.JavaSparkContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    abbreviateSynopsis = true,
    description = {
      "Reads every file of a store against its records.",
      "Names each one that is missing or damaged, and then exits with 1."
    })
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "STORE", description = "A folder or s3a:// prefix.")
  private String location;

  @Mixin private SelectionOptions selection;
  @Mixin private SparkOptions spark;

  @Override
  public Integer call() throws IOException {
    Selection selected = selection.selection();
    PrintWriter out = command.commandLine().getOut();
    StoreCheck findings = upkeep(spark, location, command).check(selected);
    printDamage(findings, out);
    out.printf(
        "Checked %s: %s.%n",
        Amounts.count(findings.days(), "site-day"),
        findings.damagedFiles() == 0
            ? "every file is sound"
            : "found damage in "
                + Amounts.count(findings.damagedFiles(), "file")
                + ". Run the same classify again to mend what is missing or damaged");
    if (findings.withoutChecksums() > 0) {
      out.println(
          "No checksums are on record for "
              + Amounts.count(findings.withoutChecksums(), "site-day")
              + ", so only Parquet's own were checked. `hailmark upgrade` records them.");
    }
    if (findings.unsettled() > 0) {
      out.println(
          "A job is running, or was killed, in "
              + Amounts.count(findings.unsettled(), "site-day")
              + ". Other Parquet readers see all of it once classify has run to its end.");
    }
    return findings.damagedFiles() == 0 ? ExitStatus.DONE : ExitStatus.COULD_NOT_RUN;
  }

  static StoreUpkeep upkeep(SparkOptions spark, String location, CommandSpec command)
      throws IOException {
    Storage storage = spark.storage();
    Store store = new Store(storage, storage.locate(location));
    Manifest.require(store);
    return new StoreUpkeep(
        JavaSparkContext.fromSparkContext(spark.start().sparkContext()),
        store,
        new ProgressBar(command.commandLine().getErr()));
  }

  static void printDamage(StoreCheck findings, PrintWriter out) {
    findings
        .damage()
        .forEach(
            damage ->
                out.println(
                    Amounts.printable(Uris.display(damage.uri())) + " " + damage.problem()));
    if (findings.damagedFiles() > findings.damage().size()) {
      out.println("and " + (findings.damagedFiles() - findings.damage().size()) + " more");
    }
  }
}
