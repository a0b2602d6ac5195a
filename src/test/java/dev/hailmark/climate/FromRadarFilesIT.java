package dev.hailmark.climate;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hailmark.Cli;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.RealCase;
import dev.hailmark.S3Server;
import dev.hailmark.Samples;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.simulate.Scan;
import dev.hailmark.simulate.SimulatedVolume;
import dev.hailmark.simulate.Storm;
import dev.hailmark.simulate.Stratiform;
import dev.hailmark.simulate.Weather;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole way from Level II files, through {@code classify}, to a climatology. */
@NeedsSpark
class FromRadarFilesIT {
  private static final Place TOWN = new Place(35.25, -97.25);
  private static final List<Site> RADARS =
      List.of(new Site("SIMA", 35.0, -97.7, 300), new Site("SIMB", 35.6, -96.7, 300));
  private static final Instant JUNE = Instant.parse("2021-06-10T20:00:00Z");
  private static final Instant JULY = Instant.parse("2021-07-10T20:00:00Z");
  private static final double FREEZING_M = 4000;

  @TempDir Path scratch;

  @Test
  void twoSimulatedRadarsGiveTheTrueHailDaysAndRainInABucket() throws Exception {
    List<Storm.Core> days = List.of(Storm.Core.HAIL, Storm.Core.BIG_DROPS, Storm.Core.HAIL);
    for (int day = 0; day < days.size(); day++) {
      Instant start = JUNE.plus(ofDays(day));
      // The core ends 800 m inside the town's cell.
      scan(
          start,
          2,
          Scan.STORM,
          new Storm(days.get(day), TOWN, start, ofMinutes(20), 0, 0, 62, FREEZING_M));
    }
    scan(JULY, 6, Scan.CLEAR_AIR, new Stratiform(TOWN, 200_000, 30, FREEZING_M));
    Path store = classify(List.of(scratch.resolve("archive")), "--freezing-level", "4000m");

    Path output;
    try (S3Server s3 = S3Server.signed()) {
      String bucket = s3.bucket("climate");
      Cli run = Cli.run("climatology", store, "--output", bucket + "/june", s3.options()).expect(0);
      assertThat(run.out().strip()).isEqualTo(bucket + "/june/report.html");
      output = s3.download(bucket, scratch.resolve("download")).resolve("june");
    }

    assertThat(
            Cli.sql(
                output,
                "SELECT lat, lon, month, hail_days, severe_hail_days FROM by_month WHERE hail_days > 0"))
        .containsExactly("35.25,-97.25,6,2,2");
    assertThat(Files.readAllLines(output.resolve("events.csv")))
        .hasSize(1 + 2)
        .last()
        .asString()
        .contains("\"SIMA,SIMB\"");
    String july = "SELECT rain_mm FROM by_month WHERE month = 7 AND lat = 35.25 AND lon = -97.25";
    // The simulator's rain follows z = 300 R^1.4, and the two radars watch it for 63 minutes.
    double trueMm = Math.pow(1000 / 300.0, 1 / 1.4) * 63 / 60;
    assertThat(Double.parseDouble(Cli.sql(output, july).get(0)))
        .isCloseTo(trueMm, withinPercentage(5));
    assertThat(Files.readString(output.resolve("report.html"))).contains("\"simulated\":true");
    assertThat(output.resolve("climatology.nc")).isNotEmptyFile();
  }

  @NeedsSamples
  @Test
  void ofTheRealVolumesOnlyTheHailStormGivesAHailDay() throws IOException {
    Path levels =
        Files.writeString(
            scratch.resolve("levels.csv"),
            "site,date,freezing_level_m\nKDMX,2022-03-05,2900\nKCRP,2017-08-26,5300\n");
    Path store =
        classify(
            Stream.concat(
                    Stream.of(Samples.HAIL_STORM, Samples.HARVEY, Samples.SNOWSTORM),
                    RealCase.CLEAR_AIR.stream())
                .map(Samples::nexrad)
                .toList(),
            "--freezing-level=" + levels);
    Path output = scratch.resolve("climate");

    Cli run = Cli.run("climatology", store, "--output", output).expect(0);

    assertThat(Cli.sql(output, "SELECT site, volumes, hail_days FROM sites ORDER BY site"))
        .containsExactly("KCRP,2,0", "KDMX,1,1", "KLOT,1,0", "KTLX,3,0", "KVBX,2,0");
    // The cell of the report of 2.5 inch hail at 41.58 N, 93.50 W, and its neighbour across that
    // edge.
    assertThat(
            Cli.sql(
                output,
                "SELECT max(severe_hail_days) FROM overall WHERE lat = 41.55 AND lon IN (-93.55, -93.45)"))
        .containsExactly("1");
    assertThat(run.err()).contains("freezing level was estimated").doesNotContain("SIMULATED");
    assertThat(Files.readString(output.resolve("report.html"))).contains("\"simulated\":false");
  }

  /** Every ten minutes at both radars, the second of which is three minutes late. */
  private void scan(Instant start, int volumes, Scan scan, Weather weather) throws IOException {
    for (int radar = 0; radar < RADARS.size(); radar++) {
      for (int step = 0; step < volumes; step++) {
        Instant time = start.plus(ofMinutes(10L * step + 3L * radar));
        new SimulatedVolume(RADARS.get(radar), time, scan, List.of(weather))
            .writeGzippedTo(scratch.resolve("archive"));
      }
    }
  }

  private Path classify(List<Path> inputs, String... options) {
    Path store = scratch.resolve("store");
    Cli.run("classify", inputs, "--output", store, "--gates", "none", List.of(options)).expect(0);
    return store;
  }
}
