package dev.hailmark.bench;

import com.google.common.collect.Sets;
import dev.hailmark.Cli;
import dev.hailmark.TestSpark;
import dev.hailmark.simulate.BiasedYear;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Prints how near {@code --zdr-offset auto} comes on a simulated year. */
public final class ZdrBenchmark {
  private static final BiasedYear YEAR = new BiasedYear(0, 365, 6);

  private ZdrBenchmark() {}

  /** Takes a folder in which to leave the archives and stores. */
  public static void main(String[] args) throws IOException {
    try (Scratch scratch = new Scratch()) {
      Path folder = args.length > 0 ? Path.of(args[0]) : scratch.folder();
      simulatedYear(folder);
    } finally {
      TestSpark.session().stop();
    }
  }

  private static void simulatedYear(Path folder) throws IOException {
    Path biased = folder.resolve("biased");
    Path levels = folder.resolve("levels.csv");
    YEAR.write(biased, BiasedYear::biasDb);
    YEAR.write(folder.resolve("unbiased"), day -> 0);
    YEAR.writeFreezingLevels(levels);
    Path truth = folder.resolve("truth");
    Path plain = folder.resolve("uncorrected");
    Path auto = folder.resolve("auto");
    classify(folder.resolve("unbiased"), truth, levels);
    classify(biased, plain, levels);
    classify(biased, auto, levels, "--zdr-offset", "auto");

    List<Double> errorsDb = BiasedYear.offsetErrorsDb(auto);
    System.out.printf(
        Locale.ROOT,
        "Within 0.1 dB on %d of %d days; the largest error is %.2f dB%n",
        errorsDb.stream().filter(db -> db <= 0.1).count(),
        errorsDb.size(),
        errorsDb.stream().reduce(0.0, Math::max));
    Set<String> hailDays = BiasedYear.hailDays(truth);
    for (Path store : List.of(auto, plain)) {
      Set<String> found = BiasedYear.hailDays(store);
      System.out.printf(
          Locale.ROOT,
          "%s: of the unbiased year's %d hail days it misses %d, and it adds %d. Its days are off by %.0f of %s km²%n",
          store.getFileName(),
          hailDays.size(),
          Sets.difference(hailDays, found).size(),
          Sets.difference(found, hailDays).size(),
          BiasedYear.hailErrorKm2(store, truth),
          Cli.sql(truth, "SELECT round(sum(hail_area_km2)) FROM cells").get(0));
    }
  }

  private static void classify(Path input, Path store, Path levels, Object... options) {
    Cli.run(
            "classify",
            input,
            "--output",
            store,
            "--gates",
            "none",
            "--freezing-level",
            levels,
            List.of(options))
        .expect(0);
  }
}
