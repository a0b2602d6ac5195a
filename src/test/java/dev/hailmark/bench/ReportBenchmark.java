package dev.hailmark.bench;

import dev.hailmark.climate.GeneratedReport;
import dev.hailmark.climate.ReportReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Prints the size of a report of 20 radars and 10 years, generated as tables, and how long headless
 * Chromium takes to draw all of it. The page is kept if a folder is given.
 */
public final class ReportBenchmark {
  private ReportBenchmark() {}

  public static void main(String[] args) throws Exception {
    try (Scratch scratch = new Scratch()) {
      List<String> radars = IntStream.range(10, 30).mapToObj(number -> "GEN" + number).toList();
      Path folder = args.length > 0 ? Path.of(args[0]) : scratch.resolve("climate");
      Path page = new GeneratedReport(radars, 10, 150).write(folder, List.of());
      System.out.printf(Locale.ROOT, "Generated tables: %.1f MB%n", Files.size(page) / 1e6);
      try (ReportReader reader = new ReportReader(scratch.folder())) {
        for (int run = 0; run < 5; run++) {
          long start = System.nanoTime();
          reader.open(page.toUri().toString(), ReportReader.Screen.DESKTOP);
          long opened = System.nanoTime();
          reader.choose("#period", "05");
          System.out.printf(
              Locale.ROOT,
              "Opens in %.1f s; May's map takes %.2f s more%n",
              (opened - start) / 1e9,
              (System.nanoTime() - opened) / 1e9);
        }
      }
    }
    System.exit(0);
  }
}
