package dev.hailmark.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.format.pieces.Pieces;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.storage.Json;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PiecesTest {
  private static final Instant NOON = Instant.parse("2022-06-28T12:00:00Z");

  /**
   * Each piece is {@code angles@statedSecond}, with {@code /firstRaySecond} if that differs. A
   * sweep takes 20 s.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          an angle comes round again | 1@0 2@30 3@60 1@90 2@120                       | 3 2
          one angle over and over    | 32@0 32@360 32@720                             | 1 1 1
          a pause                    | 1@0 2@30 3@400                                 | 2 1
          a copy                     | 1@0 2@30 2@30 3@60                             | 4
          times in coarse steps      | 5@0 1@128 2@256 3@256 5@256 1@384 2@512 3@512  | 1 4 3
          beginning in mid-cycle     | 3@0 4@30 1@60 2@90 3@120 4@150 1@180           | 2 4 1
          the same, for under a cycle | 4@0 1@30 2@60                                 | 1 2
          the same, from the top down | 2@0 1@30 4@60 3@90 2@120 1@150 4@180          | 2 4 1
          the same, down and then up | 1@0 6@30 9@60 3@90 2@120 1@150 6@180 9@210     | 3 5
          down and then up, in part  | 3@0 2@30 1@60 6@90                             | 4
          a lowest sweep is lost     | 1@0 2@30 3@60 2@120 3@150 1@180 2@210 3@240    | 3 2 3
          the top one, and then no top | 4@0 1@30 2@60 3@90 1@150 2@180                | 1 3 2
          the lowest last, and a rest | 2@0 3@30 1@60 2@180 3@210 1@240 2@360         | 3 3 1
          a shared time changes      | 2@0/60 3@0/150 4@0/280 1@300/300 2@300/360     | 3 2
          sub-volumes of one time    | 1,2@0 4,6@0/40 1,2@300 4,6@300/340             | 2 2
          sub-volumes of their own   | 1,2@0 4,6@40 1,2@80 4,6@120                    | 2 2
          three, interleaved         | 1,4@0 2,6@40 3,9@80 1,4@120                    | 3 1
          meeting at one angle       | 1,2,3@0 3,5,7@60 1,2,3@120                     | 2 1
          a sweep on top             | 1,2,3@0 9@60 1,2,3@120                         | 2 1
          from the top down          | 6,4@0 2,1@40 6,4@80 2,1@120                    | 2 2
          starting with the high one | 4,6@40 1,2@80 4,6@120 1,2@160 4,6@200          | 1 2 2
          high ones first            | 4,6@0 1,2@40 4,6@150 1,2@190                   | 2 2
          a low one is lost          | 1,2@0 4,6@40 4,6@160 1,2@240 4,6@280           | 2 1 2
          whole volumes              | 1,2,3@0 1,2,3@60 1,4,5@120                     | 1 1 1
          copies of a whole volume   | 1,2,3@0 1,2,3@0                                | 1 1
          a whole one and its halves | 1,2,4,6@0 1,2@0 4,6@40                         | 3
          one time, other sweeps     | 1,2@0 1,2@0/100                                | 2
          """)
  void volumesEnd(String when, String pieces, String sizes) {
    Iterator<List<Header>> volumes =
        Pieces.group(
            Stream.of(pieces.split(" ")).map(PiecesTest::header).iterator(), header -> header);

    List<String> found = new ArrayList<>();
    volumes.forEachRemaining(volume -> found.add(Integer.toString(volume.size())));
    assertThat(String.join(" ", found)).as(when).isEqualTo(sizes);
  }

  private static Header header(String piece) {
    String[] parts = piece.split("[@/]", -1);
    Instant start = NOON.plusSeconds(Integer.parseInt(parts[parts.length - 1]));
    List<Header.SweepMark> cuts = new ArrayList<>();
    for (String angle : parts[0].split(",", -1)) {
      cuts.add(
          new Header.SweepMark(
              ScanMode.PPI,
              Integer.parseInt(angle),
              start.plusSeconds(20L * cuts.size()),
              Set.copyOf(Sweep.DUAL_POL)));
    }
    return new Header(
        "SIMA",
        NOON.plusSeconds(Integer.parseInt(parts[1])),
        new Header.Piece("SIMA", cuts, start.plusSeconds(20L * cuts.size()), null));
  }

  @Test
  void headersAreReadAsTheyWereWrittenAndAsStoreFormat1WroteThem() {
    String old =
        """
    {"site":"SIMA","time":"2022-06-28T12:00:00Z","piece":{"station":"SIMA","mode":"PPI",
    "fixedAngleDeg":3.0,"sweeps":1,"quantities":["ZH","ZDR","PHIDP","RHOHV"],
    "startTime":"2022-06-28T12:00:00Z","endTime":"2022-06-28T12:00:20Z"}}""";
    Header today = header("1,2@0").inCycle(NOON);

    assertThat(Json.read(old.getBytes(StandardCharsets.UTF_8), Header.class))
        .contains(header("3@0"));
    assertThat(Json.read(Json.write(today), Header.class)).contains(today);
  }
}
