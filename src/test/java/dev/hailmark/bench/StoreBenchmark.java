package dev.hailmark.bench;

import dev.hailmark.Packaged;
import dev.hailmark.TestFiles;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Site;
import dev.hailmark.store.StoreFixture;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Prints the files, heap and times of commands on generated stores of 20 sites: 73 days, and then
 * two years. A day has four volumes, since what is measured is the cost of the store's many days.
 */
public final class StoreBenchmark {
  private static final int SITES = 20;
  private static final int VOLUMES_A_DAY = 4;
  private static final Instant START = Instant.parse("2021-01-01T12:00:00Z");
  private static final String MONTH =
      "SELECT site, class, sum(gates) FROM class_counts WHERE date BETWEEN '2021-02-01' AND '2021-02-28' GROUP BY ALL";

  private StoreBenchmark() {}

  public static void main(String[] args) throws Exception {
    try (Scratch scratch = new Scratch()) {
      Path store = scratch.resolve("store");
      int daysSoFar = 0;
      for (int days : new int[] {73, 730}) {
        generate(store, daysSoFar, days);
        daysSoFar = days;
        System.out.printf(
            Locale.ROOT,
            "%d days: %,d Parquet files%n",
            days,
            TestFiles.names(store).stream().filter(name -> name.endsWith(".parquet")).count());
        measure("status", "status", store);
        measure("check", "check", store);
        measure("a month's query", "sql", store, MONTH);
      }
    }
    System.exit(0);
  }

  private static void generate(Path folder, int firstDay, int endDay) {
    // A dry volume, so that the store is quick to make.
    VolumeProducts products = new GeneratedRadar(GeneratedRadar.SITE).scan(START);
    try (StoreFixture store = new StoreFixture(folder)) {
      for (int site = 0; site < SITES; site++) {
        for (int volume = firstDay * VOLUMES_A_DAY; volume < endDay * VOLUMES_A_DAY; volume++) {
          store.add(
              new Site("S" + site, 35.33, -97.28, 390),
              START
                  .plus(Duration.ofDays(volume / VOLUMES_A_DAY))
                  .plusSeconds(300L * (volume % VOLUMES_A_DAY)),
              products);
        }
      }
    }
  }

  /** The time is that of a new process; the heap that of a second run, in this one. */
  private static void measure(String label, Object... command) throws Exception {
    Cost cost =
        Cost.of(
            Map.of("HAILMARK_JAVA_OPTS", "-Xmx1g"),
            Packaged.LAUNCHER,
            List.of(command),
            "--master=local[2]");
    System.out.printf(
        Locale.ROOT,
        "  %-16s %5.1f s, CPU %5.1f s, %d MB of live heap%n",
        label,
        cost.wallS(),
        cost.cpuS(),
        LiveHeap.of(command).megabytes());
  }
}
