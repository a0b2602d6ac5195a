package dev.hailmark.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PiecesTest {
  private static final Instant NOON = Instant.parse("2022-06-28T12:00:00Z");

  /** Each piece is {@code angle@statedSecond}, with {@code /firstRaySecond} if that differs. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          an angle comes round again | 1@0 2@30 3@60 1@90 2@120                       | 3 2
          one angle over and over    | 32@0 32@360 32@720                             | 1 1 1
          a pause                    | 1@0 2@30 3@400                                 | 2 1
          a copy                     | 1@0 2@30 2@30 3@60                             | 4
          times in coarse steps      | 5@0 1@128 2@256 3@256 5@256 1@384 2@512 3@512  | 4 4
          a shared time changes      | 2@0/60 3@0/150 4@0/280 1@300/300 2@300/360     | 3 2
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
    int[] numbers = Stream.of(piece.split("[@/]")).mapToInt(Integer::parseInt).toArray();
    Instant start = NOON.plusSeconds(numbers[numbers.length - 1]);
    return new Header(
        "SIMA",
        NOON.plusSeconds(numbers[1]),
        new Header.Piece(
            "SIMA",
            ScanMode.PPI,
            numbers[0],
            1,
            Set.copyOf(Sweep.DUAL_POL),
            start,
            start.plusSeconds(20)));
  }
}
