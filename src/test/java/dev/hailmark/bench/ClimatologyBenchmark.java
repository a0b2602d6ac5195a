package dev.hailmark.bench;

import dev.hailmark.Packaged;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Place;
import dev.hailmark.store.StoreFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.apache.commons.io.FileUtils;

/**
 * Times {@code climatology}, {@code history} and a query on generated stores: the whole command, in
 * a new process with two cores and 4 GB of heap. The arguments are numbers of volumes; by default a
 * tenth of a radar-year, then a whole one.
 */
public final class ClimatologyBenchmark {
  private static final int VOLUMES_PER_YEAR = 78_000;
  private static final int PLACES = 100_000;
  private static final int REGIONS = 3000;
  private static final int CORNERS = 200;
  private static final Instant START = Instant.parse("2021-01-01T12:00:00Z");

  private static final String BY_MONTH =
      "SELECT site, month, class, sum(area_hours_km2) FROM weighted_classes %s GROUP BY ALL";
  private static final String CFAD =
      "SELECT height_above_0c_m, bin_low, sum(area_hours_km2) FROM weighted_moments WHERE moment = 'zdr' GROUP BY ALL";

  private ClimatologyBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    for (String volumes : args.length > 0 ? args : new String[] {"7800", "78000"}) {
      try (Scratch scratch = new Scratch()) {
        Path store = scratch.resolve("store");
        System.out.println(generate(store, Integer.parseInt(volumes)));
        Path climate = scratch.resolve("climate");
        time("climatology", "climatology", store, "--output", climate);
        time("on scans alone", "climatology", store, "--output", climate, "--scans-only");
        Path places = writePlaces(scratch.resolve("places.csv"));
        time("history", "history", store, "--points", places, "--format=csv");
        Path regions = writeRegions(scratch.resolve("regions.geojson"));
        time("history of regions", "history", store, "--regions", regions, "--format=csv");
        time(
            "climatology of regions",
            "climatology",
            store,
            "--output",
            climate,
            "--regions",
            regions);
        time("classes by month", "sql", store, "classes-by-month");
        time("the view by month", "sql", store, BY_MONTH.formatted(""));
        time("the same with WHERE site", "sql", store, BY_MONTH.formatted("WHERE site = 'BENCH'"));
        time("a CFAD", "sql", store, CFAD);
        time("classes of January", "sql", store, "classes-by-month", "--to", "2021-01-31");
      }
    }
  }

  /** Returns the store's size, in words. */
  private static String generate(Path folder, int volumes) {
    GeneratedRadar radar = new GeneratedRadar(GeneratedRadar.SITE);
    long cells = 0;
    long profiles = 0;
    long bins = 0;
    try (StoreFixture store = new StoreFixture(folder)) {
      for (long i = 0; i < volumes; i++) {
        Instant time = START.plusSeconds(i * Duration.ofDays(365).toSeconds() / VOLUMES_PER_YEAR);
        VolumeProducts products = radar.scan(time);
        store.add(GeneratedRadar.SITE, time, products);
        cells += products.surface().cells().size();
        profiles += products.profiles().classAreas().size();
        bins += products.profiles().momentBins().size();
      }
    }
    return String.format(
        Locale.ROOT,
        "%,d volumes, %,d rows of cells, %,d of class_profiles, %,d of moment_histograms, %,d MB",
        volumes,
        cells,
        profiles,
        bins,
        FileUtils.sizeOfDirectory(folder.toFile()) / 1_000_000);
  }

  /** Spread evenly over the 150 km around the radar. */
  private static Path writePlaces(Path file) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> lines = new ArrayList<>(List.of("id,lat,lon"));
    for (int id = 1; id <= PLACES; id++) {
      Place place = GeneratedRadar.anywhereNear(GeneratedRadar.SITE, random);
      lines.add(String.format(Locale.ROOT, "%d,%.5f,%.5f", id, place.latDeg(), place.lonDeg()));
    }
    return Files.write(file, lines);
  }

  /** Ragged rings from 0.5 to 40 km wide, as fields to counties are, around the same radar. */
  private static Path writeRegions(Path file) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringJoiner features =
        new StringJoiner(",\n", "{\"type\":\"FeatureCollection\",\"features\":[", "]}");
    for (int id = 1; id <= REGIONS; id++) {
      Place centre = GeneratedRadar.anywhereNear(GeneratedRadar.SITE, random);
      double radiusM = random.nextDouble(250, 20_000);
      List<String> ring = new ArrayList<>();
      for (int corner = 0; corner < CORNERS; corner++) {
        Place at = centre.travel(360.0 * corner / CORNERS, radiusM * random.nextDouble(0.8, 1));
        ring.add(String.format(Locale.ROOT, "[%.6f,%.6f]", at.lonDeg(), at.latDeg()));
      }
      ring.add(ring.get(0));
      features.add(
          "{\"type\":\"Feature\",\"id\":"
              + id
              + ",\"geometry\":{\"type\":\"Polygon\",\"coordinates\":["
              + ring
              + "]}}");
    }
    return Files.writeString(file, features.toString());
  }

  private static void time(String label, Object... command)
      throws IOException, InterruptedException {
    Cost cost =
        Cost.of(
            Map.of("HAILMARK_JAVA_OPTS", "-Xmx4g"),
            Packaged.LAUNCHER,
            List.of(command),
            "--master=local[2]");
    System.out.printf(
        Locale.ROOT, "  %-22s %.0f s, CPU %.0f s%n", label, cost.wallS(), cost.cpuS());
  }
}
