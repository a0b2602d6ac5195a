package dev.hailmark.climate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Streams;
import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSpark;
import dev.hailmark.TestFiles;
import dev.hailmark.climate.KnownWeather.Radar;
import dev.hailmark.climate.KnownWeather.Shower;
import dev.hailmark.climate.output.OutputFolder;
import dev.hailmark.product.HailSize;
import dev.hailmark.radar.Place;
import dev.hailmark.store.StoreFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Ten simulated days of June, scanned hourly. Hail falls on two cells of 0.1 degrees: on both on 2
 * June, on the western one on 5 June, and on the eastern one on 8 June.
 */
@NeedsSpark
class RegionsIT {
  private static final Instant START = Instant.parse("2021-06-01T12:00:00Z");
  private static final Place WEST = new Place(41.45, -93.75);
  private static final Place EAST = new Place(41.45, -93.45);

  /** Each with its west, south, east and north. The radar sees up to 93.2 W. */
  private static final Map<String, List<Double>> BOXES =
      ImmutableMap.of(
          "county", List.of(-93.9, 41.3, -93.3, 41.6),
          "field", List.of(-93.755, 41.452, -93.75, 41.456),
          "half seen", List.of(-93.5, 41.4, -92.9, 41.5),
          "dry", List.of(-93.7, 41.4, -93.5, 41.5),
          "Paris", List.of(2.2, 48.8, 2.4, 48.9));

  @TempDir static Path scratch;
  private static Path store;
  private static Path regions;
  private static Path claims;
  private static Path climate;

  @BeforeAll
  static void writeStoreAndClimatology() throws IOException {
    store = scratch.resolve("store");
    Radar radar = Radar.at("IOWA", 41.6, -93.6, 0.4);
    KnownWeather weather =
        new KnownWeather(
            List.of(hail(2, WEST, 45), hail(2, EAST, 25), hail(5, WEST, 22), hail(8, EAST, 35)));
    Duration hour = Duration.ofHours(1);
    try (StoreFixture fixture = new StoreFixture(store)) {
      weather
          .scan(radar, START, START.plus(Duration.ofDays(10)), hour, hour)
          .forEach(volume -> fixture.add(radar.site(), volume.time(), volume.products()));
    }
    regions =
        Files.writeString(
            scratch.resolve("regions.geojson"),
            BOXES.keySet().stream()
                .map(RegionsIT::feature)
                .collect(
                    Collectors.joining(
                        ",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}")));
    claims =
        Files.writeString(
            scratch.resolve("claims.csv"),
            """
            policy_no,lat,lon,date_of_loss,Status,=a.`b` ${env:HOME}
            hit,41.45,-93.75,2021-06-05,open,007
            dry,41.45,-93.75,2021-06-08,closed,
            late,41.45,-93.75,2021-06-11,,
            before,41.45,-93.75,2019-01-01,,
            undated,41.45,-93.45,,,
            """);
    climate = scratch.resolve("climate");
    Cli.run(
            "climatology",
            store,
            "--output",
            climate,
            "--months=6",
            "--max-gap=1h",
            "--return-periods=50,25",
            "--regions",
            regions,
            "--points",
            claims)
        .expect(0);
  }

  @Test
  void aRegionsFiguresEqualSumsOfCellDays() throws SQLException {
    String boxes =
        BOXES.entrySet().stream()
            .map(box -> "('" + box.getKey() + "'," + Joiner.on(',').join(box.getValue()) + ")")
            .collect(Collectors.joining(","));
    List<String> summed =
        DuckDb.query(
            """
            SELECT id, count(DISTINCT day), count(DISTINCT day) FILTER (severe),
              count(DISTINCT day) FILTER (mesh_mm >= 40), max(mesh_mm), 30 * count(DISTINCT day) // 10
            FROM (VALUES %s) box(id, west, south, east, north) JOIN %s
              ON lon + 0.0499 > west AND lon - 0.0499 < east AND lat + 0.0499 > south AND lat - 0.0499 < north
            GROUP BY id ORDER BY id"""
                .formatted(boxes, DuckDb.table(climate, "cell_days")));

    assertThat(summed)
        .containsExactly("county,3,2,1,45.0,9", "field,2,1,1,45.0,6", "half seen,2,1,0,35.0,6")
        .isEqualTo(
            query(
                "SELECT id, hail_days, severe_hail_days, hail_days_40mm, max_size_mm, round(hail_days_per_year, 6)::int FROM %s WHERE hail_days > 0 ORDER BY id",
                "by_region"));
    assertThat(
            query(
                "SELECT id, count(DISTINCT day) FROM %s JOIN %s USING (lat, lon) GROUP BY id ORDER BY id",
                "region_cells", "cell_days"))
        .containsExactly("county,3", "field,2", "half seen,2");
    assertThat(query("SELECT lat, lon, count(*) FROM %s GROUP BY ALL ORDER BY ALL", "cell_days"))
        .isEqualTo(
            query(
                "SELECT lat, lon, hail_days FROM %s WHERE hail_days > 0 ORDER BY ALL", "overall"));
    assertThat(
            Cli.sql(climate, "SELECT id, observed_share, observed_hours, hail_days FROM by_region"))
        .containsExactly(
            "county,1.0,240.0,3",
            "field,1.0,240.0,2",
            "half seen,0.5,240.0,2",
            "dry,1.0,240.0,0",
            "Paris,0.0,,");
  }

  @Test
  void aPlaceAndARegionWithinOneCellHaveThatCellsFigures() throws Exception {
    String figures =
        "SELECT hail_days_per_year, hail_days_per_year_low, hail_days_per_year_high, size_50_year_mm FROM %s WHERE ";

    assertThat(query(figures + "lat = 41.45 AND lon = -93.75", "overall"))
        .hasSize(1)
        .isEqualTo(query(figures + "id = 'field'", "by_region"))
        .isEqualTo(query(figures + "id = 'hit'", "by_place"));
    assertThat(Files.readAllLines(climate.resolve("by_place.csv")).get(1))
        .endsWith("under half of the period,2021-06-05,open,007");
    assertThat(climate.resolve("maps/size_25_year_mm.tif")).exists();
  }

  @Test
  void aRerunRemovesOurTablesOfRegionsAndNoFileOfTheUsers() throws IOException {
    Path folder = scratch.resolve("rerun");
    FileUtils.copyDirectory(climate.toFile(), folder.toFile());

    OutputFolder.ofClimatology(folder.toString(), new Configuration(false), List.of()).clear();
    assertThat(TestFiles.names(folder)).noneMatch(name -> name.matches("by_.*|region_cells"));
    assertThat(folder.resolve("maps/size_25_year_mm.tif")).doesNotExist();

    Path own = Files.writeString(folder.resolve("by_region.csv"), "mine");
    OutputFolder.ofClimatology(folder.toString(), new Configuration(false), List.of()).clear();
    assertThat(own).hasContent("mine");
  }

  /** A shower has 2 km2 of hail in each of 25 stored cells of 3.71 km2. */
  @Test
  void historyCountsADayOnceForARegion() throws IOException {
    assertThat(
            history(
                "--regions",
                regions,
                "id",
                "day",
                "status",
                "mesh_mm",
                "hail_area_km2",
                "observed_share",
                "zip"))
        .containsExactly(
            "county 2021-06-02 hail 45.0 100.0 1.0 00501",
            "county 2021-06-05 hail 22.0 50.0 1.0 00501",
            "county 2021-06-08 hail 35.0 50.0 1.0 00501",
            "field 2021-06-02 hail 45.0 0.1 1.0 00501",
            "field 2021-06-05 hail 22.0 0.1 1.0 00501",
            "half seen 2021-06-02 hail 25.0 50.0 0.5 00501",
            "half seen 2021-06-08 hail 35.0 50.0 0.5 00501",
            "dry null no_hail null null 1.0 00501",
            "Paris null not_observed null null 0.0 00501");
  }

  @Test
  void eachClaimIsAnsweredForItsOwnDateAndKeepsItsColumns() throws IOException {
    assertThat(
            history(
                "--points",
                claims,
                "id",
                "day",
                "status",
                "period_observed_share",
                "input_Status",
                "=a.`b` ${env:HOME}"))
        .containsExactly(
            "hit 2021-06-05 hail 1.0 open 007",
            "dry null no_hail 1.0 closed null",
            "late null partly_observed 0.5 null null",
            "before null not_observed 0.0 null null",
            "undated 2021-06-02 hail 1.0 null null",
            "undated 2021-06-08 hail 1.0 null null");
  }

  /** The day starts between two volumes, as it does for a real radar. */
  @Test
  void theVolumeBeforeADayStandsForItsFirstMinutes() {
    Path offset = scratch.resolve("offset");
    Radar radar = Radar.at("IOWA", 41.6, -93.6, 0.4);
    Duration step = Duration.ofHours(6);
    try (StoreFixture fixture = new StoreFixture(offset)) {
      new KnownWeather(List.of())
          .scan(radar, START.minusSeconds(3600), START.plus(Duration.ofDays(3)), step, step)
          .forEach(volume -> fixture.add(radar.site(), volume.time(), volume.products()));
    }

    assertThat(
            Cli.run(
                    "history",
                    offset,
                    "--at=41.6,-93.6",
                    "--from=2021-06-02",
                    "--to=2021-06-02",
                    "--max-gap=6h",
                    "--format=csv")
                .expect(0)
                .out())
        .contains(",no_hail,", ",48.0,1.0");
  }

  private static List<String> history(String option, Path file, String... columns)
      throws IOException {
    String json =
        Cli.run("history", store, option, file, "--max-gap=1h", "--format=json").expect(0).out();
    return Streams.stream(new ObjectMapper().readTree(json))
        .map(
            row ->
                Arrays.stream(columns)
                    .map(column -> row.required(column).asText())
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  private static List<String> query(String sql, String... tables) throws SQLException {
    return DuckDb.query(
        sql.formatted(Arrays.stream(tables).map(table -> DuckDb.table(climate, table)).toArray()));
  }

  /** In the evening of a day of June, which is past midnight in UTC. */
  private static Shower hail(int day, Place centre, float meshMm) {
    return Shower.rain(
            START.plus(Duration.ofHours(24L * (day - 1) + 13)), Duration.ofHours(2), centre, 50)
        .withHail(2, meshMm, HailSize.SMALL);
  }

  private static String feature(String id) {
    List<Double> box = BOXES.get(id);
    return """
        {"type":"Feature","id":"%1$s","properties":{"zip":"00501"},"geometry":{"type":"Polygon",
         "coordinates":[[[%2$s,%3$s],[%4$s,%3$s],[%4$s,%5$s],[%2$s,%5$s],[%2$s,%3$s]]]}}"""
        .formatted(id, box.get(0), box.get(1), box.get(2), box.get(3));
  }
}
