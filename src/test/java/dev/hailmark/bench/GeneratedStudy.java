package dev.hailmark.bench;

import dev.hailmark.Volumes;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.store.StoreFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The made-up inputs of a study of some radars over some years, in a folder. */
record GeneratedStudy(int radars, int years, Path folder) {
  /** A pair of volumes five minutes apart begins this often, so that storms are tracked. */
  static final int HOURS_BETWEEN_PAIRS = 4;

  private static final Instant START = Instant.parse("2011-01-01T12:00:00Z");
  private static final int PLACES = 10_000;
  private static final int REPORTS_A_RADAR_YEAR = 300;

  /** Two small simulated volumes a day. */
  Path archive() {
    return folder.resolve("archive");
  }

  /** Of {@link GeneratedRadar}s, not of the archive. */
  Path store() {
    return folder.resolve("store");
  }

  Path places() {
    return folder.resolve("places.csv");
  }

  Path reports() {
    return folder.resolve("reports.csv");
  }

  /** Writes the inputs, unless the folder has them from an earlier run. */
  GeneratedStudy generated() throws IOException {
    if (Files.exists(reports())) {
      return this;
    }
    try (StoreFixture store = new StoreFixture(store())) {
      for (Site site : sites()) {
        Path first = Volumes.of(site.id(), START.toString()).writeTo(folder.resolve("first"));
        Copies.write(first, 2 * days(), Duration.ofHours(12), archive().resolve(site.id()));
        GeneratedRadar radar = new GeneratedRadar(site);
        for (int hour = 0; hour < 24 * days(); hour += HOURS_BETWEEN_PAIRS) {
          for (int minute : new int[] {0, 5}) {
            Instant time = START.plus(Duration.ofHours(hour).plusMinutes(minute));
            store.add(site, time, radar.scan(time));
          }
        }
      }
    }
    writeTable(places(), PLACES);
    writeTable(reports(), REPORTS_A_RADAR_YEAR * radars * years);
    return this;
  }

  private int days() {
    return 365 * years;
  }

  /** In rows of five, near enough to overlap. */
  private List<Site> sites() {
    return IntStream.range(0, radars)
        .mapToObj(
            n ->
                new Site(
                    "G%03d".formatted(n),
                    35.3 + 2.5 * Math.floorDiv(n, 5),
                    -103 + 3 * (n % 5),
                    390))
        .toList();
  }

  /** Its rows lie near any of the radars, and at the time of any of their volumes. */
  private void writeTable(Path file, int rows) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<Site> sites = sites();
    List<String> lines = new ArrayList<>(List.of("id,time,lat,lon,size_mm"));
    for (int id = 1; id <= rows; id++) {
      Place place = GeneratedRadar.anywhereNear(sites.get(id % radars), random);
      long pair = random.nextInt(24 * days() / HOURS_BETWEEN_PAIRS);
      Instant time = START.plus(Duration.ofHours(pair * HOURS_BETWEEN_PAIRS));
      lines.add(
          String.format(
              Locale.ROOT, "%d,%s,%.4f,%.4f,30", id, time, place.latDeg(), place.lonDeg()));
    }
    Files.write(file, lines);
  }
}
