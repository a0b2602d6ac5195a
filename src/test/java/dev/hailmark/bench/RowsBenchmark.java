package dev.hailmark.bench;

import dev.hailmark.Packaged;
import dev.hailmark.Program;
import dev.hailmark.Samples;
import dev.hailmark.cli.Main;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.commons.io.FileUtils;

/**
 * Prints the CPU time of each further heavy-rain volume whose weather gates go to Parquet by {@code
 * classify}, and by the API's example. Both run with the same Java options.
 */
public final class RowsBenchmark {
  private static final int FEW = 2;
  private static final int MANY = 10;

  private RowsBenchmark() {}

  public static void main(String[] unused) throws Exception {
    try (Scratch scratch = new Scratch()) {
      String classPath = Packaged.JAR + ":" + Packaged.spark();
      Path classes = scratch.resolve("classes");
      Program.run(
              Packaged.CHECKOUT,
              Map.of(),
              Path.of(System.getProperty("java.home"), "bin", "javac"),
              List.of(
                  "-proc:none",
                  "-cp",
                  classPath,
                  "-d",
                  classes,
                  "jobs/examples/ClassifyToParquet.java"))
          .expect(0);
      List<Object> java =
          List.of(
              Path.of(System.getProperty("java.home"), "bin", "java"),
              "@conf/java.options",
              List.of(
                  "-Xmx2g",
                  "-XX:+UseParallelGC",
                  "-Dspark.master=local[2]",
                  "-Dspark.ui.enabled=false"),
              List.of("-Dspark.driver.host=127.0.0.1", "-cp", classes + ":" + classPath));
      report(
          "classify",
          scratch,
          (in, out) -> List.of(java, Main.class.getName(), "classify", in, "--output", out));
      report("example", scratch, (in, out) -> List.of(java, "ClassifyToParquet", in, out));
    }
  }

  private static void report(
      String name, Scratch scratch, BiFunction<Path, Path, List<Object>> command) throws Exception {
    List<Cost> costs = new ArrayList<>();
    for (int copies : List.of(FEW, MANY)) {
      Path input =
          Copies.write(
              Samples.nexrad(Samples.HEAVY_RAIN),
              copies,
              Duration.ofMinutes(5),
              scratch.resolve("input-" + copies));
      costs.add(Cost.of(Map.of(), command.apply(input, scratch.resolve(name + copies))));
    }
    System.out.printf(
        Locale.ROOT,
        "%-9s %5.1f s of CPU time, %5.1f MB%n",
        name,
        costs.get(1).minus(costs.get(0)).per(MANY - FEW).cpuS(),
        FileUtils.sizeOfDirectory(scratch.resolve(name + MANY).toFile()) / 1e6 / MANY);
  }
}
