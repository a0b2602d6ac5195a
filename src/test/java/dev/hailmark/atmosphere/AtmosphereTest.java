package dev.hailmark.atmosphere;

import static dev.hailmark.atmosphere.Heights.IOWA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hailmark.radar.Site;
import dev.hailmark.text.InputException;
import dev.hailmark.text.SavedForms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A fixed height, a table of heights, and the estimate. */
class AtmosphereTest {
  private static final String NOON = "2022-03-05T12:00";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "4200m, 4200",
    "4.2km, 4200",
    "'4,2 KM', 4200",
    "13800ft, 4206",
    "0m, 0",
    "-50m, -50"
  })
  void aFixedHeightHasMinus20AtTheStandardLapseRate(String option, int metres) throws IOException {
    Heights heights = Heights.of(option, IOWA).expect(NOON, metres, metres + 3077, "fixed");
    assertThat(heights.atmosphere().describe()).isEqualTo(metres + "m");
  }

  @ParameterizedTest
  @CsvSource({
    "4200, followed by m",
    "4200km, is outside",
    "42mm, followed by m",
    "'4,200m', could be 4200 or 4.2",
    "'', followed by m"
  })
  void aDoubtfulHeightIsAWrongArgument(String option, String cause) {
    assertThatThrownBy(() -> Heights.of(option, IOWA))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("--freezing-level", cause);
  }

  static Stream<Named<byte[]>> tables() {
    return SavedForms.of(
        """
        site,time,freezing_level_m,minus20_level_m
        KDMX,2022-03-06T00:00Z,3000.5,6200
        KTLX,2022-03-05T12:00Z,4000,7000
        KDMX,2022-03-05T12:00Z,2600.5,5400
        KDMX,2022-03-05T18:00Z,NA,NA
        """);
  }

  @ParameterizedTest
  @MethodSource("tables")
  void aTableIsInterpolatedHoweverItWasSaved(byte[] content) throws IOException {
    Path file = Files.write(folder.resolve("levels.csv"), content);
    Heights.of(file, IOWA)
        .expect("2022-03-05T15:00", 2700.5, 5600, "table")
        .expect("2022-03-06T12:00", 3000.5, 6200, "table")
        .expectEstimate("2022-03-06T12:01");
    Heights.of(file, new Site("KOAX", 41.3, -96.4, 350)).expectEstimate(NOON);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Radar,Date,Time,Freezing level (km),-20 C level (km) | kdmx,5.3.2022,06:00-06:00,3.048,6 | 6000
          site,time,h0_ft,h-20_ft                              | KDMX,20220305 1200,10000,20000   | 6096
          site,date,freezing_level                             | KDMX.,5 Mar 2022,3048 m          | 6125
          site,time,utc_offset,h0_m                            | KDMX,2022-03-05 06:00,-6,3048    | 6125
          """)
  void otherNamesUnitsAndDatesAreUnderstood(String header, String row, double minus20M)
      throws IOException {
    Heights.of(table(header, row), IOWA)
        .expect("2022-03-05T00:00", 3048, minus20M, "table")
        .expect("2022-03-06T00:00", 3048, minus20M, "table");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          site,time,freezing_level        | KDMX,2022-03-05,2900       | line 2: "2900" under "freezing_level" has no unit
          site,time,freezing_level_m      | KDMX,03/05/2022,2900       | the day or the month could come first
          site;time;freezing_level_m      | KDMX;2022-03-05;2.900      | could be 2.9 or 2900
          site,time,freezing_level_km     | KDMX,2022-03-05,2,9        | has 4 fields under a header of 3
          site,time,freezing_level_m      | KDMX,2022-03-05,-9999      | is outside
          site,time,h0_m,h20_m            | KDMX,2022-03-05,5800,2900  | are the columns swapped
          site,time,h0_m,iso_20_m         | KDMX,2022-03-05,2900,5800  | "iso_20_m" is not known
          site,time,h0_m,freezing_level_m | KDMX,2022-03-05,2900,2900  | mean the same
          site,time,temperature           | KDMX,2022-03-05,3          | expected the columns site, time
          site,time,freezing_level_m      | KDMX,2022-03-05,NA         | holds no heights
          """)
  void aDoubtfulTableIsRefusedWithItsCause(String header, String row, String cause) {
    assertThatThrownBy(() -> Heights.of(table(header, row), IOWA))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("levels.csv", cause);
  }

  @Test
  void rowsThatAreCommentedOutOrEmptyAreCountedOnce() throws IOException {
    // The number with a comma makes the reader look through the table a second time.
    String rows = "#KDMX,2022-03-04,1\nKDMX,2022-03-06,\nKDMX,2022-03-05,\"2,900\"";
    Heights heights = Heights.of(table("site,time,h0_m", rows), IOWA);
    assertThat(heights.expect(NOON, 2900, 5977, "table").atmosphere().notes())
        .satisfiesExactly(
            note -> assertThat(note).contains("comments: 1", "levels.csv, line 2"),
            note -> assertThat(note).contains("freezing level: 1", "levels.csv, line 3"));
  }

  @Test
  void rowsThatContradictEachOtherAreRefused() {
    assertThatThrownBy(
            () -> Heights.of(table("site,time,h0_m", "A,2022-03-05,2900\na,2022-03-05,900"), IOWA))
        .hasMessageContainingAll("line 3", "other heights");
  }

  @ParameterizedTest
  @CsvSource({
    "  0, 2022-01-15, 4500, 5300",
    " 41, 2022-07-20, 3800, 4700",
    " 41, 2022-01-20,  500, 2000",
    "-34, 2022-01-20, 3800, 4700",
    "-34, 2022-07-20, 2300, 3500",
    " 90, 2022-01-20, -9000,   0"
  })
  void theEstimateFollowsLatitudeAndSeasonAndAdmitsItsDoubt(
      double latDeg, String day, double leastM, double mostM) {
    TemperatureHeights heights =
        Atmosphere.estimate(new Site("X", latDeg, 0, 0), Instant.parse(day + "T00:00:00Z"));
    assertThat(heights.freezingM()).isBetween(leastM, mostM);
    assertThat(heights.uncertaintyM()).isBetween(500.0, 1500.0);
    assertThat(heights.source()).isEqualTo("estimate");
  }

  private Path table(String header, String rows) throws IOException {
    return Files.writeString(folder.resolve("levels.csv"), header + "\n" + rows + "\n");
  }
}
