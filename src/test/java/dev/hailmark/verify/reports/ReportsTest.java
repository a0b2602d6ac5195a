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
    String typedAndLocal =
        """
        type,date,time,utc_offset,lat,lon,size_mm
        Hail,2022-03-05,17:23,-6,41.58,-93.5,63.5
        Wind,2022-03-05,17:25,-6,41.9,-94.5,300
        large hail,2022-03-06,10:35,9.5,42.125,-93.25,25.4
        """;
    String bureau =
        """
        Hail ID,Date/Time,Latitude,Longitude,Nearest town,State,Hail size,Comments
        1,2022-03-05 23:23:00,41.58,-93.5,Sometown,IA,6.35,Made up
        2,2022-03-06 01:05:00,42.125,-93.25,Elsewhere,IA,2.54,Made up too
        """;
    return Stream.of(
            database, DAILY, plain, typedAndLocal, STORM_EVENTS, search, stormReports, bureau)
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
    assertThat(day.notes()).isEmpty();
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

  @NeedsSamples
  @ParameterizedTest
  @CsvSource({
    "lsr-comma-in-city.csv,   1,     1",
    "lsr-open-quote.csv,      1,     1",
    "reports-with-type.csv,   hail,  1",
    "reports-with-offset.csv, local, 0"
  })
  void theSharedTablesGiveTheirOneHailReport(String name, String id, int notes) throws IOException {
    Reports reports = read(Samples.shared("cases/inputs/tables/" + name));
    assertThat(reports.all()).containsExactly(report(id, "2022-03-05T23:23", 41.58, -93.5, 63.5));
    assertThat(reports.notes()).hasSize(notes).allMatch(note -> note.contains("not hail: 1"));
  }

  @NeedsSamples
  @Test
  void theSharedTableOfTheBureauGivesBothReports() throws IOException {
    Reports reports = read(Samples.shared("cases/inputs/tables/bureau-layout.csv"));
    assertThat(reports.all())
        .containsExactly(
            report("1", "2022-03-05T23:23", 41.58, -93.5, 63.0),
            report("2", "2022-03-05T23:24", 41.59, -93.5, 20.0));
    assertThat(reports.notes()).isEmpty();
  }

  @Test
  void theMesonetsCommasAndQuotesCostNoReport() throws IOException {
    String text =
        """
        VALID,VALID2,LAT,LON,MAG,WFO,TYPECODE,TYPETEXT,CITY,REMARK,UGC
        202203052323,2022/03/05 23:23,41.58,-93.5,2.5,DMX,H,HAIL,Lake, East,"Like eggs,IAC153
        202203052325,2022/03/05 23:25,41.9,-94.5,None,DMX,D,TSTM WND DMG,Town,A 6" limb,IAC073
        202203060105,2022/03/06 01:05,42.125,-93.25,1,DMX,H,HAIL,"Town,"Two
        lines",IAC169
        202203060110,2022/03/06 01:10,42.1
        202203060115;2022/03/06 01:15;42.1;-93.2;1;DMX;H;HAIL
        """;
    Reports reports = read(write("lsr.csv", text));
    assertThat(reports.all()).isEqualTo(TWO);
    assertThat(reports.notes())
        .satisfiesExactly(
            note -> assertThat(note).contains("not hail: 1", "lsr.csv, line 3"),
            note -> assertThat(note).contains("damaged rows: 2", "lsr.csv, line 6"));
  }

  @Test
  void theBureausCommentsRunOverLinesAndItsZerosAreUnknowns() throws IOException {
    String text =
        """
        Hail ID,Date/Time,Latitude,Longitude,Nearest town,State,Hail size,Comments,
        41,2018-12-20 06:10:00,-33.6,151.1,SOMETOWN,NSW,8,Roofs, cars
        and boats. Stones of 5, 6 and 8 cm.

        20 calls for help,
        42,2018-12-20 06:20:00,-33.7,151.2,ELSEWHERE,NSW,0,"The "big" one
        is never closed,
        43,2018-12-20 06:30:00,0.0,0.0,NOWHERE,NSW,2,,
        """;
    Reports reports = read(write("hail.csv", text));
    assertThat(reports.all())
        .containsExactly(
            report("41", "2018-12-20T06:10", -33.6, 151.1, 80.0),
            report("42", "2018-12-20T06:20", -33.7, 151.2, null));
    assertThat(reports.notes()).singleElement().asString().contains("position", "line 8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,utc_offset    | 2022-03-05 17:23,-06:00
          time,UTC offset    | 2022-03-05 17:23,-0600
          time,gmt_offset_h  | 2022-03-05 17:23,-6.0
          time,timezone      | 2022-03-05 17:23,UTC-6
          time,utc_offset    | 2022-03-06 05:08,+5:45
          time,tz,utc_offset | 2022-03-05 17:23,CST,-6
          time,utc_offset    | 2022-03-05T23:23Z,-6
          time_utc,tz        | 2022-03-05 23:23,CST
          time,tz            | 2022-03-05 23:23,
          """)
  void aRowsOffsetServesATimeThatHasNone(String names, String values) throws IOException {
    String text = names + ",lat,lon,size_mm\n" + values + ",41.58,-93.5,63.5\n";
    assertThat(read(write("a.csv", text)).all()).containsExactly(TWO.get(0));
  }

  @ParameterizedTest
  @CsvSource({
    "type,       HAIL,    TSTM WND GST, a",
    "Event type, no hail, Small hail,   b",
    "type,       W,       H,            b",
    "type,       tornado, '',           b",
    "hazard,     wind,    flood,        ''",
    "type,       hailpad, public,       ab"
  })
  void aTypeThatNamesWeatherKeepsOnlyHail(String name, String first, String second, String kept)
      throws IOException {
    String values = ",2022-03-05T23:23Z,41,-93,20,";
    String text =
        "id,time,lat,lon,size_mm," + name + "\na" + values + first + "\nb" + values + second;
    Reports reports = read(write("a.csv", text));
    assertThat(String.join("", reports.all().stream().map(GroundReport::id).toList()))
        .isEqualTo(kept);
    assertThat(reports.notes()).hasSize(kept.length() < 2 ? 1 : 0);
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
    assertThat(reports.notes()).anyMatch(note -> note.contains("position or time zone: 2"));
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
    Reports reports = read(write("today.csv", combined));
    assertThat(reports.all()).isEqualTo(TWO);
    assertThat(reports.notes()).singleElement().asString().contains("another table: 2", "line 3");
  }

  @Test
  void aFolderKeepsARepeatedReportOnceAndTheDaysBetweenItsFilesUnjudged() throws IOException {
    write("220305_rpts_hail.csv", DAILY);
    write("220305_rpts_hail (1).csv", DAILY);
    write("220307_rpts_hail.csv", DAILY.lines().findFirst().orElseThrow());
    Reports reports = read(folder);
    assertThat(reports.all()).hasSize(2);
    assertThat(reports.notes()).singleElement().asString().contains("has them too: 2");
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
    assertThat(reports.notes()).anyMatch(note -> note.contains("position or time zone: 2"));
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
          a.csv      | time,lat,lon,size_mm,utc_offset | 2022-03-05 17:23,41,-93,25,-300 | write it as -6
          a.csv      | time,lat,lon,size_mm,utc_offset | 2022-03-05 17:23,41,-93,25,5.30 | write it as -6
          a.csv      | time,lat,lon,size_mm,utc_offset | 2022-03-05 17:23,41,-93,25,     | has no value
          a.csv      | time,lat,lon,size_mm,tzoffset_s | 2022-03-05 17:23,41,-93,25,0    | name it utc_offset
          a.csv      | time,lat,lon,size_mm,offset    | 2022-03-05 17:23,41,-93,25,-6   | name it utc_offset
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
