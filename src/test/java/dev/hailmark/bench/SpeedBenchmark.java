package dev.hailmark.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.Packaged;
import dev.hailmark.Program;
import dev.hailmark.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * Prints the CPU time of {@code classify} for each further volume, beside C libbz2 unpacking the
 * same file, and beside the peer if that is installed. Takes {@code [submit] [COPIES] [FILE...]
 * [OPTION...]}: by default 32 copies, the samples of heavy rain, convection and clear air, and four
 * usual sets of options. With {@code submit}, Spark's own command starts the jar.
 */
public final class SpeedBenchmark {
  private static final List<String> CASES =
      List.of(
          "--gates none",
          "--gates weather",
          "--gates none --max-elevation 1",
          "--gates none --sweeps storms");

  /** Python's bz2 module is a thin wrapper of libbz2. Prints the median of three. */
  private static final String YARDSTICK =
      """
      import bz2, struct, sys, time
      data = open(sys.argv[1], "rb").read()
      def unpack():
          start, at = time.process_time(), 24
          while at + 4 < len(data):
              size = abs(struct.unpack_from(">i", data, at)[0])
              bz2.decompress(data[at + 4 : at + 4 + size])
              at += 4 + size
          return time.process_time() - start
      print(sorted(unpack() for _ in range(3))[1])
      """;

  private SpeedBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    List<String> rest = new ArrayList<>(List.of(arguments));
    List<String> program = rest.remove("submit") ? submit() : Cli.words(Packaged.LAUNCHER);
    boolean counted = !rest.isEmpty() && rest.get(0).matches("[0-9]+");
    int copies = counted ? Integer.parseInt(rest.remove(0)) : FurtherVolume.USUAL_COPIES;
    List<String> files = rest.stream().takeWhile(word -> !word.startsWith("--")).toList();
    List<String> asked = rest.subList(files.size(), rest.size());
    Stream<Path> volumes =
        files.isEmpty()
            ? Stream.of(Samples.HEAVY_RAIN, Samples.CONVECTION, Samples.INSECTS)
                .map(Samples::nexrad)
            : files.stream().map(Path::of);
    for (Path volume : volumes.toList()) {
      System.out.printf(
          "%-34s %6s %9s %6s %10s %11s%n",
          volume.getFileName(), "CPU s", "libbz2 s", "ratio", "MB stored", "bytes/gate");
      for (String options : asked.isEmpty() ? CASES : List.of(String.join(" ", asked))) {
        report(program, volume, copies, options);
      }
      reportPeer(volume);
    }
  }

  /** With the collector of conf/cluster.conf, and none of the launcher's flags. */
  private static List<String> submit() throws IOException {
    return Cli.words(
        Path.of(System.getProperty("java.home"), "bin", "java"),
        List.of("@conf/java.options", "-Xmx1g", "-XX:+UseParallelGC", "-cp", Packaged.spark()),
        "org.apache.spark.deploy.SparkSubmit",
        Packaged.conf("spark.ui.enabled=false"),
        Packaged.JAR);
  }

  private static void report(List<String> program, Path volume, int copies, String options)
      throws Exception {
    try (Scratch scratch = new Scratch()) {
      double before = libbz2Seconds(volume);
      Cost cost =
          new FurtherVolume(volume, copies, Duration.ofMinutes(5), 2, program)
              .measure(List.of(options.split(" ", -1)), scratch);
      double yardstickS = (before + libbz2Seconds(volume)) / 2;
      Path store = scratch.resolve("store-" + copies);
      System.out.printf(
          Locale.ROOT,
          "  %-32s %6.2f %9.2f %6.2f %10.2f %11s%n",
          options,
          cost.cpuS(),
          yardstickS,
          cost.cpuS() / yardstickS,
          FileUtils.sizeOfDirectory(store.toFile()) / 1e6 / copies,
          bytesPerGate(store));
    }
  }

  /** The peer's own script times it. {@code PEER_PYTHON} names a Python that has its packages. */
  private static void reportPeer(Path volume) throws Exception {
    String python = System.getenv().getOrDefault("PEER_PYTHON", "python3");
    // Unless glibc keeps freed memory, page faults can triple the peer's time.
    Map<String, String> keepMemory =
        Map.of(
            "MALLOC_MMAP_THRESHOLD_",
            "4000000000",
            "MALLOC_TRIM_THRESHOLD_",
            "4000000000",
            "PYART_QUIET",
            "1");
    if (Program.run(Packaged.CHECKOUT, keepMemory, python, "-c", "import pyart, csu_radartools")
            .status()
        != 0) {
      System.out.println(
          "  The peer is not installed: " + python + " lacks pyart or csu_radartools");
      return;
    }
    double before = libbz2Seconds(volume);
    String figures =
        Program.run(
                Packaged.CHECKOUT,
                keepMemory,
                python,
                Samples.shared("bench/peer_pipeline.py"),
                volume)
            .expect(0)
            .out();
    double yardstickS = (before + libbz2Seconds(volume)) / 2;
    double cpuS =
        new ObjectMapper().readTree(figures).required("cpu_s").required("total").asDouble();
    System.out.printf(
        Locale.ROOT,
        "  %-32s %6.2f %9.2f %6.2f%n",
        "Py-ART with CSU_RadarTools",
        cpuS,
        yardstickS,
        cpuS / yardstickS);
  }

  private static String bytesPerGate(Path store) throws Exception {
    String sum = "SELECT sum(stored_gates) FROM " + DuckDb.table(store, "volumes");
    double gates = Double.parseDouble(DuckDb.query(sum).get(0));
    return gates == 0
        ? ""
        : String.format(
            Locale.ROOT,
            "%.2f",
            FileUtils.sizeOfDirectory(store.resolve("gates").toFile()) / gates);
  }

  private static double libbz2Seconds(Path volume) throws IOException, InterruptedException {
    return Double.parseDouble(
        Program.run(Packaged.CHECKOUT, Map.of(), "python3", "-c", YARDSTICK, volume)
            .expect(0)
            .out());
  }
}
