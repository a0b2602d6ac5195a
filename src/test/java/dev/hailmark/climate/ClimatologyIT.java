package dev.hailmark.climate;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Tool;
import dev.hailmark.climate.KnownWeather.Radar;
import dev.hailmark.climate.KnownWeather.Shower;
import dev.hailmark.product.HailSize;
import dev.hailmark.radar.Place;
import dev.hailmark.store.StoreFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One June, with the same weather over four towns: on every sixth day, 12 hours of hail and 2 mm/h.
 * The first town's radar is steady, the second's scans twice as fast in storms, the third's is out
 * for 12 days, and the fourth has two radars, of which the nearer is out for half the month.
 */
@NeedsSpark
class ClimatologyIT {
  private static final String HOSTILE = "=1+1,\"</script><img src=x onerror=alert(1)>{a|é}";
  private static final Instant JUNE = Instant.parse("2021-06-01T12:00:00Z");
  private static final Duration STEP = ofHours(12);
  private static final String TOWNS =
      " WHERE lat = 35.25 AND lon IN (-97.25, -96.25, -95.25, -94.25)";

  @TempDir static Path scratch;
  private static Path store;
  private static Path output;
  private static Cli run;

  @BeforeAll
  static void runOnAKnownMonth() {
    List<Shower> showers = new ArrayList<>();
    for (int i = 0; i < 4 * 5; i++) {
      int storm = i / 4;
      Shower rain =
          Shower.rain(
              JUNE.plus(ofDays(6L * storm)).plus(STEP), STEP, new Place(35.25, -97.25 + i % 4), 2);
      showers.add(rain.withHail(1, storm == 0 ? 40 : 20, HailSize.SMALL));
    }
    KnownWeather weather = new KnownWeather(showers);
    Instant july = JUNE.plus(ofDays(30));
    store = scratch.resolve("store");
    try (StoreFixture fixture = new StoreFixture(store)) {
      List.of(
              weather.scan(Radar.at("STEADY", 35.3, -97.3, 0.1), JUNE, july, STEP, STEP),
              weather.scan(Radar.at("FAST", 35.3, -96.3, 0.1), JUNE, july, STEP, ofHours(6)),
              weather.scan(
                  Radar.at("OUT", 35.3, -95.3, 0.1), JUNE, JUNE.plus(ofDays(18)), STEP, STEP),
              weather.scan(
                  Radar.at("NEAR", 35.3, -94.3, 0.1), JUNE, JUNE.plus(ofDays(15)), STEP, STEP),
              weather.scan(Radar.at(HOSTILE, 35.4, -94.4, 0.2), JUNE, july, STEP, STEP))
          .forEach(
              volumes ->
                  volumes.forEach(
                      each -> fixture.add(each.radar().site(), each.time(), each.products())));
    }
    output = scratch.resolve("my climate 100%");
    run =
        Cli.run("climatology", store, "--output", output, "--max-gap", "12h", "--months", "6,7")
            .expect(0);
  }

  @Test
  void everyTownGetsTheTrueRates() {
    assertThat(
            Cli.sql(
                output,
                "SELECT month, observed_hours, hail_days, severe_hail_days, round(rain_mm, 3),"
                    + " round(hail_days_per_year, 6), round(rain_mm_per_year, 3) FROM by_month"
                    + TOWNS
                    + " ORDER BY lon"))
        .containsExactly(
            "6,720.0,5,1,120.0,5.0,120.0",
            "6,720.0,5,1,120.0,5.0,120.0",
            "6,432.0,3,1,72.0,5.0,120.0",
            "6,720.0,5,1,120.0,5.0,120.0");
  }

  @Test
  void aRateThatLacksAMonthIsMaskedAndTheRunSaysWhatToAskFor() {
    assertThat(
            Cli.sql(
                output, "SELECT count(*), count(hail_days_per_year), sum(hail_days) FROM overall"))
        .containsExactly("28,0,18");
    assertThat(run.err()).contains("Too little was observed for rates", "give --months 6.");
    assertThat(run.out().strip()).isEqualTo(output.resolve("report.html").toString());
  }

  @Test
  void classesAreWeightedByTimeAndRevisitsAreLeftOut() throws IOException {
    assertThat(
            Cli.sql(
                output, "SELECT DISTINCT class, round(share * 12, 6) FROM class_shares" + TOWNS))
        .containsExactly("rain_hail,1.0");
    assertThat(Files.readAllLines(output.resolve("class_frequency.csv")))
        .filteredOn(line -> line.startsWith("FAST"))
        .containsExactlyInAnyOrder(
            "FAST,6,500,rain,60000,0.08333333,6000",
            "FAST,6,500,non_weather,660000,0.9166667,66000");
  }

  @Test
  void eventsAreTheSameInParquetAndCsv() throws IOException {
    assertThat(
            Cli.sql(
                output,
                "SELECT count(*), min(unix_seconds(start_time)), max(area_km2) FROM events"))
        .containsExactly("18," + JUNE.plus(STEP).getEpochSecond() + ",25.0");
    assertThat(Files.readAllLines(output.resolve("events.csv")))
        .hasSize(1 + 18)
        .contains(
            "2021-06-02T00:00:00Z,2021-06-02T00:00:00Z,35.25,-97.25,25,40,small,true,STEADY,35.2,35.3,-97.3,-97.2,20210602T000000Z_STEADY_35.21N_97.29W,0,,");
  }

  @Test
  void aHostileNameIsTextInCsv() throws IOException {
    assertThat(Files.readAllLines(output.resolve("sites.csv")).get(1))
        .startsWith("\"'" + HOSTILE.replace("\"", "\"\"") + "\",35.4,-94.4,");
  }

  @NeedsPrograms(Tool.PYTHON)
  @Test
  void xarrayFindsTheRightPlacesAndTimes() throws Exception {
    String script =
        """
        town = data.sel(lat=35.25, lon=-95.25)
        print(float(town.hail_days), float(town.hail_days_per_year), float(town.observed_hours))
        print(float(town.hail_days_per_year_by_month.sel(month=6)), float(town.hail_days_by_year.sel(year=2021)))
        print(town.hail_days_by_season.sel(season=["MAM", "JJA"]).values.tolist())
        print(data.time_bounds.values.astype("datetime64[h]").astype(str).tolist())
        print(data.season_time.values.astype("datetime64[h]").astype(str).tolist())
        print(round(12 * float(town.class_share.sel(echo_class="rain_hail")), 3))
        print(int(data.observed_hours.count()), data.lat_bounds.values[0].tolist(), data.rain_mm.units)
        print(data.attrs["Conventions"], data.attrs["max_gap_seconds"], data.attrs["simulated"])
        print(data.site.values[0])
        """;

    assertThat(Programs.xarray(output.resolve("climatology.nc"), script, scratch))
        .containsExactly(
            "3.0 nan 432.0",
            "5.0 3.0",
            "[nan, 3.0]",
            "[['2021-06-01T12', '2021-07-01T12']]",
            "['2021-06-01T12']",
            "1.0",
            "28 [35.2, 35.3] mm",
            "CF-1.8 43200 true",
            HOSTILE);
  }

  @NeedsPrograms(Tool.CHROMIUM)
  @Test
  void theReportWorksOfflineAndShowsAHostileNameAsText() throws Exception {
    List<String> console =
        Programs.browse(output.resolve("report.html"), ReportReader.Screen.DESKTOP, scratch);

    assertSound(console);
    assertThat(console)
        .contains("SEEN aspect 0.82", "SEEN first map Hail days seen")
        .anyMatch(
            line -> line.startsWith("SEEN site ") && line.contains("| Radar " + HOSTILE + ": "))
        .anyMatch(line -> line.startsWith("SEEN text " + HOSTILE))
        .anyMatch(line -> line.startsWith("SEEN text SIMULATED DATA"))
        .anyMatch(line -> line.startsWith("SEEN yearly Jun | 5 hail days (1.62 to 11.7)"))
        .anyMatch(line -> line.startsWith("SEEN period") && line.endsWith("June to August"));
  }

  @NeedsPrograms(Tool.CHROMIUM)
  @Test
  void theBrowserCheckNoticesErrorsAndRequests() throws Exception {
    String broken = "<img src=\"missing.png\"><script>undefinedFunction()</script>";

    Path page =
        Files.writeString(
            scratch.resolve("broken.html"),
            Files.readString(output.resolve("report.html")) + broken);

    assertThat(Programs.browse(page, ReportReader.Screen.DESKTOP, scratch))
        .anyMatch(line -> line.contains("undefinedFunction is not defined"))
        .anyMatch(line -> line.contains("missing.png"));
  }

  @NeedsPrograms({Tool.CHROMIUM, Tool.PYTHON})
  @Test
  void aRerunOnOneDryVolumeOnTheDateLineReplacesOnlyItsOwnFiles() throws Exception {
    Path tiny = scratch.resolve("tiny");
    Radar fiji = Radar.at("FIJI", -17, 179.9, 0.2);
    try (StoreFixture fixture = new StoreFixture(tiny)) {
      fixture.add(fiji.site(), JUNE, new KnownWeather(List.of()).volume(fiji, JUNE).products());
    }
    Path folder = scratch.resolve("again");
    FileUtils.copyDirectory(output.toFile(), folder.toFile());
    Files.writeString(folder.resolve("notes.txt"), "mine");

    Cli.run("climatology", tiny, "--output", folder).expect(0);

    assertThat(folder.resolve("notes.txt")).hasContent("mine");
    assertThat(
            Cli.sql(
                folder,
                "SELECT count(*), min(lon), max(observed_hours), (SELECT count(*) FROM events) FROM overall"))
        .containsExactly("16,-179.95,0.25,0");
    assertThat(
            Programs.xarray(
                folder.resolve("climatology.nc"), "print(data.lon.values.tolist())", scratch))
        .containsExactly("[179.75, 179.85, 179.95, 180.05]");
    List<String> console =
        Programs.browse(folder.resolve("report.html"), ReportReader.Screen.PHONE, scratch);
    assertSound(console);
    assertThat(console).anyMatch(line -> line.contains("Too little was observed for rates"));
  }

  @Test
  void anEmptySelectionIsExplainedAndKeepsTheEarlierResults() {
    assertThat(Cli.run("climatology", store, "--output", output, "--sites", "KTLX").expect(1).err())
        .contains("has no classified volume for the chosen sites and times");
    assertThat(
            Cli.run("climatology", store, "--output", output, "--sites", "out", "--cell-size", "1")
                .expect(1)
                .err())
        .contains("None of the 36 chosen volumes", "--cell-size");
    assertThat(output.resolve("report.html")).exists();
  }

  @Test
  void anotherProgramsFileIsNeverReplaced() throws IOException {
    Path theirs = Files.createDirectories(scratch.resolve("theirs")).resolve("events.csv");
    Files.writeString(theirs, "mine");

    assertThat(Cli.run("climatology", store, "--output", theirs.getParent()).expect(1).err())
        .contains(theirs + " is not from an earlier climatology");
    assertThat(theirs).hasContent("mine");
  }

  @Test
  void wrongOptionsAreRefusedByName() {
    for (String option :
        List.of(
            "--cell-size=0.07",
            "--cell-size=0.025",
            "--day-start=24",
            "--max-gap=soon",
            "--max-gap=0",
            "--max-range=NaN",
            "--min-coverage=50",
            "--min-hail-area=-1",
            "--severe-mesh=0")) {
      assertThat(Cli.run("climatology", store, "--output", output, option).expect(2).err())
          .contains(option.substring(0, option.indexOf('=')) + " ");
    }
    assertThat(Cli.run("climatology", store, "--output", output, "--max-gap=2d").expect(2).err())
        .contains("--max-gap \"2d\" is not a time such as 90s, 15m or 2h");
  }

  /** Anything but the test script's own messages is an error, a warning or a blocked request. */
  static void assertSound(List<String> console) {
    assertThat(console)
        .allMatch(line -> line.startsWith("SEEN "))
        .noneMatch(line -> line.matches(".*(NaN|undefined|Infinity).*"))
        .contains(
            "SEEN borders true",
            "SEEN markup from data 0",
            "SEEN requests 0",
            "SEEN wider than the window false",
            "SEEN the end");
  }
}
