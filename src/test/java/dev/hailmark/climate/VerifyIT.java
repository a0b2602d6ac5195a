package dev.hailmark.climate;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hailmark.Cli;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Samples;
import dev.hailmark.climate.KnownWeather.Radar;
import dev.hailmark.climate.KnownWeather.Shower;
import dev.hailmark.product.HailSize;
import dev.hailmark.radar.Place;
import dev.hailmark.store.StoreFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@NeedsSpark
class VerifyIT {
  @TempDir static Path folder;
  private static Path store;
  private static Path reports;

  /** Two radars see three storms from 11 to 13 UTC. Nobody reports the one that lasts over noon. */
  @BeforeAll
  static void writeStoreAndReports() throws IOException {
    KnownWeather weather =
        new KnownWeather(
            List.of(
                hail("11:00", 35.05, -97.05),
                hail("11:40", 35.35, -97.35),
                hail("12:30", 34.65, -96.75)));
    store = folder.resolve("store");
    try (StoreFixture fixture = new StoreFixture(store)) {
      for (Radar radar :
          List.of(Radar.at("SIMA", 35, -97, 0.5), Radar.at("SIMB", 35.1, -97, 0.5))) {
        weather
            .scan(radar, at("11:00"), at("13:00"), ofMinutes(10), ofMinutes(5))
            .forEach(volume -> fixture.add(radar.site(), volume.time(), volume.products()));
      }
    }
    reports =
        Files.writeString(
            folder.resolve("reports.csv"),
            """
            id,time,lat,lon,size_mm
            =under,2021-06-10T11:10Z,35.05,-97.05,40
            8km-north,2021-06-10T11:10Z,35.17,-97.05,20
            25min-late,2021-06-10T11:50Z,35.05,-97.05,30
            unscanned,2021-06-10T11:10Z,35.05,-96.2,30
            third-storm,2021-06-10T12:40Z,34.65,-96.75,20
            radar-off,2021-06-10T18:00Z,35.05,-97.05,30
            """);
  }

  @Test
  void reportsCountOnlyWhereARadarLookedAndAnUnreportedStormIsOneFalseAlarm() {
    Cli run = verify("--format", "csv");
    assertThat(run.out().lines().map(line -> line.replaceFirst("^([^,]*,[^,]*),.*", "$1")))
        .containsExactly(
            "outcome,report_id",
            "hit,'=under",
            "hit,8km-north",
            "false_alarm,",
            "miss,25min-late",
            "hit,third-storm");
    assertThat(run.out()).contains("35.17,-97.05,20.0,SIMA,2021-06-10T11:10:00Z,7.8,50.0,35.0,");
    assertThat(run.err()).contains("4 of 6", "Unreported hail inflates FAR", "simulated");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --distance=10       | 4,3,1,1,0.75,0.25,0.6,3,0.3333
          --distance=5km      | 4,2,2,1,0.5,0.3333,0.4,3,0.3333
          --window=30m        | 4,4,0,1,1.0,0.2,0.8,3,0.3333
          --min-size=1in      | 2,1,1,1,0.5,0.5,0.3333,3,0.3333
          --min-hail-area=51  | 4,0,4,0,0.0,,0.0,0,
          --min-mesh=36mm     | 4,0,4,0,0.0,,0.0,0,
          --max-range=20      | 3,2,1,0,0.6667,0.0,0.6667,1,0.0
          """)
  void eachOptionChangesTheScores(String option, String scores) {
    assertThat(verify(option, "--scores-only", "--format=csv").out().lines())
        .containsExactly("reports,hits,misses,false_alarms,pod,far,csi,events,event_far", scores);
  }

  @Test
  void jsonHoldsTheScoresAndTheMatches() throws IOException {
    JsonNode result = new ObjectMapper().readTree(verify("--format", "json").out());
    assertThat(result.at("/scores/csi").asDouble()).isEqualTo(0.6);
    assertThat(result.at("/sizes/0/bias_mm").asDouble()).isEqualTo(8.3);
    assertThat(result.at("/thresholds"))
        .filteredOn(row -> row.path("min_hail_area_km2").asDouble() == 50)
        .extracting(row -> row.path("hits").asInt() + "," + row.path("false_alarms").asInt())
        .containsExactly("3,1", "3,1", "3,1", "3,1", "3,1", "3,1", "0,0", "0,0");
    assertThat(result.at("/matches/0/report_id").asText()).isEqualTo("=under");
    assertThat(result.at("/matches/2/end_time").asText()).isEqualTo("2021-06-10T12:05:00Z");
  }

  @ParameterizedTest
  @CsvSource({
    "--distance, far",
    "--window, 2d",
    "--min-size, 25",
    "--max-range, -1",
    "--tune-years, 2019-2015",
    "--table, best"
  })
  void wrongOptionsAreRefusedByName(String option, String value) {
    assertThat(Cli.run("verify", store, "--reports", reports, option + "=" + value).expect(2).err())
        .contains(option, value);
  }

  @NeedsSamples
  @Test
  void theReportedHailOfTheRealStormIsAHitAndAnotherDaysReportsScoreNothing() {
    Path real = folder.resolve("real");
    Path volume = Samples.nexrad(Samples.HAIL_STORM);
    Cli.run("classify", volume, "--output", real, "--freezing-level=2900m", "--gates=none")
        .expect(0);
    Path spc = Samples.shared("data/reports");
    Cli run = Cli.run("verify", real, "--reports", spc.resolve("2022_hail.csv")).expect(0);
    assertThat(run.out()).containsPattern("hit +663883 +2022-03-05T23:23:00Z +41.58 +-93.5 +63.5");
    assertThat(run.err()).doesNotContain("simulated");

    for (String name : List.of("StormEvents_details-ftp_v1.0_d2022.csv", "lsr.csv")) {
      Path file = Samples.shared("cases/reports/" + name);
      assertThat(Cli.run("verify", real, "--reports", file, "--format=csv").expect(0).out().lines())
          .filteredOn(line -> line.startsWith("hit,") || line.startsWith("miss,"))
          .singleElement()
          .asString()
          .matches("hit,\\d+,2022-03-05T23:23:00Z,41.58,-93.5,63.5,KDMX,.*");
    }

    Cli none = Cli.run("verify", real, "--reports", spc.resolve("240426_rpts_hail.csv")).expect(0);
    assertThat(none.err()).contains("No report counts");
    assertThat(none.out()).containsPattern("0 +0 +0 +0 +NULL +NULL +NULL");
  }

  private static Cli verify(String... options) {
    return Cli.run("verify", store, "--reports", reports, List.of(options)).expect(0);
  }

  /** Half an hour over 25 cells. */
  private static Shower hail(String start, double latDeg, double lonDeg) {
    return Shower.rain(at(start), ofMinutes(30), new Place(latDeg, lonDeg), 30)
        .withHail(2, 35, HailSize.LARGE);
  }

  private static Instant at(String clock) {
    return Instant.parse("2021-06-10T" + clock + ":00Z");
  }
}
