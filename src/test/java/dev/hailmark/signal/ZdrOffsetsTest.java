package dev.hailmark.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.Cli;
import dev.hailmark.NeedsSpark;
import dev.hailmark.radar.Site;
import dev.hailmark.simulate.Echo;
import dev.hailmark.simulate.Scan;
import dev.hailmark.simulate.SimulatedVolume;
import dev.hailmark.simulate.Weather;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.text.InputException;
import dev.hailmark.text.SavedForms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ZdrOffsetsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"-0.25, -0.25", "+0.3dB, 0.3", "'0,4', 0.4", ", 0"})
  void aNumberHoldsEverywhere(String option, double offsetDb) throws IOException {
    assertThat(at(load(option), "KTLX", "2022-03-05T12:00")).isEqualTo(offsetDb);
  }

  @Test
  void aNumberThatCannotBeAnOffsetIsAWrongArgument() {
    assertThatThrownBy(() -> load("25"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("--zdr-offset", "is outside -8 to 8");
  }

  @Test
  void aSiteIsMatchedByItsLettersAndDigits() throws IOException {
    String table = "site,offset\n\uFF2B\uFF34\uFF2C\uFF38,0.1\nkdmx.,0.2\n";
    ZdrOffsets offsets = load(Files.writeString(folder.resolve("offsets.csv"), table).toString());
    assertThat(at(offsets, "KTLX", "2022-03-05T12:00")).isEqualTo(0.1);
    assertThat(at(offsets, "KDMX", "2022-03-05T12:00")).isEqualTo(0.2);
  }

  @Test
  void rowsThatAreCommentedOutOrEmptyAreCounted() throws IOException {
    String table = "site,offset\nSITE,0.1\n#KTLX,0.2\nKDMX,\nKLOT,0.3\n";
    ZdrOffsets offsets = load(Files.writeString(folder.resolve("offsets.csv"), table).toString());
    assertThat(at(offsets, "KTLX", "2022-03-05T12:00")).isZero();
    assertThat(at(offsets, "KLOT", "2022-03-05T12:00")).isEqualTo(0.3);
    assertThat(offsets.notes())
        .satisfiesExactly(
            note -> assertThat(note).contains("comments: 1", "offsets.csv, line 3"),
            note -> assertThat(note).contains("ZDR offset: 1", "offsets.csv, line 4"));
  }

  static Stream<Named<byte[]>> tables() {
    return SavedForms.of(
        """
        site,date,zdr_offset_db
        KTLX,2022-03-15,1.125
        KTLX,2022-03-05,-0.25
        KTLX,2022-03-10,NA
        KDMX,2022-01-01,0.4
        """);
  }

  @ParameterizedTest
  @MethodSource("tables")
  void aRowHoldsUntilItsSitesNextHoweverTheTableWasSaved(byte[] content) throws IOException {
    ZdrOffsets offsets = load(Files.write(folder.resolve("offsets.csv"), content).toString());
    assertThat(at(offsets, "KTLX", "2022-03-04T23:59")).isZero();
    assertThat(at(offsets, "KTLX", "2022-03-14T23:59")).isEqualTo(-0.25);
    assertThat(at(offsets, "KTLX", "2022-03-15T00:00")).isEqualTo(1.125);
    assertThat(at(offsets, "KDMX", "2030-01-01T00:00")).isEqualTo(0.4);
    assertThat(at(offsets, "KLOT", "2022-03-15T00:00")).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          site,date,offset  | KTLX,01/02/2022,0.2     | the day or the month could come first
          site,date,offset  | KTLX,2022-01-02,-999    | is outside -8 to 8
          site,date,offset  | KTLX,2022-01-02,0,2     | has 4 fields under a header of 3
          site,month,offset | KTLX,2022-01,0.2        | "month" is not known
          site,offset       | KTLX,0.2~ktlx,0.3       | line 3: gives "ktlx" a second, different offset
          site,date,offset  | ''                      | has a header but no offsets
          site,date,value   | KTLX,2022-01-02,0.2     | expected the columns site, date, zdr_offset_db
          """)
  void aDoubtfulTableIsRefusedWithItsCause(String header, String rows, String cause)
      throws IOException {
    Path file =
        Files.writeString(folder.resolve("offsets.csv"), header + "\n" + rows.replace('~', '\n'));
    assertThatThrownBy(() -> load(file.toString()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("offsets.csv", cause);
  }

  @NeedsSpark
  @Test
  void theReadyQueryMeasuresABiasThatASecondRunRemoves() throws IOException {
    Path archive = folder.resolve("archive");
    // One odd volume on the first day, and a repair before the second.
    scanLightRain(archive, "2022-06-01", 1.4, 1.4, 2.4, 1.4);
    scanLightRain(archive, "2022-06-02", -0.3, -0.3, -0.3);
    Path first = classify(archive, "first");
    String csv = Cli.run("sql", first, "zdr-offsets", "--format", "csv").expect(0).out();
    Path table = Files.writeString(folder.resolve("offsets.csv"), csv);
    ZdrOffsets offsets = load(table.toString());
    assertThat(at(offsets, "SIMA", "2022-06-01T12:00")).isCloseTo(1.4, within(0.05));
    assertThat(at(offsets, "SIMA", "2022-06-02T12:00")).isCloseTo(-0.3, within(0.05));

    Path second = classify(archive, "second", "--zdr-offset", table);
    assertThat(Cli.sql(second, "SELECT DISTINCT date, round(zdr_offset_db, 1) FROM volumes"))
        .containsExactlyInAnyOrder("2022-06-01,1.4", "2022-06-02,-0.3");
    assertThat(Cli.run("sql", second, "zdr-offsets", "--format", "csv").out()).isEqualTo(csv);
    String score =
        "SELECT avg(score) FROM gates WHERE volume_time = '2022-06-01 12:00:00' AND class = 'drizzle'";
    assertThat(Double.parseDouble(Cli.sql(second, score).get(0)))
        .as("how well the drizzle fits its class")
        .isGreaterThan(Double.parseDouble(Cli.sql(first, score).get(0)) + 0.15);
  }

  private Path classify(Path archive, String name, Object... options) {
    Path store = folder.resolve(name);
    Cli.run("classify", archive, "--output", store, "--freezing-level=4500m", List.of(options))
        .expect(0);
    return store;
  }

  private static void scanLightRain(Path archive, String day, double... biasesDb)
      throws IOException {
    Site site = new Site("SIMA", 35, -97, 300);
    for (int i = 0; i < biasesDb.length; i++) {
      Echo echo = new Echo(21, 0.2 + biasesDb[i], 0, 0.99);
      Weather rain =
          (radar, time) ->
              Optional.of(new Weather.EchoPatch(0, 0, 40_000, (distanceM, heightM) -> echo));
      Instant time = Instant.parse(day + "T12:00:00Z").plusSeconds(600L * i);
      new SimulatedVolume(site, time, Scan.CLEAR_AIR, List.of(rain)).writeTo(archive);
    }
  }

  private static ZdrOffsets load(String option) throws IOException {
    return ZdrOffsets.load(option, new LocalFiles());
  }

  private static double at(ZdrOffsets offsets, String site, String time) {
    return offsets.offsetDb(site, Instant.parse(time + ":00Z"));
  }
}
