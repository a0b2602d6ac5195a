package dev.hailmark.bench;

import dev.hailmark.Packaged;
import dev.hailmark.Samples;
import dev.hailmark.cli.Main;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints how soon {@code inspect} and {@code sql} answer, as the median of five runs. */
public final class StartBenchmark {
  private static final int RUNS = 5;

  private StartBenchmark() {}

  public static void main(String[] files) throws Exception {
    Path volume = files.length > 0 ? Path.of(files[0]) : Samples.nexrad(Samples.HEAVY_RAIN);
    try (Scratch scratch = new Scratch()) {
      Path store = scratch.resolve("store");
      Cost.of(Map.of(), Packaged.LAUNCHER, "classify", volume, "--output", store);
      List<Object> query =
          List.of("sql", store, "SELECT class, sum(gates) FROM class_counts GROUP BY class");
      List<Object> plainJava =
          List.of(
              Path.of(System.getProperty("java.home"), "bin", "java"),
              "@conf/java.options",
              "-cp",
              Packaged.JAR + File.pathSeparator + Packaged.spark(),
              Main.class.getName());
      double launchedS = medianS(Packaged.LAUNCHER, query);
      double plainS = medianS(plainJava, query);
      System.out.printf(
          Locale.ROOT,
          "inspect %.2f s%nsql %.2f s; %.2f s with Java's defaults: %.2f times as fast%n",
          medianS(Packaged.LAUNCHER, "inspect", volume),
          launchedS,
          plainS,
          plainS / launchedS);
    }
  }

  private static double medianS(Object... command) throws Exception {
    double[] seconds = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      seconds[run] = Cost.of(Map.of(), command).wallS();
    }
    Arrays.sort(seconds);
    return seconds[RUNS / 2];
  }
}
