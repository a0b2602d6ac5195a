package dev.hailmark.cli;

import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.SparkOptions;
import dev.hailmark.job.StoreUpkeep;
import dev.hailmark.store.FormatUpgrade;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.StoreCheck;
import dev.hailmark.text.Amounts;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "upgrade",
    abbreviateSynopsis = true,
    description = {
      "Rewrites an older store in today's format, without reading a radar file.",
      "Run it again after an interruption: nothing is lost."
    })
final class UpgradeCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "STORE", description = "A folder or s3a:// prefix.")
  private String location;

  @Mixin private SparkOptions spark;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = command.commandLine().getOut();
    StoreUpkeep upkeep = CheckCommand.upkeep(spark, location, command);
    if (!FormatUpgrade.isDue(upkeep.store())) {
      out.println(upkeep.store() + " has format " + Manifest.FORMAT_VERSION + " already.");
      return ExitStatus.DONE;
    }
    StoreCheck findings = upkeep.upgrade();
    CheckCommand.printDamage(findings, out);
    out.println(
        "Upgraded "
            + Amounts.count(findings.days(), "site-day")
            + " to format "
            + Manifest.FORMAT_VERSION
            + ".");
    if (findings.damagedFiles() == 0) {
      return ExitStatus.DONE;
    }
    out.println(
        "The volumes that had rows in those files are now failed, and keep their other rows. Run classify again to mend them.");
    return ExitStatus.SOME_VOLUMES_FAILED;
  }
}
