package dev.hailmark.climate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.hailmark.Browser;
import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Tool;
import dev.hailmark.climate.ReportReader.Pixel;
import dev.hailmark.climate.ReportReader.Screen;
import dev.hailmark.climate.output.Notes;
import dev.hailmark.climate.places.CoverGrid;
import dev.hailmark.climate.places.RegionFile;
import dev.hailmark.climate.stats.CellSummary;
import dev.hailmark.climate.stats.DayKind;
import dev.hailmark.climate.stats.PeriodSummary;
import dev.hailmark.climate.stats.Rates;
import dev.hailmark.events.HailEvent;
import dev.hailmark.radar.Place;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.text.CsvText;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What readers do with a report, on one of generated tables, at two widths. */
@NeedsSpark
@NeedsPrograms(Tool.CHROMIUM)
class ReportIT {
  private static final String RADAR = "=1+1,\"</script><img src=x>&map=rain_mm#%2C{a|é}";
  private static final String REGION = "@SUM(1)<img src=x> & #50%";
  private static final Place FIRST_RADAR = new Place(35.33, -97.28);
  private static final Place NORMAN_CELL = new Place(35.25, -97.45);

  @TempDir static Path scratch;
  private static GeneratedReport generated;
  private static String page;
  private static ReportReader reader;

  @BeforeAll
  static void writeReport() throws IOException {
    generated = new GeneratedReport(List.of("SIMA", "SIMB", RADAR), 6, 60);
    Path regions =
        Files.writeString(
            scratch.resolve("regions.geojson"),
            """
            {"type": "Feature", "properties": {"id": "40027", "NAME": %s}, "geometry": {"type": "Polygon", "coordinates": [
              [[-97.1, 34.9], [-96.6, 34.9], [-96.6, 35.3], [-97.1, 35.3], [-97.1, 34.9]],
              [[-96.8, 35.0], [-96.7, 35.0], [-96.7, 35.1], [-96.8, 35.1], [-96.8, 35.0]]]}}
            """
                .formatted(new ObjectMapper().writeValueAsString(REGION)));
    page =
        generated
            .write(
                scratch.resolve("climate"),
                List.of(
                    RegionFile.read(
                        new LocalFiles().open(regions.toString()),
                        CoverGrid.of(generated.rules.grid()))))
            .toUri()
            .toString();
    reader = new ReportReader(scratch);
  }

  @AfterEach
  void nothingWentWrongOnThePage() {
    assertThat(reader.browser.takeConsole()).isEmpty();
    assertThat(reader.strings("[...document.querySelectorAll('img')]")).isEmpty();
    assertThat(reader.text("main")).doesNotContain("NaN", "undefined", "null");
    assertThat(number("document.documentElement.scrollWidth"))
        .isIn(375.0, number("document.documentElement.clientWidth"));
  }

  @AfterAll
  static void closeBrowser() {
    reader.close();
  }

  @ParameterizedTest
  @EnumSource
  void theAddressHoldsTheViewAndControlsAgreeWithCharts(Screen screen) {
    reader.open(page, screen);
    reader.choose("#site", RADAR);
    reader.choose("#quantity", "severe_hail_days");
    reader.choose("#period", "05");
    reader.click("#smooth");
    reader.click("#zoom-in");
    Browser.await("the zoom in the address", () -> reader.address().contains("&at="));
    String link = reader.address();
    double km = kmShown();

    for (Runnable comeBack : List.<Runnable>of(reader::goBack, () -> reader.open(link, screen))) {
      reader.leave();
      comeBack.run();
      assertThat(Stream.of("#site", "#zdr-site", "#quantity", "#period").map(reader::chosen))
          .containsExactly(RADAR, RADAR, "Severe hail days seen", "May");
      assertThat(reader.texts("#map-title, #yearly h3, #zdr h3"))
          .containsExactly(
              "Severe hail days seen, May",
              "Hail days and rain by month, " + RADAR,
              "ZDR offset, " + RADAR);
      assertThat(reader.text("#map-caption")).contains("smoothed");
      assertThat(kmShown()).isEqualTo(km, within(0.1));
    }
  }

  @Test
  void aSpoiledAddressGivesTheUsualView() {
    reader.open(
        page
            + "#map=constructor&period=13&radar=%3Cimg+src=x%3E&at=1,x&scale=9,1&event=%&sort=x&find=%3Cimg+src=x%3E",
        Screen.DESKTOP);

    assertThat(reader.text("#map-title")).isEqualTo("Hail days per year");
    assertThat(reader.text("#yearly h3")).endsWith(reader.chosen("#site"));
    assertThat(reader.text("#not-found")).startsWith("“<img src=x>” is not on this map");
  }

  @ParameterizedTest
  @EnumSource
  void theMapSavesAsAMarkedPictureAndAsItsNumbers(Screen screen) throws IOException {
    reader.open(page + "#map=severe_hail_days_per_year&period=05", screen);
    reader.search(REGION);

    assertThat(savedWords("#map-saving"))
        .contains(
            "Severe hail days per year, May",
            "days per year",
            "not observed",
            "GeoNames",
            "@SUM(1)<img src=x>");
    Path csv = reader.save("#map-saving button:nth-child(2)");
    assertThat(csv).hasFileName("simulated-severe-hail-days-per-year-may.csv");
    Rates.DayRate truth = summaryAt(NORMAN_CELL, "05").rates().daysOf(DayKind.SEVERE);
    assertThat(rows(csv))
        .hasSameSizeAs(generated.cells.observedCells())
        .filteredOn(
            row -> row.getField("lat").equals("35.25") && row.getField("lon").equals("-97.45"))
        .singleElement()
        .satisfies(
            row ->
                Map.of("", truth.estimate(), "_low", truth.low(), "_high", truth.high())
                    .forEach(
                        (end, value) ->
                            assertThat(
                                    Double.parseDouble(
                                        row.getField("severe_hail_days_per_year" + end)))
                                .isEqualTo(value, within(1e-6))));
    assertThat(
            reader.strings(
                "[...document.querySelectorAll('#map-caption a, #caveats a, #events-caption a')].map(it => it.getAttribute('href'))"))
        .containsExactly("maps/severe_hail_days_per_year_by_month.tif", "spots.csv", "events.csv");
  }

  @ParameterizedTest
  @EnumSource
  void everyChartSavesAndNamesStayText(Screen screen) throws IOException {
    reader.open(page, screen);
    reader.choose("#site", RADAR);
    List<String> charts =
        reader.strings("[...document.querySelectorAll('figure')].map(it => '#' + it.id)");
    assertThat(charts).hasSize(8);

    // A picture is the same on every screen, so the phone saves only one.
    for (String chart : screen == Screen.PHONE ? List.of("#years") : charts) {
      assertThat(savedWords(chart + " .saving"))
          .contains(
              reader.text(chart + " h3"),
              reader.texts(chart + " .keys > :not(.ramp)").get(0).replaceFirst("^\\W+", ""));
      Path csv = reader.save(chart + " .saving button:nth-child(2)");
      assertThat(csv.getFileName().toString()).matches("simulated-[\\p{L}\\d-]+\\.csv");
      assertThat(csv).content().contains("\n" + CsvText.field(RADAR) + ",");
      assertThat(rows(csv)).allMatch(row -> row.getField("simulated").equals("true"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void inPrintEveryChartNamesWhatItShows(Screen screen) {
    reader.open(page + "#radar=SIMB&period=05&month=5", screen);
    reader.browser.call("Emulation.setEmulatedMedia", "media", "print");

    assertThat(reader.texts("select, button"))
        .allMatch(text -> text.matches("Start.*|MESH.*|Area.*|Lasted|Track.*|20.*"));
    assertThat(reader.text("#map-title")).isEqualTo("Hail days per year, May");
    assertThat(reader.texts("figure:not(#coverage) h3"))
        .hasSize(7)
        .allMatch(title -> title.contains("SIMB"))
        .contains("Classes by height, SIMB, May");
    assertThat(
            reader.strings(
                "[...document.querySelectorAll('#map-title, figure h3')].map(it => getComputedStyle(it, '::before').content)"))
        .containsOnly("\"SIMULATED: \"");

    reader.browser.call("Emulation.setEmulatedMedia", "media", "");
    reader.browser.evaluate(
        """
        matchMedia('print').onchange = event => {
          const chart = document.querySelector('#years canvas');
          window.printed ??= event.matches ? [byId('map-ground').width / 2, chart.width / 2,
            chart.getContext('2d').getImageData(chart.width - 2, 0, 1, chart.height).data.some(Boolean) ? 'cut' : 'whole'] : null;
        }; 0""");
    reader.browser.call("Page.printToPDF", "pageRanges", "1");
    assertThat(reader.strings("printed"))
        .as("redrawn to fit A4")
        .containsExactly("680", "680", "whole");
  }

  @ParameterizedTest
  @EnumSource
  void theKeyboardReachesValuesAndZoom(Screen screen) {
    reader.open(page + "#map=rain_mm&at=35.25,-97.55,100", screen);
    Stream.generate(() -> "Tab").limit(5).forEach(reader::pressKey);
    reader.pressKey("ArrowRight");

    assertThat(reader.text("#readout"))
        .startsWith("Rain seen: %,.0f mm".formatted(summaryAt(NORMAN_CELL, "").seen().rainMm))
        .contains("35.25° N, 97.45° W");
    reader.pressKey("+");
    assertThat(kmShown()).isEqualTo(50);
    reader.pressKey("0");
    assertThat(kmShown()).isGreaterThan(120);

    reader.browser.evaluate("document.querySelector('#years .saving button').focus()");
    Stream.of("Tab", "Tab", "Enter").forEach(reader::pressKey);
    assertThat(reader.texts("#years tbody td:nth-child(2)"))
        .containsExactly("2014", "2015", "2016", "2017", "2018", "2019");
  }

  @ParameterizedTest
  @EnumSource
  void aReaderFindsTownsCoordinatesAndRegions(Screen screen) {
    reader.open(page, screen);
    assertThat(reader.strings("map.labels.map(label => label.text)"))
        .contains("SIMA")
        .containsAnyOf("Oklahoma City", "Tulsa", "Norman");
    assertThat(reader.readAt(reader.onMap(new Place(35.15, -96.95))))
        .contains("Region " + REGION + " (40027): ", "of Shawnee");
    assertThat(reader.readAt(reader.onMap(new Place(35.05, -96.75))))
        .as("in its hole")
        .doesNotContain("Region");
    String withRegion = groundPixels();
    reader.click("#regions");
    assertThat(groundPixels()).isNotEqualTo(withRegion);

    for (String words : List.of("norman", "35.22, -97.44", "97,44 W 35,22 N", "35°13′N 97°26′W")) {
      reader.search(words);
      assertThat(reader.text("#readout")).as(words).contains("The cell at 35.25° N, 97.45° W");
    }
    reader.search(REGION);
    reader.open(reader.address(), screen);
    assertThat(reader.text("#readout")).contains("which holds " + REGION);
    for (String words : List.of("Atlantis", "-97.44, 35.22", "35,22,97")) {
      reader.search(words);
      assertThat(reader.text("#not-found")).startsWith("“" + words + "” is not on this map");
    }
  }

  @ParameterizedTest
  @EnumSource
  void monthsAndYearsHaveMapsAndTheScaleCanBeHeld(Screen screen) {
    reader.open(page + "#map=rain_mm&period=2015", screen);
    assertThat(reader.readAt(reader.onMap(NORMAN_CELL)))
        .startsWith("Rain seen: %.0f mm".formatted(summaryAt(NORMAN_CELL, "2015").seen().rainMm));
    List<String> ofYears = reader.texts("#legend .ramp b");

    reader.choose("#period", "05");
    List<String> ofMonths = reader.texts("#legend .ramp b");
    reader.click("#next");
    assertThat(reader.text("#map-title")).isEqualTo("Rain seen, June");
    assertThat(reader.texts("#legend .ramp b")).isEqualTo(ofMonths).isNotEqualTo(ofYears);

    reader.click("#hold");
    reader.choose("#period", "all");
    assertThat(reader.texts("#legend .ramp b")).isEqualTo(ofMonths);
    assertThat(reader.text("#legend")).contains("over " + ofMonths.get(ofMonths.size() - 1));
    reader.choose("#quantity", "hail_days");
    assertThat(reader.address()).as("another unit").doesNotContain("scale=");
    assertThat(reader.text("#years figcaption")).contains("Observed too little for a rate: 2016.");
  }

  @ParameterizedTest
  @EnumSource
  void theLargestHailIsFoundAndMapped(Screen screen) {
    HailEvent largest =
        Collections.max(generated.events(), Comparator.comparing(HailEvent::maxMeshMm));
    reader.open(page, screen);
    assertThat(reader.text("#events-caption")).contains("Of 720 events");

    reader.click("#events th:nth-child(2) button");
    assertThat(reader.texts("#events td:nth-child(2)"))
        .map(Double::valueOf)
        .isSortedAccordingTo(Comparator.reverseOrder());
    reader.click("#events tbody button");

    assertThat(reader.text("#map-caption")).contains(largest.id());
    assertThat(reader.text("#legend")).contains("mm of MESH", "track");
    Place middle = new Place(largest.latDeg(), largest.lonDeg());
    assertThat(reader.readAt(reader.onMap(middle)))
        .startsWith("MESH: " + threeDigits(largest.maxMeshMm()) + " mm")
        .contains("%.2f° N, %.2f° W".formatted(middle.latDeg(), -middle.lonDeg()));
    assertThat(wordsDrawnBy(() -> reader.click("#zoom-in")))
        .as("the track's times")
        .containsPattern("\\d\\d:\\d\\d");
    reader.goBack();
    assertThat(reader.text("#map-title")).isEqualTo("Hail days per year");
  }

  @ParameterizedTest
  @EnumSource
  void labelsHideNoCellAndTheMapLetsThePageScroll(Screen screen) {
    reader.open(page, screen);
    Pixel onLabel = reader.onMap(FIRST_RADAR).plus(14, 0);
    assertThat(
            wordsDrawnBy(
                () ->
                    assertThat(reader.readAt(onLabel))
                        .startsWith("Hail days per year: ")
                        .contains("35.35° N")))
        .contains("SIMB")
        .doesNotContain("SIMA");

    double whole = kmShown();
    reader.click("#zoom-in");
    assertThat(kmShown()).isEqualTo(whole / 2, within(0.1));
    reader.click("#zoom-out");
    assertThat(kmShown()).isEqualTo(whole, within(0.2));
    Pixel from = reader.onMap(FIRST_RADAR);
    reader.drag(from, from.plus(40, 30));
    assertThat(reader.onMap(FIRST_RADAR).x()).isEqualTo(from.x() + 40, within(1.0));
    reader.click("#zoom-reset");
    assertThat(reader.onMap(FIRST_RADAR).x()).isEqualTo(from.x(), within(1.0));

    double top = number("scrollY");
    reader.scrollFrom(from);
    Browser.await("the page to scroll", () -> number("scrollY") > top + 50);
    assertThat(reader.browser.evaluate("map.camera === null").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void termsAndScoresAreExplainedAndTheCaveatsFollowTheMap(Screen screen) {
    CellSummary between =
        summaries("2015")
            .filter(
                cell ->
                    cell.summary().seen().days.hail() == 2
                        && cell.summary().seen().hailHours() == 0)
            .findFirst()
            .orElseThrow();
    reader.open(page + "#map=hail_hours&period=2015", screen);
    reader.search(centreOf(between).latDeg() + ", " + centreOf(between).lonDeg());

    assertThat(reader.text("#readout"))
        .contains("0 hours", "2 hail days", "crossed between two volumes");
    assertThat(reader.text("header")).contains("MESH is the maximum expected size of hail");
    assertThat(reader.text("#events-caption"))
        .contains("large (25 to 50 mm) or giant", "can differ from MESH");
    assertThat(reader.texts("#size-skill tr:last-child td"))
        .containsExactly(
            "50 mm or more", "0", "0", "1", "–", "1.00 (0.21 to 1.00)", "0.00 (0.00 to 0.79)");
    assertThat(reader.texts("h2").get(1)).isEqualTo("Caveats of this run");
  }

  @ParameterizedTest
  @EnumSource
  void classesAreShownByRadarAndAsACfad(Screen screen) {
    reader.open(page + "#radar=SIMA&month=7", screen);
    reader.click("#class-heights button:last-child");
    reader.click("#cfad button:last-child");
    assertThat(reader.texts("#class-heights tr"))
        .anyMatch(row -> row.matches("SIMA\\s7\\s3500\\sdry_snow\\s.*\\s0.8"));
    assertThat(reader.texts("#cfad tr"))
        .contains("SIMA\tzh\t0\t65\t70\t200\t0.5", "SIMA\tzh\t0\t70\t–\t100\t0.25");

    reader.choose("#class-site", "SIMB");
    reader.click("#non-weather");
    assertThat(reader.texts("#class-heights tr"))
        .anyMatch(row -> row.matches("SIMB\\s7\\s3500\\srain\\s.*\\s0.6"));

    reader.click("#all-radars");
    assertThat(reader.text("#cfad h3")).isEqualTo("CFAD of ZH, all radars, all months");
    assertThat(reader.texts("#cfad tr")).contains("–\tzh\t0\t65\t70\t600\t0.5");
  }

  @Test
  void everyMapThatIsOfferedHasColourAndEveryRateAnInterval() {
    reader.open(page + "#find=Norman", Screen.DESKTOP);
    List<String> offered = reader.strings("[...byId('quantity').options].map(it => it.value)");
    assertThat(offered)
        .contains("size_10_year_mm", "blocked_share", "beam_above_ground_m")
        .doesNotContain("size_20_year_mm", "days_mesh_only");
    assertThat(
            reader.strings(
                "[...document.querySelectorAll('#period :disabled')].map(it => it.label)"))
        .contains("January: none")
        .noneMatch(label -> label.startsWith("May"));

    for (String column : offered) {
      reader.choose("#quantity", column);
      assertThat(reader.text("#readout"))
          .as(column)
          .contains("35.25° N")
          .doesNotContain("NaN", "undefined");
      assertThat(reader.text("#readout").contains("95% interval"))
          .as(column)
          .isEqualTo(
              column.matches(".*days.*_per_year|size_.*")
                  && !reader.text("#readout").contains("Because"));
    }
    reader.choose("#quantity", "blocked_share");
    reader.search("35.65, -97.65");
    assertThat(reader.text("#readout")).contains("Hidden from SIMA by terrain");
  }

  /** Saves a picture, checks its size and its yellow band, and returns what is written in it. */
  private static String savedWords(String tools) throws IOException {
    startRecording();
    BufferedImage picture = ImageIO.read(reader.save(tools + " button").toFile());
    assertThat(picture.getWidth()).isGreaterThan(3000);
    assertThat(picture.getRGB(80, 80)).isEqualTo(0xFFFFD75E);
    return assertThat(recordedWords()).contains(Notes.SIMULATED).actual();
  }

  private static String wordsDrawnBy(Runnable action) {
    startRecording();
    action.run();
    return recordedWords();
  }

  private static void startRecording() {
    reader.browser.evaluate(
        "window.drawn = []; window.fillText ??= CanvasRenderingContext2D.prototype.fillText;"
            + " CanvasRenderingContext2D.prototype.fillText = function (...all) { drawn.push(all[0]); fillText.apply(this, all); }; 0");
  }

  private static String recordedWords() {
    return String.join(" ", reader.strings("drawn"));
  }

  private static String groundPixels() {
    return reader.browser.evaluate("byId('map-ground').toDataURL()").asText();
  }

  private static double kmShown() {
    return number("mapViewport().camera.km");
  }

  private static double number(String script) {
    return reader.browser.evaluate(script).asDouble();
  }

  private static String threeDigits(double value) {
    return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private static List<NamedCsvRecord> rows(Path csv) throws IOException {
    try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(csv)) {
      return rows.stream().toList();
    }
  }

  private static Stream<CellSummary> summaries(String period) {
    return generated.cells.observedCells().stream()
        .flatMap(cell -> generated.cells.summariesOf(cell).stream())
        .filter(cell -> cell.summary().period().label().equals(period));
  }

  private static Place centreOf(CellSummary cell) {
    return new Place(
        generated.rules.grid().latDeg(cell.row()), generated.rules.grid().lonDeg(cell.column()));
  }

  private static PeriodSummary summaryAt(Place centre, String period) {
    return summaries(period)
        .filter(cell -> centreOf(cell).equals(centre))
        .findFirst()
        .orElseThrow()
        .summary();
  }
}
