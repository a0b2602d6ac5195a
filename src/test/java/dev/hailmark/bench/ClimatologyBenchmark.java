package dev.hailmark.bench;

import dev.hailmark.cli.Main;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.store.StoreFixture;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;

/**
 * Times {@code climatology} on generated stores: the whole command, in a new process with two cores
 * and 4 GB of heap. The arguments are numbers of volumes; by default a tenth of a radar-year, then
 * a whole one.
 */
public final class ClimatologyBenchmark {
  private static final int VOLUMES_PER_YEAR = 78_000;
  private static final Instant START = Instant.parse("2021-01-01T12:00:00Z");

  private ClimatologyBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    for (String volumes : args.length > 0 ? args : new String[] {"7800", "78000"}) {
      Path scratch = Files.createTempDirectory("hailmark-benchmark");
      try {
        Path store = scratch.resolve("store");
        String size = generate(store, Integer.parseInt(volumes));
        System.out.println(size + ": " + timeCommand(store, scratch.resolve("climate")));
      } finally {
        FileUtils.deleteDirectory(scratch.toFile());
      }
    }
  }

  /** Returns the store's size, in words. */
  static String generate(Path folder, int volumes) {
    GeneratedRadar radar = new GeneratedRadar();
    long cells = 0;
    long classCounts = 0;
    try (StoreFixture store = new StoreFixture(folder)) {
      for (long i = 0; i < volumes; i++) {
        Instant time = START.plusSeconds(i * Duration.ofDays(365).toSeconds() / VOLUMES_PER_YEAR);
        VolumeProducts products = radar.scan(time);
        store.add(GeneratedRadar.SITE, time, products);
        cells += products.surface().cells().size();
        classCounts += products.classCounts().size();
      }
    }
    return String.format(
        Locale.ROOT,
        "%,d volumes, %,d rows of cells, %,d of class_counts, %,d MB",
        volumes,
        cells,
        classCounts,
        FileUtils.sizeOfDirectory(folder.toFile()) / 1_000_000);
  }

  /** Processor time is given too, since other work on the machine changes it far less. */
  private static String timeCommand(Path store, Path output)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-Xmx4g", "-XX:ActiveProcessorCount=2"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("climatology", store.toString(), "--output", output.toString()));
    command.addAll(List.of("--master", "local[2]"));
    long start = System.nanoTime();
    Process process = new ProcessBuilder(command).inheritIO().start();
    Duration processor = Duration.ZERO;
    while (!process.waitFor(200, TimeUnit.MILLISECONDS)) {
      processor = process.info().totalCpuDuration().orElse(processor);
    }
    int status = process.exitValue();
    if (status != 0) {
      throw new IllegalStateException("climatology ended with status " + status);
    }
    return String.format(
        Locale.ROOT,
        "%.0f s, and %d s of processor time",
        (System.nanoTime() - start) / 1e9,
        processor.toSeconds());
  }
}
