package dev.hailmark.cli;

import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.SparkOptions;
import dev.hailmark.climate.output.OutputFolder;
import dev.hailmark.simulate.DemoArchive;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.Store;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    abbreviateSynopsis = true,
    description = {
      "Simulates a year at two radars, then runs classify, climatology and verify on it.",
      "It needs no data and no network. The last line printed is the path of the report."
    })
final class DemoCommand implements Callable<Integer> {
  private static final String MAX_GAP = "24h";
  private static final String SITES_QUERY =
      "SELECT site, volumes, round(observed_hours / 24) AS observed_days, hail_days,"
          + " severe_hail_days FROM sites ORDER BY site";
  @Spec private CommandSpec command;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      order = 1,
      description = "A local folder (default: hailmark-demo). An earlier demo there is replaced.")
  private String output = "hailmark-demo";

  @Mixin private SparkOptions spark;

  @Override
  public Integer call() throws IOException {
    if (output.isBlank() || !Uris.isLocal(Uris.normalise(output))) {
      throw new ParameterException(command.commandLine(), "--output must be a local folder");
    }
    DemoArchive demo = new DemoArchive(Uris.localPath(Uris.normalise(output)));
    Path store = demo.folder().resolve("store");
    Path climatology = demo.folder().resolve("climatology");
    refuseOthersFiles(demo, store, climatology);

    PrintWriter out = command.commandLine().getOut();
    out.println("This demo's data is SIMULATED: its radars, storms and hail reports are made up.");
    out.println(
        "A quiet day has one volume here, where a real radar makes 140. So the store is made with");
    out.println("--max-gap " + MAX_GAP + ", and keeps that for every command that reads it.");
    step("1/4 Simulating a year of Level II files in " + demo.volumes());
    demo.write();

    step("2/4 Classifying them");
    run(
        out,
        "classify",
        demo.volumes(),
        "--output=" + store,
        "--sites=" + String.join(",", demo.sites()),
        "--freezing-level=" + demo.freezingLevels(),
        "--max-gap=" + MAX_GAP,
        "--overwrite",
        "--simulated");

    step("3/4 Making the climatology");

    run(
        new PrintWriter(Writer.nullWriter()),
        "climatology",
        store,
        "--output=" + climatology,
        "--reports=" + demo.reports());
    out.println();
    run(out, "sql", climatology, SITES_QUERY);

    out.println();
    step("4/4 Checking the hail against the simulated reports");
    run(out, "verify", store, "--reports=" + demo.reports(), "--scores-only");

    out.println();
    out.println("To try next:");
    out.println("  jobs/hailmark sql " + shellWord(store) + " classes-by-month");
    out.println("  jobs/hailmark plot " + shellWord(demo.hailStorm()) + " --output storm.png");
    out.println("Open the report in a browser:");
    out.println(climatology.resolve(OutputFolder.REPORT));
    return ExitStatus.DONE;
  }

  private void refuseOthersFiles(DemoArchive demo, Path store, Path climatology)
      throws IOException {
    if (Files.exists(demo.folder()) && !Files.isDirectory(demo.folder())) {
      throw new InputException(demo.folder() + " is a file; --output needs a folder");
    }
    if (!demo.isMarked()) {
      for (Path path :
          List.of(
              demo.notice(),
              demo.volumes(),
              demo.freezingLevels(),
              demo.reports(),
              store,
              climatology)) {
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
          throw notOurs(path);
        }
      }
    }
    if (Manifest.find(new Store(spark.storage(), Uris.normalise(store.toString())))
        .filter(manifest -> !manifest.simulated() && !manifest.clearing())
        .isPresent()) {
      throw notOurs(store);
    }
  }

  private static InputException notOurs(Path path) {
    return new InputException(
        path
            + " is not from an earlier demo, and would be replaced. Move it, or choose another"
            + " --output");
  }

  private void step(String what) {
    command.commandLine().getOut().flush();
    command.commandLine().getErr().println(what);
  }

  /** Runs a command as a user would. */
  private void run(PrintWriter out, String name, Object... arguments) {
    List<String> words = new ArrayList<>(List.of(name));
    for (Object argument : arguments) {
      words.add(argument.toString());
    }
    words.addAll(spark.arguments());
    int status = Main.run(words.toArray(String[]::new), out, command.commandLine().getErr());
    if (status != ExitStatus.DONE) {
      throw new InputException(
          "The demo stopped, because " + name + " ended with status " + status);
    }
  }

  /** Short where it lies below the working directory, and quoted where a shell needs it. */
  private static String shellWord(Path path) {
    Path here = Path.of("").toAbsolutePath();
    String text = path.startsWith(here) ? "./" + here.relativize(path) : path.toString();
    return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
