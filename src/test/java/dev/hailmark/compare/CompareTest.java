package dev.hailmark.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.classify.Schemes;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Site;
import dev.hailmark.simulate.Scan;
import dev.hailmark.simulate.SimulatedVolume;
import dev.hailmark.simulate.Storm;
import dev.hailmark.simulate.Weather;
import dev.hailmark.text.CsvText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code compare} and {@code tune} as users run them, on six simulated days of storms. */
@NeedsSpark
class CompareTest {
  private static final Site SITE = new Site("SIMA", 36.75, -98.45, 420);
  private static final Scan SCAN = new Scan(List.of(0.5), 360, new RangeAxis(2500, 1000, 110), 0);
  private static final List<String> WARM = List.of("--freezing-level", "4000m");

  @TempDir static Path folder;
  private static Path radar;
  private static Path reports;
  private static Path start;

  /** Each day has four storms with hail and a report at 18 UTC, and four with neither at 22 UTC. */
  @BeforeAll
  static void simulate() throws IOException {
    radar = folder.resolve("radar");
    StringBuilder reported = new StringBuilder("time,lat,lon,size_mm\n");
    for (int day = 0; day < 6; day++) {
      for (Storm.Core core : Storm.Core.values()) {
        Instant time =
            Instant.parse("2021-06-01T18:00:00Z")
                .plus(Duration.ofHours(24L * day + (core == Storm.Core.HAIL ? 0 : 4)));
        List<Weather> storms = new ArrayList<>();
        for (int storm = 0; storm < 4; storm++) {
          Place place = Place.of(SITE).travel(90 * storm + 7 * day, 60_000);
          storms.add(
              new Storm(core, place, time, Duration.ofHours(1), 0, 0, 61 + storm * 0.5, 4000));
          if (core == Storm.Core.HAIL) {
            reported.append(CsvText.line(List.of(time, place.latDeg(), place.lonDeg(), 30)));
          }
        }
        new SimulatedVolume(SITE, time, SCAN, storms).writeGzippedTo(radar);
      }
    }
    reports = Files.writeString(folder.resolve("reports.csv"), reported);
    start =
        Files.writeString(
            folder.resolve("timid.scheme"),
            """
            # Its hail begins too late for the simulated storms.
            name = timid
            rule = product
            [rain_hail]
            zh = trapezoid 65 67 inf inf
            zdr = trapezoid -inf -inf 1 2
            [rain]
            zh = trapezoid -inf -inf 70 75
            """);
  }

  private static Path store(Object input, Object scheme, Object... options) throws IOException {
    Path store = Files.createTempDirectory(folder, "store");
    Cli.run(
            "classify",
            input,
            "--scheme",
            scheme,
            "--gates",
            "all",
            "--output",
            store,
            WARM,
            List.of(options))
        .expect(0);
    return store;
  }

  private static List<String> rows(Cli run) {
    return run.expect(0).out().lines().skip(1).toList();
  }

  private static List<String> join(Path first, String scheme, Path second) {
    return Cli.sql(
        first,
        "SELECT one.class, '%s', other.class, count(*) FROM gates one JOIN parquet.`%s/gates` other USING (site, volume_time, sweep, ray, gate) GROUP BY ALL"
            .formatted(scheme, second));
  }

  @NeedsSamples
  @Test
  void pairsEqualTheJoinOfTwoStoresAndABiasEqualsItsOption() throws IOException {
    Path volume = Samples.nexrad(Samples.HAIL_STORM);
    List<String> lowest = List.of("--max-elevation", "0.5");
    Path first = store(volume, Schemes.DEFAULT, lowest);
    assertThat(
            rows(
                Cli.run(
                    "compare",
                    volume,
                    "--scheme",
                    Schemes.DEFAULT,
                    "--scheme",
                    "park2009",
                    "--format",
                    "csv",
                    WARM,
                    lowest)))
        .hasSizeGreaterThan(40)
        .containsExactlyInAnyOrderElementsOf(
            join(first, "park2009", store(volume, "park2009", lowest)));

    Path warmer = folder.resolve("warmer");
    Cli.run(
            "classify",
            volume,
            "--gates",
            "all",
            "--freezing-level",
            "4500m",
            "--output",
            warmer,
            lowest)
        .expect(0);
    long changed =
        join(first, "", warmer).stream()
            .map(row -> row.split(",", -1))
            .filter(row -> !row[0].equals(row[2]))
            .mapToLong(row -> Long.parseLong(row[3]))
            .sum();
    List<String> ranked =
        rows(
            Cli.run(
                "compare", volume, "--vary", "--step", "kdp=0", "--format", "csv", WARM, lowest));
    assertThat(ranked)
        .hasSize(16)
        .anyMatch(row -> row.contains("calibration,freezing_level_km,0.5,km," + changed + ","));
    assertThat(ranked.stream().map(row -> Long.valueOf(row.split(",", -1)[5])).toList())
        .isSortedAccordingTo(Comparator.reverseOrder())
        .allMatch(gates -> gates > 0);
  }

  @Test
  void aFitToLabelsIsScoredOnOtherDaysAndIsSeeded() throws IOException {
    Path truth =
        Files.writeString(
            folder.resolve("truth.scheme"), Files.readString(start).replace("65 67", "54 56"));
    Path labels = folder.resolve("labels.csv");
    Files.writeString(
        labels,
        Cli.run(
                "sql",
                store(radar, truth),
                "SELECT site, volume_time, sweep, azimuth, range_m, class FROM gates WHERE zh > 40",
                "--format",
                "csv")
            .expect(0)
            .out());
    assertThat(
            rows(
                Cli.run(
                    "compare",
                    radar,
                    "--labels",
                    labels,
                    "--scheme",
                    truth,
                    "--table",
                    "agreement",
                    "--format",
                    "csv")))
        .singleElement()
        .asString()
        .matches("timid,12,\\d{4,},100.00,\\d+,100.00");

    Path fitted = folder.resolve("my fit.scheme");
    List<Object> tune =
        List.of("tune", radar, "--labels", labels, "--scheme", start, "--output", fitted);
    Cli run = Cli.run(tune, "--format", "csv", "--conf", "spark.hailmark.test.key=secret");
    List<String> heldOut = rows(run).subList(2, 4);
    assertThat(heldOut.get(0)).matches("held_out,timid,4,\\d+,96\\..*");
    assertThat(heldOut.get(1)).matches("held_out,my-fit,4,\\d+,(99|100)\\..*");
    String text = Files.readString(fitted);
    assertThat(text)
        .contains(
            "from timid",
            "--labels " + labels,
            "Held out, 2 days",
            "12 simulated volumes",
            "is better than its start")
        .doesNotContain("secret");
    Cli.run(tune, "--format", "json").expect(0);
    assertThat(fitted).hasContent(text);
  }

  @Test
  void aFitThatDoesNotCarryOverSaysSo() throws IOException {
    // One day calls every gate hail, and the other none. Whichever is fitted to, the other is no
    // better.
    StringBuilder labels = new StringBuilder("volume_time,sweep,ray,gate,class\n");
    for (int gate = 0; gate < 40 * 110; gate++) {
      labels.append("2021-06-01T18:00Z,0,%d,%d,rain_hail\n".formatted(gate / 110, gate % 110));
      labels.append("2021-06-02T18:00Z,0,%d,%d,rain\n".formatted(gate / 110, gate % 110));
    }
    Path table = Files.writeString(folder.resolve("at odds.csv"), labels);
    Path middling =
        Files.writeString(
            folder.resolve("middling.scheme"), Files.readString(start).replace("65 67", "30 32"));
    List<Object> tune =
        List.of(
            "tune",
            radar,
            "--labels",
            table,
            "--scheme",
            middling,
            "--output",
            folder.resolve("odd.scheme"));
    Cli run = Cli.run(tune).expect(0);
    assertThat(run.out())
        .contains("no better than its start on what was held out. Keep the start.");
    assertThat(run.err()).contains("Labels left out because their gate lacks");
    assertThat(Cli.run(tune, "--to", "2021-06-01").expect(0).out())
        .contains("Nothing was held out");
    assertThat(Cli.run(tune, "--from", "2021-06-03").expect(1).err())
        .contains("No label of", "no selected volume has their site");
    assertThat(Cli.run(tune, "--fit", "weights").expect(1).err())
        .contains("Cannot fit timid: the product rule has no weights");
  }

  @Test
  void aFitToReportsIsScoredAsVerifyScoresItsStore() throws IOException {
    Path fitted = folder.resolve("hail.scheme");
    List<Object> tune =
        List.of("tune", radar, "--reports", reports, "--output", fitted, "--format", "csv", WARM);
    assertThat(rows(Cli.run(tune, "--scheme", start)))
        .extracting(row -> row.replaceFirst("((.*?,){5}.*?),.*", "$1"))
        .containsExactly(
            "fitted_to,timid,16,0,16,0",
            "fitted_to,hail,16,16,0,0",
            "held_out,timid,8,0,8,0",
            "held_out,hail,8,8,0,0");

    // With so large a least area, this one has hits, misses and false alarms.
    Path rash =
        Files.writeString(
            folder.resolve("rash.scheme"),
            Files.readString(start).replace("65 67", "55 56").replace("-inf 1 2", "-inf 5 6"));
    String verified =
        rows(Cli.run(
                "verify",
                store(radar, rash),
                "--reports",
                reports,
                "--min-hail-area",
                "21",
                "--scores-only",
                "--format",
                "csv"))
            .get(0);
    assertThat(verified.split(",", -1)).doesNotContain("0");
    assertThat(
            rows(Cli.run(tune, "--scheme", rash, "--min-hail-area", "21", "--hold-out", "none"))
                .get(0))
        .isEqualTo("fitted_to,timid," + verified);
  }

  @Test
  void anUnreadableVolumeIsNamedAndAUsersFileIsKept() throws IOException {
    Path broken = TestFiles.write(folder.resolve("broken/SIMA20210701_000000_V06"), new byte[5000]);
    assertThat(Cli.run("compare", radar, broken, "--from", "2021-06-06", WARM).expect(3).err())
        .contains("Cannot read", broken.toString());
    assertThat(Cli.run("tune", radar, "--reports", reports, "--output", start).expect(1).err())
        .contains("exists, and tune did not write it");
  }
}
