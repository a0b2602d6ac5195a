package dev.hailmark.bench;

import dev.hailmark.format.Formats;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.io.ByteSource;
import dev.hailmark.io.LocalFiles;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints the CPU time of reading a Level II file, beside C libbz2 unpacking its records. */
public final class DecodeBenchmark {
  private static final int ROUNDS = 5;
  private static final String LIBBZ2 =
      """
      import bz2, struct, sys, time
      data, at = open(sys.argv[1], "rb").read(), 24
      start = time.process_time()
      while at + 4 < len(data):
          size = abs(struct.unpack_from(">i", data, at)[0])
          bz2.decompress(data[at + 4 : at + 4 + size])
          at += 4 + size
      print(time.process_time() - start)
      """;

  private DecodeBenchmark() {}

  public static void main(String[] args) throws Exception {
    ByteSource file = new LocalFiles().open(args[0]);
    double yardstickS = Math.min(libbz2Seconds(args[0]), libbz2Seconds(args[0]));
    System.out.printf(Locale.ROOT, "%-16s %.3f s%n", "libbz2", yardstickS);
    ReadOptions low = new ReadOptions(1, null, null, Map.of(), ReadOptions.Velocity.SKIP);
    report("default", file, ReadOptions.DEFAULTS, yardstickS);
    report(
        "with velocity",
        file,
        ReadOptions.DEFAULTS.withVelocity(ReadOptions.Velocity.READ),
        yardstickS);
    report("up to 1 degree", file, low, yardstickS);
  }

  private static void report(String label, ByteSource file, ReadOptions options, double yardstickS)
      throws Exception {
    double bestS = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      Formats.read(List.of(file), options);
      long end = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      bestS = Math.min(bestS, (end - start) / 1e9);
    }
    System.out.printf(Locale.ROOT, "%-16s %.3f s  %.2f%n", label, bestS, bestS / yardstickS);
  }

  private static double libbz2Seconds(String file) throws IOException {
    Process python =
        new ProcessBuilder("python3", "-c", LIBBZ2, file)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    return Double.parseDouble(
        new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
  }
}
