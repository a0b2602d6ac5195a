package dev.hailmark.climate.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.climate.KnownWeather;
import dev.hailmark.climate.KnownWeather.Radar;
import dev.hailmark.climate.KnownWeather.Shower;
import dev.hailmark.climate.KnownWeather.Volume;
import dev.hailmark.climate.output.Notes;
import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.climate.scans.VolumeCounts;
import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.MovingHail;
import dev.hailmark.events.MovingHail.Disc;
import dev.hailmark.events.TrackingRules;
import dev.hailmark.events.TrackingRules.Ground;
import dev.hailmark.product.HailSize;
import dev.hailmark.radar.Place;
import java.time.Duration;
import java.time.Instant;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A simulated June with moving storms on most days, in full and with volumes taken out. */
class UnbiasedRatesTest {
  private static final Radar RADAR = Radar.at("SIM", 35.3, -97.3, 0.3);
  private static final long JUNE = Instant.parse("2021-06-01T12:00:00Z").getEpochSecond();
  private static final int DAY = 86_400;
  private static final List<Volume> EVERY_5_MINUTES = simulate();
  private static final double FULL_RATE = run(EVERY_5_MINUTES, 15, Ground.SWATHS).rate();

  private record Run(double rate, List<String> warnings) {}

  @ParameterizedTest
  @CsvSource({
    "5, 15, false",
    "10, 15, false",
    "15, 15, false",
    "30, 15, true",
    "30, 30, true",
    "60, 15, true",
    "60, 60, true"
  })
  void aThinnedArchiveGivesTheRateOrAWarning(int minutes, int maxGapMinutes, boolean warned) {
    Run run = run(keep(second -> second % (minutes * 60L) == 0), maxGapMinutes, Ground.SWATHS);
    System.out.printf(
        Locale.ROOT,
        "One volume in %d min, --max-gap %dm: %.2f of the full rate%n",
        minutes,
        maxGapMinutes,
        run.rate() / FULL_RATE);
    if (warned) {
      assertThat(run.warnings()).anyMatch(warning -> warning.contains("thinned"));
    } else {
      assertThat(run.warnings()).isEmpty();
      assertThat(run.rate() / FULL_RATE).isBetween(0.9, 1.1);
    }
  }

  @Test
  void daysThatLackTheirQuietHalfDoNotRaiseTheRate() {
    List<Volume> halved = keep(second -> second / DAY % 2 == 0 || second % DAY < DAY / 2);

    Run run = run(halved, 15, Ground.SWATHS);
    assertThat(run.rate() / FULL_RATE).isBetween(0.9, 1.1);
    assertThat(run.warnings()).isEmpty();

    Run byTime = run(halved, 15, Ground.SCANS);
    assertThat(byTime.rate() / run(EVERY_5_MINUTES, 15, Ground.SCANS).rate())
        .isEqualTo(4 / 3.0, within(0.01));
    assertThat(byTime.warnings()).anyMatch(warning -> warning.contains("only in part"));
  }

  @Test
  void anArchiveOfAfternoonsAloneIsWarnedOf() {
    assertThat(run(keep(second -> second % DAY < DAY / 2), 15, Ground.SWATHS).warnings())
        .singleElement()
        .asString()
        .contains("only in part");
  }

  @Test
  void thinningOnlyTheQuietHoursIsNoFault() {
    Run run =
        run(
            keep(
                second ->
                    second % 3600 == 0 || (second % DAY >= 7 * 3600 && second % DAY < 12 * 3600)),
            60,
            Ground.SWATHS);
    assertThat(run).isEqualTo(new Run(FULL_RATE, List.of()));
  }

  @Test
  void daysAreCountedByTheSizeOfTheirLargestHail() {
    Place town = new Place(35.25, -97.25);
    List<Shower> showers = new ArrayList<>();
    float[] sizesMm = {19.9f, 20, 35, 50, Float.NaN};
    for (int day = 0; day < sizesMm.length; day++) {
      Instant start = Instant.ofEpochSecond(JUNE + (long) day * DAY);
      Shower rain = Shower.rain(start, Duration.ofMinutes(20), town, 5);
      showers.add(rain.withHail(1, sizesMm[day], HailSize.SMALL));
      // MESH without hail near the surface gives no size.
      showers.add(
          Shower.rain(start.plusSeconds(7200), rain.length(), town, 5).withHail(0, 70, null));
    }
    Duration step = Duration.ofMinutes(10);
    List<Volume> volumes =
        new KnownWeather(showers)
            .scan(
                RADAR,
                Instant.ofEpochSecond(JUNE),
                Instant.ofEpochSecond(JUNE + 10 * DAY),
                step,
                step);

    PeriodSummary june =
        new WithoutSpark(WithoutSpark.DEFAULTS, volumes).at(town, Period.Grouping.BY_MONTH).get(0);

    assertThat(june.seen().days).isEqualTo(new DayCounts(5, 2, 3, 2, 1, 1));
    assertThat(june.seen().maxSizeMm).isEqualTo(50);
    assertThat(june.rates().daysOf(DayKind.FROM_30_MM).estimate()).isEqualTo(6, within(1e-9));
  }

  /** Each day's two storms form between 20 and 22 UTC. The same day comes twice in a row. */
  private static List<Volume> simulate() {
    List<Volume> volumes = new ArrayList<>();
    for (int day = 0; day < 30; day++) {
      SplittableRandom random = new SplittableRandom(day / 2);
      List<Disc> discs = new ArrayList<>();
      for (int storm = 0; storm < 2; storm++) {
        long start = JUNE + (long) day * DAY + 8 * 3600 + random.nextInt(7200);
        double heading = random.nextDouble(50, 110);
        Place origin =
            Place.of(RADAR.site())
                .travel(0, random.nextDouble(-25_000, 25_000))
                .travel(heading + 180, 55_000);
        double speed = random.nextDouble(15, 25);
        discs.add(new Disc(origin, start, start + (long) (110_000 / speed), heading, speed, 3, 30));
      }
      for (int second = 0; second < DAY; second += 300) {
        volumes.add(MovingHail.volume(discs, RADAR, JUNE + (long) day * DAY + second));
      }
    }
    return volumes;
  }

  private static List<Volume> keep(LongPredicate sinceJune) {
    return EVERY_5_MINUTES.stream()
        .filter(volume -> sinceJune.test(volume.time().getEpochSecond() - JUNE))
        .toList();
  }

  private static Run run(List<Volume> volumes, int maxGapMinutes, Ground ground) {
    CountingRules rules =
        new CountingRules(
            new HailRules(
                150,
                Duration.ofMinutes(maxGapMinutes),
                new HailCalendar(12, Set.of(Month.JUNE)),
                new TrackingRules(1, ground, ground.usualEvents()),
                HailDefinition.DEFAULT),
            AnalysisGrid.ofDegrees(0.1),
            0.25,
            List.of());
    WithoutSpark result = new WithoutSpark(rules, volumes);
    List<CellSummary> cells = result.cells(Period.Grouping.OVERALL);
    return new Run(
        cells.stream()
            .mapToDouble(
                cell ->
                    cell.summary().rates() == null
                        ? Double.NaN
                        : cell.summary().rates().daysOf(DayKind.HAIL).estimate())
            .average()
            .orElseThrow(),
        Notes.caveats(
                rules, new VolumeCounts(Map.of()), List.of(result.onlySite().overview()), cells)
            .stream()
            .filter(note -> note.startsWith("Warning"))
            .toList());
  }
}
