package dev.hailmark.climate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.archive.Selection;
import dev.hailmark.climate.stats.WithoutSpark;
import dev.hailmark.events.HailScan;
import dev.hailmark.events.SwathCell;
import dev.hailmark.radar.Site;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutStormsTest {
  private static final Site SITE = new Site("IOWA", 41.6, -93.6, 300);
  private static final long NOON = Instant.parse("2021-06-30T12:00:00Z").getEpochSecond();

  /** Volumes come every five minutes from 12:00 to 14:00, with hail from 12:30 to 13:00. */
  @ParameterizedTest
  @CsvSource({
    "12:00, 14:00, ''",
    "12:25, 13:05, ''",
    "12:42, 14:00, 'first volume, at 2021-06-30T12:45:00Z. Give an earlier --from'",
    "12:00, 12:42, 'last volume, at 2021-06-30T12:40:00Z. Give a later --to'"
  })
  void hailInAVolumeAtAnEndOfThePeriodIsNamed(String from, String to, String note) {
    Selection period = Selection.parse(null, "2021-06-30T" + from, "2021-06-30T" + to, null);
    Iterator<HailScan> scans =
        LongStream.rangeClosed(0, 24)
            .map(volume -> NOON + 300 * volume)
            .filter(second -> period.includesTime(Instant.ofEpochSecond(second)))
            .mapToObj(CutStormsTest::scan)
            .iterator();

    assertThat(CutStorms.notes(scans, period, WithoutSpark.DEFAULTS.hail()))
        .hasSize(note.isEmpty() ? 0 : 1)
        .allMatch(each -> each.contains(note));
  }

  private static HailScan scan(long second) {
    List<SwathCell> hail =
        second < NOON + 1800 || second > NOON + 3600
            ? List.of()
            : List.of(new SwathCell(6580, 4320, 0, 3, 40, null, false, true, 900, second, second));
    return new HailScan(SITE, second, second + 300, NOON, "", hail);
  }
}
