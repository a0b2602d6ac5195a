package dev.hailmark.bench;

import dev.hailmark.cli.CommandSession;
import dev.hailmark.job.StandaloneCluster;
import dev.hailmark.text.InputException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Prints the time and the driver's heap of five commands, on a generated radar-year, on ten years
 * and on ten radars. This process is the driver, and two Workers have a core each. Takes {@code
 * [FOLDER [COMMAND...]]}: the folder keeps what is generated, for the next run.
 */
public final class ScaleBenchmark {
  private ScaleBenchmark() {}

  public static void main(String[] args) throws Exception {
    try (Scratch scratch = new Scratch();
        StandaloneCluster cluster = new StandaloneCluster(scratch.resolve("spark"))) {
      Path kept = args.length > 0 ? Path.of(args[0]) : scratch.folder();
      List<String> asked = List.of(args).subList(Math.min(1, args.length), args.length);
      List<GeneratedStudy> studies =
          Stream.of(
                  new GeneratedStudy(1, 1, kept.resolve("one")),
                  new GeneratedStudy(1, 10, kept.resolve("years")),
                  new GeneratedStudy(10, 1, kept.resolve("radars")))
              .parallel()
              .map(study -> InputException.unchecked(study::generated))
              .toList();
      cluster.start();
      connectTo(cluster);
      // Once unseen, or the smallest study would pay for loading and compiling Spark.
      commands(studies.get(0), scratch.resolve("warm-up"), asked).values().forEach(LiveHeap::of);
      for (GeneratedStudy study : studies) {
        System.out.printf("Radars: %d, years: %d%n", study.radars(), study.years());
        commands(study, scratch.resolve("output-" + studies.indexOf(study)), asked)
            .forEach((name, command) -> print(name, LiveHeap.of(command)));
      }
    }
    System.exit(0);
  }

  /** Commands then find this session running. */
  private static void connectTo(StandaloneCluster cluster) {
    Map.of(
            "spark.master", cluster.url(),
            "spark.driver.host", "127.0.0.1",
            "spark.driver.bindAddress", "127.0.0.1",
            "spark.ui.enabled", "false",
            "spark.locality.wait", "0",
            "spark.executor.extraClassPath", System.getProperty("java.class.path"),
            "spark.executor.extraJavaOptions", "-XX:+UseParallelGC")
        .forEach(System::setProperty);
    CommandSession.start();
  }

  private static Map<String, List<Object>> commands(
      GeneratedStudy study, Path output, List<String> asked) {
    String gap = "--max-gap=" + GeneratedStudy.HOURS_BETWEEN_PAIRS + "h";
    Path store = study.store();
    Map<String, List<Object>> commands = new LinkedHashMap<>();
    for (List<Object> command :
        List.<List<Object>>of(
            List.of(
                "classify", study.archive(), "--gates=none", "--output", output.resolve("store")),
            List.of("sql", store, "classes-by-month", gap),
            List.of("climatology", store, gap, "--output", output.resolve("climate")),
            List.of("history", store, gap, "--points", study.places(), "--format=csv"),
            List.of("verify", store, "--reports", study.reports()))) {
      String name = command.get(0).toString();
      if (asked.isEmpty() || asked.contains(name)) {
        commands.put(name, command);
      }
    }
    return commands;
  }

  private static void print(String name, LiveHeap run) {
    System.out.printf(
        Locale.ROOT, "  %-12s %6.1f s, %d MB of live heap%n", name, run.seconds(), run.megabytes());
  }
}
