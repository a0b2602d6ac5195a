package dev.hailmark.cli;

import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.SparkOptions;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.simulate.Scan;
import dev.hailmark.simulate.SimulatedVolume;
import dev.hailmark.simulate.Storm;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Runs the short commands once, so that the launcher can have Java archive the classes that they
 * load (AppCDS).
 */
final class ClassArchiveTraining {
  private static final String QUERY =
      """
      SELECT site, class, count(*) AS gates, round(avg(zh), 1) AS zh, max(volume_time) AS latest
      FROM gates JOIN classes USING (class)
      WHERE site = 'SIMA' AND date >= '2021-01-01' GROUP BY ALL ORDER BY gates DESC""";

  private ClassArchiveTraining() {}

  /** Takes an empty folder to work in. */
  public static void main(String[] args) throws IOException {
    Site site = new Site("SIMA", 35, -97, 400);
    Instant time = Instant.parse("2021-05-31T22:00:00Z");
    Place place = Place.of(site).travel(45, 30_000);
    Storm storm = new Storm(Storm.Core.HAIL, place, time, Duration.ofHours(1), 0, 0, 65, 4000);
    Path folder = Path.of(args[0]);
    String volume =
        new SimulatedVolume(site, time, Scan.CLEAR_AIR, List.of(storm)).writeTo(folder).toString();
    String store = folder.resolve("store").toString();
    run("inspect", volume);
    run("classify", volume, "--output", store);
    run("sql", store, QUERY);
    run("sql", store, "classes-by-month", "--to", "2021-05-31", "--format", "csv");
    run("status", store);
    SparkOptions.stopOwnSession();
    System.exit(ExitStatus.DONE);
  }

  private static void run(String... command) {
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    Main.run(command, new PrintWriter(Writer.nullWriter()), err);
  }
}
