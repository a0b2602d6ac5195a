package dev.hailmark.cli;

import dev.hailmark.cli.options.Errors;
import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.SparkOptions;
import java.io.BufferedWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code jobs/hailmark} and of {@code spark-submit hailmark.jar}. */
@Command(
    name = "hailmark",
    description =
        "Classifies dual-polarisation radar archives, and makes hail climatologies of them.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.VersionProvider.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done",
      "1:the job could not run, or found nothing to classify",
      "2:wrong arguments",
      "3:done, but some volumes failed"
    })
public final class Main {
  private static final Map<String, Class<?>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("demo", DemoCommand.class);
    COMMANDS.put("classify", ClassifyCommand.class);
    COMMANDS.put("sql", SqlCommand.class);
    COMMANDS.put("status", StatusCommand.class);
    COMMANDS.put("check", CheckCommand.class);
    COMMANDS.put("upgrade", UpgradeCommand.class);
    COMMANDS.put("inspect", InspectCommand.class);
    COMMANDS.put("plot", PlotCommand.class);
    COMMANDS.put("export", ExportCommand.class);
    COMMANDS.put("climatology", ClimatologyCommand.class);
    COMMANDS.put("swath", SwathCommand.class);
    COMMANDS.put("history", HistoryCommand.class);
    COMMANDS.put("verify", VerifyCommand.class);
    COMMANDS.put("compare", CompareCommand.class);
    COMMANDS.put("tune", TuneCommand.class);
  }

  private Main() {}

  public static void main(String[] args) {
    int status = run(args, utf8(System.out), utf8(System.err));
    SparkOptions.stopOwnSession();
    if (callsExit(status, System.getProperties())) {
      System.exit(status);
    }
  }

  /** Runs one command and returns its exit status. A Spark session that it starts stays open. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine line = new CommandLine(new Main());
    // Loading only the command that is asked for keeps Spark's classes out of inspect and plot.
    boolean named = args.length > 0 && COMMANDS.containsKey(args[0]);
    COMMANDS.forEach(
        (name, command) -> {
          if (!named || name.equals(args[0])) {
            line.addSubcommand(name, command);
          }
        });
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Errors::wrongArguments)
        .setExecutionExceptionHandler(Errors::failed);
    try {
      return line.execute(args);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** YARN takes any call of exit for a failed attempt, and would run a finished job again. */
  static boolean callsExit(int status, Properties spark) {
    String mode = spark.getProperty("spark.submit.deployMode");
    boolean driverIsInYarn =
        "cluster".equals(mode) && spark.getProperty("spark.master", "").startsWith("yarn");
    return status == ExitStatus.DONE
        ? mode == null
        : !(driverIsInYarn && status == ExitStatus.SOME_VOLUMES_FAILED);
  }

  private static PrintWriter utf8(OutputStream stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)), true);
  }

  static final class VersionProvider implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "hailmark "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
