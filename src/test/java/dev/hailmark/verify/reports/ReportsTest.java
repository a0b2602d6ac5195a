package dev.hailmark.verify.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.text.InputException;
import dev.hailmark.text.SavedForms;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReportsTest {
  private static final String DAILY =
      """
      Time,Size,Location,County,State,Lat,Lon,Comments
      2323,250,Sometown,Polk,IA,41.58,-93.5,Made up
      0105,100,2 N Elsewhere,Story,IA,42.125,-93.25,Made up too
      """;
  private static final String STORM_EVENTS =
      """
      BEGIN_YEARMONTH,BEGIN_DAY,BEGIN_TIME,EVENT_ID,EVENT_TYPE,CZ_TIMEZONE,MAGNITUDE,BEGIN_LAT,BEGIN_LON
      202203,5,1723,1,Hail,CST-6,2.50,41.58,-93.50
      202203,5,1725,7,Thunderstorm Wind,CST-6,52.00,41.90,-94.50
      202203,5,1805,2,Hail,MST-7,1.00,42.125,-93.25
      """;
  private static final List<GroundReport> TWO =
      List.of(
          report("1", "2022-03-05T23:23", 41.58, -93.5, 63.5),
          report("2", "2022-03-06T01:05", 42.125, -93.25, 25.4));

  @TempDir Path folder;

  /** The same two reports in each kind of file, saved in each way. */
  static Stream<Named<byte[]>> files() {
    String database =
        """
        om,yr,mo,dy,date,time,tz,st,mag,slat,slon,wid
        1,2022,03,05,2022-03-05,17:23:00,3,IA,2.50,41.5800,-93.5000,0
        2,2022,03,06,2022-03-06,01:05:00,9,IA,1.00,42.1250,-93.2500,0
        """;
    String plain =
        """
        time,lat,lon,size_mm
        2022-03-05T23:23:00Z,41.58,-93.5,63.5
        2022-03-05 19:05-06:00,42.125,266.75,25.4
        """;
    String search =
        """
        EVENT_ID,BEGIN_DATE,BEGIN_TIME,EVENT_TYPE,MAGNITUDE,CZ_TIMEZONE,BEGIN_LAT,BEGIN_LON
        1,03/05/2022,1723,Hail,2.50,CST,41.58,-93.5
        7,03/05/2022,1730,Tornado, ,CST,41.3,-94.0
        2,03/05/2022,2005,Hail,1.00,EST,42.125,-93.25
        """;
    String stormReports =
        """
        VALID,VALID2,LAT,LON,MAG,TYPETEXT
        202203052323,2022/03/05 23:23,41.58,-93.5,2.5,HAIL
        202203052325,2022/03/05 23:25,41.9,-94.5,60.0,TSTM WND GST
        2.02203E+11,2022/03/06 01:05,42.125,-93.25,1,HAIL
        """;
    return Stream.of(database, DAILY, plain, STORM_EVENTS, search, stormReports)
        .flatMap(SavedForms::of);
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyKindOfFileGivesTheSameReportsHoweverItWasSaved(byte[] content) throws IOException {
    Reports reports = read(Files.write(folder.resolve("220305_rpts_hail.csv"), content));
    assertThat(reports.all()).isEqualTo(TWO);
    assertThat(reports.periods())
        .containsExactly(ReportingPeriod.reportDay(LocalDate.of(2022, 3, 5)));
  }

  @NeedsSamples
  @Test
  void theRealFilesAreReadInFull() throws IOException {
    Path database = Samples.shared("data/reports/2022_hail.csv");
    assertThat(read(database).all())
        .hasSize(Files.readAllLines(database).size() - 1)
        .contains(report("663883", "2022-03-05T23:23", 41.58, -93.5, 63.5));
    Path daily = Samples.shared("data/reports/240426_rpts_hail.csv");
    Reports day = read(daily);
    assertThat(day.all())
        .hasSize(Files.readAllLines(daily).size() - 1)
        .startsWith(report("1", "2024-04-26T15:10", 31.02, -98.44, 31.75));
    assertThat(day.periods()).containsExactly(ReportingPeriod.reportDay(LocalDate.of(2024, 4, 26)));
  }

  @NeedsSamples
  @Test
  void theRealExportOfASearchHasTheMonthFirstAndStandardTime() throws IOException {
    assertThat(read(Samples.shared("cases/reports/storm_data_search_results.csv")).all())
        .containsExactly(
            report("5693932", "1999-05-04T17:40", 32.63, -97.47, 25.4),
            report("5693933", "1999-05-04T17:58", 32.75, -97.35, 25.4));
  }

  @Test
  void stormEventsAreReadGzippedAndAnIncompleteDownloadIsRefused() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(STORM_EVENTS.getBytes(StandardCharsets.UTF_8));
    }
    Path file = Files.write(folder.resolve("details.csv.gz"), packed.toByteArray());
    assertThat(read(file).all()).isEqualTo(TWO);
    assertThat(read(folder).all()).isEqualTo(TWO);
    Files.write(file, Arrays.copyOf(packed.toByteArray(), packed.size() / 2));
    assertThatThrownBy(() -> read(file)).hasMessageContainingAll("details.csv.gz", "incomplete");
  }

  @Test
  void stormEventsWithoutAPlaceOrAZoneAreCountedAndLeftOut() throws IOException {
    String more = "202203,5,1900,3,Hail,UNK,1.00,42,-93\n202203,5,1900,4,Hail,CST-6,1.00,,\n";
    Reports reports = read(write("details.csv", STORM_EVENTS + more));
    assertThat(reports.all()).isEqualTo(TWO);
    assertThat(reports.unusable()).isEqualTo(2);
  }

  @Test
  void aCombinedDailyFileGivesOnlyItsHailAndTakesItsDateFromTheTitle() throws IOException {
    String combined =
        """
        Raw Hail LSR for 220305 12Z to 11:59Z the next day
        Time,F_Scale,Location,County,State,Lat,Lon,Comments
        2226,UNK,Sometown,Polk,IA,41.3,-94.0,Made up 210101
        """
            + DAILY.replace("0105", "105.0").replace("Made up too", "Made up, with a comma")
            + """
            Time,Speed,Location,County,State,Lat,Lon,Comments
            2330,60,Sometown,Polk,IA,41.3,-94.0,Made up
            """;
    assertThat(read(write("today.csv", combined)).all()).isEqualTo(TWO);
  }

  @Test
  void aFolderKeepsARepeatedReportOnceAndTheDaysBetweenItsFilesUnjudged() throws IOException {
    write("220305_rpts_hail.csv", DAILY);
    write("220305_rpts_hail (1).csv", DAILY);
    write("220307_rpts_hail.csv", DAILY.lines().findFirst().orElseThrow());
    Reports reports = read(folder);
    assertThat(reports.all()).hasSize(2);
    assertThat(reports.periods())
        .containsExactly(
            ReportingPeriod.reportDay(LocalDate.of(2022, 3, 5)),
            ReportingPeriod.reportDay(LocalDate.of(2022, 3, 7)));
  }

  @Test
  void unknownsOfTheDatabaseAreNotTakenForValues() throws IOException {
    String database =
        """
        om,date,time,tz,mag,slat,slon
        1,2022-03-05,17:23:00,3,0.00,41.58,-93.5
        2,2022-03-05,17:23:00,3,1.00,0.0,0.0
        3,2022-03-05,17:23:00,?,1.00,41.58,-93.5
        """;
    Reports reports = read(write("hail.csv", database));
    assertThat(reports.all()).containsExactly(report("1", "2022-03-05T23:23", 41.58, -93.5, null));
    assertThat(reports.unusable()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.csv      | time,lat,lon,size              | 2022-03-05T23:23Z,41,-93,2.5    | has no unit
          a.csv      | time,lat,lon,size_mm           | 03/05/2022 23:23,41,-93,25      | the day or the month could come first
          a.csv      | time,lat,lon,size_mm           | 2022-03-05,41,-93,25            | has no time of day
          a.csv      | time,lat,lon,size_mm           | 2022-03-05T23:23Z,-93.5,41,25   | under "lat" is outside -90 to 90
          a.csv      | time,lat,lon,size_in           | 2022-03-05T23:23Z,41,-93,250    | is outside 0 to 10
          a.csv      | time,lat,lon,size_mm,tz        | 2022-03-05 17:23,41,-93,25,CST  | is not UTC
          a.csv      | time,x,y,size_mm               | 2022-03-05T23:23Z,41,-93,25     | expected the columns time, lat, lon
          a.csv      | Time,Size,County,Lat,Lon       | 2323,250,Polk,41,-93            | hold no date
          220305.csv | Time,Size,County,Lat,Lon       | 2323,2.5,Polk,41,-93            | write 1.75 inches as 175
          220305.csv | Time,Size,County,Lat,Lon       | 2575,250,Polk,41,-93            | is not a UTC time
          a.csv      | date,time,tz,mag,slat,slon     | 2022-03-05,17:23,3,60,41,-93    | wind reports
          a.csv      | date,time,tz,mag,slat,slon,wid | 2022-03-05,17:23,3,2,41,-93,400 | lists tornadoes
          """)
  void aDoubtfulFileIsRefusedWithItsCause(String name, String header, String row, String cause) {
    assertThatThrownBy(() -> read(write(name, header + "\n" + row + "\n")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, cause);
  }

  @Test
  void aNameAndATitleThatDisagreeAreRefused() {
    assertThatThrownBy(() -> read(write("220306.csv", "Storm Reports for 20220305\n" + DAILY)))
        .hasMessageContaining("its name says 2022-03-06 but its title says 2022-03-05");
  }

  private static GroundReport report(
      String id, String time, double lat, double lon, Double sizeMm) {
    return new GroundReport(id, Instant.parse(time + ":00Z").getEpochSecond(), lat, lon, sizeMm);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Reports read(Path location) throws IOException {
    return Reports.read(List.of(location.toString()), new LocalFiles());
  }
}
