package dev.hailmark.climate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hailmark.Cli;
import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Samples;
import dev.hailmark.SvgFile;
import dev.hailmark.Tool;
import dev.hailmark.climate.KnownWeather.Radar;
import dev.hailmark.events.MovingHail;
import dev.hailmark.events.MovingHail.Disc;
import dev.hailmark.radar.Place;
import dev.hailmark.store.StoreFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One simulated evening at the end of June: two fast storms 15 km apart, scanned every six minutes.
 * A second radar, in Australia, sees nothing.
 */
@NeedsSpark
class HazardMapsIT {
  private static final Radar IOWA = Radar.at("IOWA", 41.6, -93.6, 0.6);
  private static final Radar SYDNEY = Radar.at("SYDNEY", -33.7, 151.2, 0.2);
  private static final long NOON = Instant.parse("2021-06-30T12:00:00Z").getEpochSecond();
  private static final long EVENING = NOON + 13 * 3600;
  private static final Disc SOUTH =
      new Disc(new Place(41.45, -93.95), EVENING, EVENING + 1800, 90, 30, 2.5, 45);
  private static final Disc NORTH =
      new Disc(SOUTH.origin().travel(0, 15_000), EVENING, EVENING + 1800, 90, 30, 2.5, 25);

  /** Midway between two scans of the southern storm. */
  private static final Place BETWEEN = SOUTH.centre(EVENING + 540);

  @TempDir static Path scratch;
  private static Path store;
  private static Path climate;

  @BeforeAll
  static void writeStoreAndClimatology() throws IOException {
    store = scratch.resolve("store");
    try (StoreFixture fixture = new StoreFixture(store)) {
      // A day and a quarter of the next.
      for (long second = NOON; second < NOON + 30 * 3600; second += 360) {
        fixture.add(
            IOWA.site(),
            Instant.ofEpochSecond(second),
            MovingHail.volume(List.of(SOUTH, NORTH), IOWA, second).products());
      }
      fixture.add(
          SYDNEY.site(),
          Instant.ofEpochSecond(NOON),
          MovingHail.volume(List.of(), SYDNEY, NOON).products());
    }
    Path reports =
        Files.writeString(
            scratch.resolve("reports.csv"),
            "time,lat,lon,size_mm\n2021-07-01T01:06Z,41.45,-93.82,40\n");
    climate = scratch.resolve("climate");
    Cli.run(
            "climatology",
            store,
            "--output",
            climate,
            "--months",
            "6",
            "--cell-size",
            "0.05",
            "--reports",
            reports)
        .expect(0);
  }

  @Test
  void aSeasonKeepsItsLastEveningAndNothingOfTheNextMonth() {
    assertThat(
            Cli.sql(
                climate,
                "SELECT month, max(observed_hours), max(hail_days_40mm), max(hail_days_50mm), max(max_size_mm) FROM by_month GROUP BY month"))
        .containsExactly("6,24.0,1,0,45.0");
  }

  @NeedsPrograms({Tool.GDAL, Tool.PYTHON})
  @Test
  void gdalFindsTheHailBetweenScansInBothFormatsWithRadarsFarApart() throws Exception {
    for (String map :
        List.of(
            climate.resolve("maps/hail_days.tif").toString(),
            "NETCDF:" + climate.resolve("climatology.nc") + ":hail_days")) {
      assertThat(
              List.of(
                  valueAt(map, BETWEEN),
                  valueAt(map, new Place(41.9, -93.5)),
                  valueAt(map, Place.of(SYDNEY.site())),
                  valueAt(map, new Place(0, 0))))
          .as(map)
          .containsExactly("1", "0", "0", "nan");
    }
    assertThat(Programs.gdal(scratch, "gdalinfo", climate.resolve("maps/max_size_mm_by_year.tif")))
        .contains(
            "ID[\"EPSG\",4326]",
            "NoData Value=nan",
            "Unit Type: mm",
            "Description = max_size_mm 2021")
        .doesNotContain("Warning");
    assertThat(Files.size(climate.resolve("climatology.nc"))).isLessThan(2_000_000);
    String script =
        "print(data.hail_days_by_season.sel(lat=41.475, lon=-93.725, season=['MAM', 'JJA']).values.tolist(), data.crs.grid_mapping_name, data.site.values.tolist())";
    assertThat(Programs.xarray(climate.resolve("climatology.nc"), script, scratch))
        .containsExactly("[nan, 1.0] latitude_longitude ['IOWA', 'SYDNEY']");
  }

  @NeedsPrograms(Tool.CHROMIUM)
  @Test
  void theReportShowsSwathsReturnSizesAndSkill() throws Exception {
    List<String> console =
        Programs.browse(climate.resolve("report.html"), ReportReader.Screen.DESKTOP, scratch);

    ClimatologyIT.assertSound(console);
    assertThat(console)
        .filteredOn(line -> line.matches("SEEN event MESH: (25|45) mm.*"))
        .hasSize(2);
    assertThat(console)
        .anyMatch(line -> line.matches("SEEN empty .*Too little to tell: .*every 10 years.*"))
        .anyMatch(line -> line.contains("MESH less the reported size is 5.0 mm"))
        .anyMatch(
            line ->
                line.matches("SEEN text All reports\\s+1\\s+0\\s+0\\s+1.00 \\(0.21 to 1.00\\).*"));
    assertThat(console)
        .filteredOn(line -> line.startsWith("SEEN link "))
        .map(line -> line.substring("SEEN link ".length()))
        .contains("events.csv", "climatology.nc", "tracks.geojson", "maps/max_size_mm.tif")
        .allSatisfy(name -> assertThat(climate.resolve(name)).isRegularFile());
    assertThat(Cli.sql(climate, "SELECT DISTINCT size_mm, reason FROM return_periods"))
        .containsExactly(",too little was observed for a rate per year");
  }

  @NeedsPrograms(Tool.GDAL)
  @Test
  void theScansAloneLeaveTheGapAndARerunKeepsAUsersMap() throws Exception {
    Path folder = scratch.resolve("scans");
    FileUtils.copyDirectory(climate.toFile(), folder.toFile());
    Files.writeString(folder.resolve("maps/mine.tif"), "mine");

    Cli.run(
            "climatology",
            store,
            "--output",
            folder,
            "--sites",
            "iowa",
            "--cell-size",
            "0.02",
            "--scans-only")
        .expect(0);

    assertThat(valueAt("NETCDF:" + folder.resolve("climatology.nc") + ":hail_days", BETWEEN))
        .isEqualTo("0");
    assertThat(valueAt("NETCDF:" + folder.resolve("climatology.nc") + ":hail_days", SOUTH.origin()))
        .isEqualTo("1");
    assertThat(folder.resolve("maps/mine.tif")).hasContent("mine");
  }

  @NeedsPrograms(Tool.GDAL)
  @Test
  void swathWritesTwoStormsOfTheTrueArea() throws Exception {
    Path folder = scratch.resolve("swath");
    Cli run = Cli.run("swath", store, "--output", folder, "--sites", "IOWA").expect(0);

    assertThat(run.out()).startsWith("2 events. Hail fell on ").contains("MESH up to 45 mm");
    String tiff = folder.resolve("swath.tif").toString();
    assertThat(
            List.of(
                valueAt(tiff, BETWEEN),
                valueAt(tiff, BETWEEN.travel(0, 7500)),
                valueAt(tiff, BETWEEN.travel(0, 15_000))))
        .containsExactly("45", "0", "25");
    String query = "SELECT ST_IsValid(geometry), ST_Area(geometry, 1) / 1e6, area_km2 FROM swath";
    List<String> rows =
        Programs.gdal(
                scratch,
                "ogr2ogr",
                "-f",
                "CSV",
                "/vsistdout/",
                folder.resolve("swath.geojson"),
                "-dialect",
                "sqlite",
                "-sql",
                query)
            .lines()
            .skip(1)
            .toList();
    assertThat(rows)
        .hasSize(2)
        .allSatisfy(
            row -> {
              String[] fields = row.replace("\"", "").split(",", -1);
              assertThat(fields[0]).isEqualTo("1");
              assertThat(Double.parseDouble(fields[1]) / SOUTH.sweptKm2()).isBetween(0.85, 1.15);
              assertThat(Double.parseDouble(fields[2]) / SOUTH.sweptKm2()).isBetween(0.85, 1.15);
            });
    assertThat(ImageIO.read(folder.resolve("swath.png").toFile()).getWidth()).isEqualTo(1200);
    assertThat(SvgFile.texts(Files.readAllBytes(folder.resolve("swath.svg"))))
        .contains("not observed")
        .anyMatch(text -> text.contains("swath, "));

    assertThat(Cli.run("swath", store, "--output", folder, "--sites", "SYDNEY").expect(0).out())
        .startsWith("0 events. No hail was seen.");
    assertThat(
            new ObjectMapper().readTree(folder.resolve("swath.geojson").toFile()).path("features"))
        .isEmpty();
    assertThat(Cli.run("swath", store, "--output", folder, "--from", "2022-01-01").expect(1).err())
        .contains("has no volume");
  }

  @Test
  void historyTellsHailFromNoHailFromNotObserved() throws IOException {
    Path points =
        Files.writeString(
            scratch.resolve("points.csv"),
            "Policy No;Latitude;Longitude\n=hit;41,45;-93,756\ndry;41,9;-93,5\nParis;48,85;2,35\nSydney;-33,7;151,2\n");

    Cli run =
        Cli.run("history", store, "--points", points, "--radius=0", "--format", "csv").expect(0);

    assertThat(run.out().lines().toList())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .startsWith(
                        "id,lat,lon,day,status,time,mesh_mm,hail_size,severe,distance_km,site,range_km,beam_height_m,between_scans,"),
            line ->
                assertThat(line)
                    .matches(
                        "'=hit,41.45,-93.756,2021-06-30,hail,2021-07-01T01:0[67]:..Z,45.0,small,true,0.[0-3],IOWA,21.1,5...0,true,false,24.0,1.0,20210701T010000Z_IOWA_41.43N_93.97W"),
            line -> assertThat(line).isEqualTo("dry,41.9,-93.5,,no_hail,,,,,,,,,,,30.0,1.0,"),
            line -> assertThat(line).isEqualTo("Paris,48.85,2.35,,not_observed,,,,,,,,,,,0.0,0.0,"),
            line ->
                assertThat(line)
                    .isEqualTo("Sydney,-33.7,151.2,,partly_observed,,,,,,,,,,,0.25,0.0083,"));
  }

  @Test
  void historyOfEveryDayReadsOnlyTheRadarThatReachesThePlace() throws IOException {
    Path damaged = scratch.resolve("damaged");
    FileUtils.copyDirectory(store.toFile(), damaged.toFile());
    FileUtils.deleteDirectory(damaged.resolve("cells/site=IOWA").toFile());
    assertThat(Cli.run("history", damaged, "--at", "-33.7,151.2").expect(0).err())
        .contains("Read 1 volume of SYDNEY");
    Cli.run("history", damaged, "--at", "41.5,-93.7").expect(1);

    JsonNode rows =
        new ObjectMapper()
            .readTree(
                Cli.run(
                        "history",
                        store,
                        "--at=41.505,-93.756",
                        "--radius=5km",
                        "--all-days",
                        "--to=2021-07-03",
                        "--format=json")
                    .expect(0)
                    .out());
    assertThat(rows)
        .extracting(
            row ->
                row.path("day").asText()
                    + " "
                    + row.path("status").asText()
                    + " "
                    + row.path("observed_hours"))
        .containsExactly(
            "2021-06-30 hail 24.0",
            "2021-07-01 partly_observed 6.0",
            "2021-07-02 not_observed 0.0",
            "2021-07-03 not_observed 0.0");
    assertThat(rows.at("/0/distance_km").asDouble()).isEqualTo(6.1, within(0.4));
  }

  @Test
  void aClaimsDateTakesInItsEveningAndADayReadInPartRulesNothingOut() {
    List<Object> claim =
        List.of("history", store, "--at=41.45,-93.756", "--all-days", "--format=csv");

    assertThat(Cli.run(claim, "--from=2021-06-30", "--to=2021-06-30").expect(0).out())
        .contains(",2021-06-29,not_observed,", ",2021-06-30,hail,2021-07-01T01:");
    Cli cut = Cli.run(claim, "--from=2021-06-30T12:00", "--to=2021-06-30T23:59").expect(0);
    assertThat(cut.out()).contains(",2021-06-30,partly_observed,");
    assertThat(cut.err()).contains("cuts a hail day", "0 with no hail");
  }

  @Test
  void historyFindsARadarThatMovedAwayAndCameBack() {
    Path moved = scratch.resolve("moved");
    Radar home = Radar.at("TRUCK", 40, -105, 0.2);
    List<Radar> days = List.of(home, Radar.at("TRUCK", 41.6, -93.6, 0.6), home);
    try (StoreFixture fixture = new StoreFixture(moved)) {
      for (int day = 0; day < days.size(); day++) {
        long second = EVENING + (day - 1) * 86_400L;
        fixture.add(
            days.get(day).site(),
            Instant.ofEpochSecond(second),
            MovingHail.volume(List.of(SOUTH), days.get(day), second).products());
      }
    }

    assertThat(Cli.run("history", moved, "--at=41.45,-93.95", "--format=csv").expect(0).out())
        .contains(",2021-06-30,hail,");
  }

  @Test
  void wrongPlacesAreRefusedByName() {
    assertThat(Cli.run("history", store).expect(2).err()).contains("--at LAT,LON or --points");
    assertThat(Cli.run("history", store, "--at", "-93.5,41.6").expect(2).err())
        .contains("latitude that is outside -90 to 90");
    assertThat(Cli.run("history", store, "--at", "41,5,-93,5").expect(2).err())
        .contains("such as 41.58,-93.55");
  }

  @NeedsSamples
  @NeedsPrograms(Tool.GDAL)
  @Test
  void gdalFindsTheRealHailOfDesMoinesAlsoBesideARadarInCalifornia() throws Exception {
    Path real = scratch.resolve("real");
    Cli.run(
            "classify",
            Samples.nexrad(Samples.HAIL_STORM),
            "--output",
            real,
            "--freezing-level=2900m",
            "--gates=none")
        .expect(0);
    Cli.run(
            "classify",
            Samples.shared("data/nexrad"),
            "--sites=KVBX",
            "--output",
            real,
            "--freezing-level=2900m",
            "--gates=none")
        .expect(0);
    Path maps = scratch.resolve("real maps");
    Cli.run("climatology", real, "--output", maps).expect(0);

    Place hail = new Place(41.58, -93.55);
    assertThat(Cli.sql(maps, "SELECT site FROM sites")).containsExactly("KDMX", "KVBX");
    assertThat(valueAt(maps.resolve("maps/hail_days.tif").toString(), hail)).isEqualTo("1");
    assertThat(valueAt("NETCDF:" + maps.resolve("climatology.nc") + ":hail_days", hail))
        .isEqualTo("1");
    // The place lies at the edge of the core, where its own cell has under 1 km2 of hail.
    assertThat(Cli.run("history", real, "--at=41.58,-93.55", "--format=csv").expect(0).out())
        .contains(",2022-03-05,hail,");
  }

  private static String valueAt(String map, Place place) throws Exception {
    return Programs.gdal(
        scratch, "gdallocationinfo", "-valonly", "-wgs84", map, place.lonDeg(), place.latDeg());
  }
}
