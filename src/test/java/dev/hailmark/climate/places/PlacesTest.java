package dev.hailmark.climate.places;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.radar.Place;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.text.LeftOut;
import dev.hailmark.text.SavedForms;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PlacesTest {
  @TempDir Path folder;
  private final LeftOut leftOut = new LeftOut();

  static Stream<Named<byte[]>> files() {
    return SavedForms.of("policy_no,longitude,latitude\n007,-93.55,41.58\n,266.75,42.125\n");
  }

  @ParameterizedTest
  @MethodSource("files")
  void placesAreTheSameHoweverTheyWereSaved(byte[] content) throws IOException {
    Places places = read(content);
    assertThat(places.size()).isEqualTo(2);
    assertThat(List.of(places.id(0), places.id(1))).containsExactly("007", "2");
    assertThat(List.of(places.at(0), places.at(1)))
        .containsExactly(new Place(41.58, -93.55), new Place(42.125, -93.25));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lat,lon         | -93.5,41.6          | outside -90 to 90
          x,y             | 41.6,-93.5          | the columns lat and lon
          lat,lon         | ''                  | no place follows
          lat,lon         | 41.6,               | lon
          id,lat,lon      | ID,,                | line 2: has no value
          id,lat,lon      | '# a,1,2'           | makes them comments
          lat,lon         | 1,2~lon,lat~3,4     | line 3: is a second header
          lat,lon         | 1,2~# lon,lat~3,4   | line 3: is a second header
          lat,lon,id,note | 1,2,a,"open~3,4,b   | line 2: a quote is left open
          lat,lon,id,note | 1,2,a,"open~3,4     | line 2: a quote is left open
          """)
  void aDoubtfulFileIsRefusedWithItsCause(String header, String row, String cause) {
    assertThatThrownBy(
            () ->
                read(
                    (header + "\n" + row.replace('~', '\n') + "\n")
                        .getBytes(StandardCharsets.UTF_8)))
        .hasMessageContainingAll("places.csv", cause);
  }

  @NeedsSamples
  @Test
  void theSharedTablesLoseNoPlace() throws IOException {
    Path tables = Samples.shared("cases/inputs/tables");
    assertThat(ids(read(Files.readAllBytes(tables.resolve("places-with-id-as-a-value.csv")))))
        .containsExactly("IA", "ID", "IL", "IN");
    assertThat(ids(read(Files.readAllBytes(tables.resolve("places-with-hash.csv")))))
        .containsExactly("#12 Example St", "14 Example St");
    assertThat(leftOut.notes()).isEmpty();
  }

  /** A tilde ends a line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name,lat,lon~Name,1,2~b,3,4                      | Name b  |
          name,kind,lat,lon~name,kind,1,2~b,shed,3,4       | name b  |
          id,lat,lon~#7,1,2~#A-8,3,4                       | #7 #A-8 |
          owner,lat,lon~#7,1,2~b,3,4                       | 1 2     |
          '#,lat,lon~1,1,2~#,lat,lon~2,3,4'                | 1 2     |
          '# id,lat,lon~a,1,2~# id,lat,lon~b,3,4'          | a b     |
          '# has: id, lat, lon~lat,lon,id~1,2,a'           | a       |
          '# one~id,lat,lon~a,1,2~# "two~ID,Lat,Lon~b,3,4' | a b     |
          lat,lon,id,address~1,2,a,"1 Rd~Ames, 50010"      | a       |
          id,lat,lon~# a,1,2~b,3,4~# c,5,6                 | b       | comments: 2 (first:
          lat,lon~#1,2~3,4                                 | 1       | comments: 1 (
          id,lat,lon~#7,,~b,3,4                            | b       | places.csv, line 2
          a,1,2~id,lat,lon~b,3,4                           | b       | above the header
          id,lat,lon~a,1,2~id,lat,x~b,3,4~id,lat,lon~c,5,6 | a c     | places.csv, line 4
          """)
  void aRowIsReadOrCounted(String lines, String ids, String note) throws IOException {
    assertThat(ids(read(lines.replace('~', '\n').getBytes(StandardCharsets.UTF_8))))
        .containsExactly(ids.split(" "));
    if (note == null) {
      assertThat(leftOut.notes()).isEmpty();
    } else {
      assertThat(leftOut.notes()).singleElement().asString().contains(note);
    }
  }

  @Test
  void otherColumnsStayTextAndADateOfLossIsRead() throws IOException {
    Places places =
        readDated(
            "id,zip,lat,lon,Date of loss,notes\na,00501,1,2,24.03.2023,roof, car\nb,NA,3,4,,\n",
            null);

    assertThat(places.columnNames()).containsExactly("zip", "Date of loss", "notes");
    assertThat(IntStream.range(0, 6).mapToObj(at -> places.text(at / 3, at % 3)))
        .containsExactly("00501", "24.03.2023", "roof, car", "NA", null, null);
    assertThat(places.lossDate(0)).isEqualTo("2023-03-24");
    assertThat(places.lossDate(1)).isNull();
  }

  @Test
  void anotherColumnHoldsTheDateOnlyIfItIsNamed() throws IOException {
    String table = "lat,lon,date,loss_date\n1,2,2023-03-24,03/04/2023\n";

    assertThat(readDated(table, "Date").lossDate(0)).isEqualTo("2023-03-24");
    assertThat(readDated(table, "none").lossDate(0)).isNull();
    assertThatThrownBy(() -> readDated(table, null)).hasMessageContainingAll("line 2", "ambiguous");
    assertThatThrownBy(() -> readDated(table, "day")).hasMessageContaining("no column \"day\"");
  }

  private Places readDated(String content, String dateColumn) throws IOException {
    Path file = Files.writeString(folder.resolve("places.csv"), content);
    return Places.readDated(new LocalFiles().open(file.toString()), dateColumn, leftOut);
  }

  private static List<String> ids(Places places) {
    return IntStream.range(0, places.size()).mapToObj(places::id).toList();
  }

  private Places read(byte[] content) throws IOException {
    return Places.read(
        new LocalFiles().open(Files.write(folder.resolve("places.csv"), content).toString()),
        leftOut);
  }
}
