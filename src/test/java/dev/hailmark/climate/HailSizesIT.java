package dev.hailmark.climate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Tool;
import dev.hailmark.climate.KnownWeather.Radar;
import dev.hailmark.climate.KnownWeather.Volume;
import dev.hailmark.product.Cell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.HailSize;
import dev.hailmark.radar.Place;
import dev.hailmark.store.StoreFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sizes, from a store's cells to the tables and the report. */
@NeedsSpark
class HailSizesIT {
  private static final Radar RADAR = Radar.at("SIM", 35.5, -97.5, 0.5);
  private static final int HAIL_DAYS_A_YEAR = 5;

  @TempDir Path scratch;

  /** Eight simulated Junes, in which each of 100 cells draws its own hail from one Weibull law. */
  @NeedsPrograms(Tool.CHROMIUM)
  @Test
  void returnSizesFollowTheKnownLaw() throws Exception {
    Path store = scratch.resolve("store");
    Map<Integer, Float> largestMm = new TreeMap<>();
    Random random = new Random(1);
    try (StoreFixture fixture = new StoreFixture(store)) {
      for (int day = 0; day < 8 * 30; day++) {
        LocalDate date = LocalDate.of(2014 + day / 30, 6, 1 + day % 30);
        List<Cell> cells = new ArrayList<>();
        for (int cell = 0; cell < 100; cell++) {
          if (random.nextInt(30) < HAIL_DAYS_A_YEAR) {
            float mm = (float) sizeExceededBy(random.nextDouble());
            cells.add(hail(cell, mm, mm, HailSize.SMALL));
            largestMm.merge(date.getYear(), mm, Math::max);
          }
        }
        add(fixture, date.atTime(12, 0).toInstant(ZoneOffset.UTC), cells);
      }
    }
    Path climate = scratch.resolve("climate");
    Cli run =
        Cli.run("climatology", store, "--output", climate, "--months=6", "--max-gap=24h").expect(0);

    double truth = sizeExceededBy(-Math.log(0.9) / HAIL_DAYS_A_YEAR);
    String[] tenYears =
        Cli.sql(
                climate,
                "SELECT median(size_mm), count_if("
                    + truth
                    + " BETWEEN size_mm_low AND size_mm_high) FROM return_periods WHERE period_years = 10")
            .get(0)
            .split(",", -1);
    assertThat(Double.parseDouble(tenYears[0]) / truth).isBetween(0.9, 1.1);
    assertThat(Integer.parseInt(tenYears[1])).isBetween(90, 100);
    assertThat(
            Cli.sql(
                climate,
                "SELECT DISTINCT period_years, size_mm, reason FROM return_periods WHERE reason IS NOT NULL"))
        .containsExactly("20,,the record is under 3 years or under half of the period");
    assertThat(run.err()).contains("no return size for 20 years in 100 of 100 cells");
    assertThat(Cli.sql(climate, "SELECT max(max_size_mm) FROM by_year GROUP BY year ORDER BY year"))
        .map(Float::valueOf)
        .containsExactlyElementsOf(largestMm.values());

    List<String> console =
        Programs.browse(climate.resolve("report.html"), ReportReader.Screen.DESKTOP, scratch);
    ClimatologyIT.assertSound(console);
    assertThat(console)
        .anyMatch(line -> line.matches("SEEN legend .*every 10 years: \\d.*95% interval.*"))
        .anyMatch(line -> line.matches("SEEN empty .*Too little to tell: [^;]*every 20 years.*"));
  }

  /** The strongest storms are those whose columns a radar most often sees only in part. */
  @Test
  void aColumnSeenInPartCountsWithItsLowerBoundInEveryCommand() throws IOException {
    Path store = scratch.resolve("store");
    float none = Float.NaN;
    try (StoreFixture fixture = new StoreFixture(store)) {
      add(
          fixture,
          Instant.parse("2021-06-01T20:00:00Z"),
          List.of(
              hail(0, none, 53, HailSize.SMALL),
              hail(2, none, 12, HailSize.LARGE),
              hail(4, none, 12, HailSize.SMALL),
              hail(6, 12, 12, HailSize.LARGE),
              hail(8, none, 0, HailSize.SMALL),
              hail(20, 35, none, HailSize.SMALL)));
    }
    String[] sizeAndSevere = {
      "53.0,true", "12.0,true", "12.0,false", "12.0,false", ",false", "35.0,true"
    };
    for (String ground : List.of("--scans-only=false", "--scans-only")) {
      Path climate = scratch.resolve(ground);
      Cli.run("climatology", store, "--output", climate, ground).expect(0);
      assertThat(
              Cli.sql(
                  climate,
                  "SELECT max_size_mm, severe_hail_days = 1 FROM overall WHERE hail_days > 0 ORDER BY lat, lon"))
          .containsExactly(sizeAndSevere);
      assertThat(Cli.sql(climate, "SELECT max_mesh_mm, severe FROM events ORDER BY lat, lon"))
          .containsExactly(sizeAndSevere);
    }
    assertThat(
            Cli.run(
                    "history",
                    store,
                    "--at=35.05,-97.95",
                    "--at=35.05,-97.75",
                    "--at=35.05,-97.35",
                    "--format=csv")
                .expect(0)
                .out())
        .containsPattern(",53.0,small,true,.*,true,0.25,")
        .containsPattern(",12.0,large,true,.*,true,0.25,")
        .containsPattern(",12.0,large,false,.*,false,0.25,");
    Path report =
        Files.writeString(
            scratch.resolve("report.csv"),
            "time,lat,lon,size_mm\n2021-06-01T20:00Z,35.05,-97.95,50\n");
    assertThat(
            Cli.run("verify", store, "--reports", report, "--table=sizes", "--format=csv")
                .expect(0)
                .out())
        .contains("all,,1,3,");
  }

  /** Hail beside a leaning core, a column over rain, small hail, and a storm beyond the range. */
  @Test
  void everyCommandCountsByTheChosenDefinitionAndFit() throws IOException {
    Path store = scratch.resolve("store");
    try (StoreFixture fixture = new StoreFixture(store)) {
      add(
          fixture,
          Instant.parse("2021-06-01T20:00:00Z"),
          List.of(
              at(35.45, -97.51, 2, 5),
              at(35.45, -97.47, 0, 50.8f),
              at(35.65, -97.31, 0, 35),
              at(35.65, -97.71, 2, 12.7f),
              at(35.05, -97.95, 2, 64)));
    }
    Path climate = scratch.resolve("climate");
    Cli.run(
            "climatology",
            store,
            "--output",
            climate,
            "--max-range=40",
            "--hail-by=mesh",
            "--mesh-fit=75")
        .expect(0);
    assertThat(
            Cli.sql(
                climate,
                "SELECT lon, hail_days, round(max_size_mm), days_classes_only, days_mesh_only FROM overall WHERE max_mesh_mm > 0 ORDER BY lon"))
        .containsExactly(
            "-97.75,0,,1,0", "-97.55,0,,1,0", "-97.45,1,52.0,0,1", "-97.35,1,44.0,0,1");
    assertThat(Files.readAllLines(climate.resolve("settings.csv")))
        .contains("hail_by,mesh", "mesh_fit,75", "min_mesh_mm,40", "severe_mesh_mm,40");

    Cli swath =
        Cli.run("swath", store, "--output", scratch.resolve("swath"), "--max-range=40km").expect(0);
    assertThat(swath.out()).contains("2 events", "MESH up to 51 mm");
    assertThat(swath.err())
        .contains(
            "beyond --max-range is left out: 2 km² from 65 km outwards, with MESH up to 64 mm");

    assertThat(
            Cli.run(
                    "history",
                    store,
                    "--at=35.45,-97.51",
                    "--at=35.65,-97.71",
                    "--radius=0",
                    "--hail-by=both",
                    "--mesh-fit=95",
                    "--format=csv")
                .expect(0)
                .out())
        .containsPattern("\n1,.*,hail,.*,78.9,large,true,")
        .containsPattern("\n2,.*,no_hail,");

    Path reports =
        Files.writeString(
            scratch.resolve("reports.csv"),
            "time,lat,lon,size_mm\n2021-06-01T20:00Z,35.45,-97.51,50\n2021-06-01T20:00Z,35.65,-97.31,30\n");
    assertThat(
            Cli.run(
                    "verify",
                    store,
                    "--reports",
                    reports,
                    "--max-range=40",
                    "--table=definitions",
                    "--format=csv")
                .expect(0)
                .out())
        .contains("classes,witt,0,1,1,1,", "mesh,witt,29,2,0,0,", "both,witt,29,1,1,0,");
  }

  /** Its simulated storm was scanned too low for any MESH. */
  @Test
  void aStoreOfTheFirstFormatSaysWhyMeshFindsNoHail() {
    Cli run =
        Cli.run(
                "history",
                "src/test/resources/stores/1",
                "--at=35.37,-97.35",
                "--hail-by=mesh",
                "--mesh-fit=95")
            .expect(0);

    assertThat(run.out()).contains("no_hail");
    assertThat(run.err())
        .contains("MESH95 of 64 mm or more", "only part of the column over 30 of 30 cells");
  }

  @ParameterizedTest
  @CsvSource({
    "--hail-by=size, --hail-by cannot be",
    "--mesh-fit=90, 'witt, 75, 95'",
    "--min-mesh=20mm, needs --hail-by mesh",
    "--hail-by=mesh --min-mesh=0, must be over 0",
    "--hail-by=both --min-mesh=big, --min-mesh"
  })
  void senselessDefinitionsAreRefused(String options, String complaint) {
    assertThat(
            Cli.run("history", scratch, "--at=35,-97", List.of(options.split(" "))).expect(2).err())
        .contains(complaint);
  }

  private static Cell at(double latDeg, double lonDeg, float hailKm2, float meshMm) {
    float rangeKm = (float) Place.of(RADAR.site()).distanceM(new Place(latDeg, lonDeg)) / 1000;
    return new Cell(
        CellGrid.row(latDeg),
        CellGrid.column(lonDeg),
        rangeKm,
        900,
        "rain",
        60,
        hailKm2,
        30,
        Float.NaN,
        meshMm,
        hailKm2 > 0 ? HailSize.LARGE : null);
  }

  private static double sizeExceededBy(double share) {
    return 25 * Math.sqrt(-Math.log(share));
  }

  /** In the middle of one of 10 by 10 cells of 0.1 degrees. */
  private static Cell hail(int cell, float meshMm, float atLeastMm, HailSize size) {
    return new Cell(
        CellGrid.row(35.05) + 5 * (cell / 10),
        CellGrid.column(-97.95) + 5 * (cell % 10),
        50,
        900,
        "rain_hail",
        60,
        2,
        30,
        Float.NaN,
        meshMm,
        size,
        atLeastMm,
        Float.NaN);
  }

  private static void add(StoreFixture fixture, Instant time, List<Cell> cells) {
    fixture.add(RADAR.site(), time, new Volume(RADAR, time, cells).products());
  }
}
