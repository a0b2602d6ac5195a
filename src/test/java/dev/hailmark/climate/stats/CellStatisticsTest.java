package dev.hailmark.climate.stats;

import static dev.hailmark.climate.stats.WithoutSpark.DEFAULTS;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hailmark.climate.KnownWeather;
import dev.hailmark.climate.KnownWeather.Radar;
import dev.hailmark.climate.KnownWeather.Shower;
import dev.hailmark.climate.KnownWeather.Volume;
import dev.hailmark.product.HailSize;
import dev.hailmark.radar.Place;
import dev.hailmark.store.weights.TimeWeights;
import java.time.Duration;
import java.time.Instant;
import java.time.Month;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellStatisticsTest {
  private static final Place TOWN = new Place(35.25, -97.25);
  private static final Radar NEAR = Radar.at("NEAR", 35.3, -97.3, 0.1);
  private static final Radar FAR = Radar.at("FAR", 35.4, -97.4, 0.3);
  private static final Instant JUNE = Instant.parse("2021-06-01T12:00:00Z");
  private static final Instant MID_JUNE = JUNE.plus(ofDays(15));
  private static final Instant JULY = JUNE.plus(ofDays(30));
  private static final Duration SLOW = ofMinutes(10);

  /** Every third day, 97 minutes of hail and 12 mm/h that start and end between scans. */
  private static final KnownWeather STORMY =
      new KnownWeather(
          IntStream.range(0, 10)
              .mapToObj(i -> JUNE.plus(ofDays(3L * i)).plus(ofMinutes(481 + 7L * i)))
              .map(
                  start ->
                      Shower.rain(start, ofMinutes(97), TOWN, 12)
                          .withHail(0.2f, 20, HailSize.SMALL))
              .toList());

  private static final double TRUE_RAIN_MM = 10 * 12 * 97 / 60.0;

  @ParameterizedTest
  @ValueSource(ints = {10, 5, 2})
  void scanningFasterInStormsChangesNothing(int stormMinutes) {
    PeriodSummary june = june(STORMY.scan(NEAR, JUNE, JULY, SLOW, ofMinutes(stormMinutes)));

    assertThat(june.seen().days.hail()).isEqualTo(10);
    assertThat(june.seen().observedHours()).isEqualTo(720, within(0.01));
    assertThat(june.seen().hailHours()).isCloseTo(970 / 60.0, withinPercentage(5));
    assertThat(june.seen().wetHours()).isCloseTo(970 / 60.0, withinPercentage(5));
    assertThat(june.seen().classSeconds[1]).isCloseTo(970 * 60, withinPercentage(5));
    assertTrueRates(june);
  }

  @Test
  void anOutageIsUnobservedAndNotDry() {
    PeriodSummary june = june(STORMY.scan(NEAR, JUNE, MID_JUNE, SLOW, SLOW));

    assertThat(june.seen().days.hail()).isEqualTo(5);
    assertThat(june.seen().observedHours()).isEqualTo(360);
    assertTrueRates(june);
  }

  @Test
  void aSecondRadarAddsNothingTwice() {
    PeriodSummary june =
        june(
            both(
                STORMY.scan(NEAR, JUNE, JULY, SLOW, SLOW),
                STORMY.scan(FAR, JUNE.plusSeconds(137), JULY, ofMinutes(6), ofMinutes(4))));

    assertThat(june.seen().days.hail()).isEqualTo(10);
    assertThat(june.seen().observedHours()).isEqualTo(720);
    assertTrueRates(june);
  }

  @Test
  void theHigherBeamServesOnlyWhileTheLowerIsOut() {
    Instant end = JUNE.plus(ofHours(4));
    KnownWeather low = new KnownWeather(List.of(Shower.rain(JUNE, ofHours(4), TOWN, 10)));
    KnownWeather high = new KnownWeather(List.of(Shower.rain(JUNE, ofHours(4), TOWN, 1)));

    RunningTotals seen =
        june(both(
                low.scan(NEAR, JUNE, JUNE.plus(ofHours(1)), SLOW, SLOW),
                high.scan(FAR, JUNE, end, SLOW, SLOW)))
            .seen();

    assertThat(seen.rainMm).isEqualTo(10 + 3, within(1e-6));
    assertThat(seen.observedHours()).isEqualTo(4);
    // 300 m + r tan(0.5 degrees) + r * r / (2 * 8,495 km), at 7.18 km and 21.53 km.
    assertThat(seen.beamHeightM()).isEqualTo((365.7 + 3 * 515.2) / 4, within(1.0));
  }

  @Test
  void anUnscannedSectorIsUnobserved() {
    Radar northOnly = new Radar(NEAR.site(), Radar.at("", 35.4, -97.3, 0.1).footprint());
    Instant later = JUNE.plus(ofHours(1));

    WithoutSpark result =
        new WithoutSpark(
            DEFAULTS,
            both(
                STORMY.scan(NEAR, JUNE, later, SLOW, SLOW),
                STORMY.scan(northOnly, later, later.plus(ofHours(2)), SLOW, SLOW)));

    assertThat(result.seenAt(TOWN).observedHours()).isEqualTo(1);
    assertThat(result.seenAt(new Place(35.35, -97.25)).observedHours()).isEqualTo(3);
  }

  @Test
  void tooShortARecordHasCountsButNoRates() {
    PeriodSummary june = june(STORMY.scan(NEAR, JUNE, JUNE.plus(ofDays(7)), SLOW, SLOW));

    assertThat(june.seen().days.hail()).isEqualTo(3);
    assertThat(june.rates()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"12, 1", "0, 2", "23, 1"})
  void aDayStartsAtTheChosenHour(int dayStartHour, int hailDays) {
    Instant evening = Instant.parse("2021-06-10T23:30:00Z");
    Shower storm = Shower.rain(evening, ofHours(1), TOWN, 5).withHail(1, 20, HailSize.SMALL);

    assertThat(run(WithoutSpark.rules(0.1, dayStartHour), storm).seenAt(TOWN).days.hail())
        .isEqualTo(hailDays);
  }

  @Test
  void decemberBelongsToTheNextWinterAndAVolumeIsSplitAtTheMonthsEnd() {
    Shower rain = Shower.rain(Instant.parse("2021-12-01T11:35:00Z"), ofHours(1), TOWN, 6);

    assertThat(run(DEFAULTS, rain).at(TOWN, Period.Grouping.BY_YEAR_SEASON))
        .extracting(
            each -> each.period().year(),
            each -> each.period().season(),
            each -> each.seen().observedSeconds)
        .containsExactly(
            tuple(2021, Period.Season.SON, 25 * 60L), tuple(2022, Period.Season.DJF, 35 * 60L));
  }

  @ParameterizedTest
  @CsvSource({
    // Hail in each of 25 stored cells, MESH, size class; then hail days and severe days.
    "0.04, 29, SMALL, 1, 1",
    "0.039, 50, GIANT, 0, 0",
    "0, 60, , 0, 0",
    "1, 28.9, LARGE, 1, 0",
    "1, NaN, LARGE, 1, 1",
    "1, NaN, SMALL, 1, 0"
  })
  void hailNeedsAreaNearTheSurfaceAndSevereHailNeedsSize(
      float areaKm2, float meshMm, HailSize size, int days, int severeDays) {
    RunningTotals seen =
        run(DEFAULTS, Shower.rain(JUNE, SLOW, TOWN, 5).withHail(areaKm2, meshMm, size))
            .seenAt(TOWN);

    assertThat(seen.days.hail()).isEqualTo(days);
    assertThat(seen.days.severe()).isEqualTo(severeDays);
    assertThat(Float.valueOf(seen.maxMeshMm)).isEqualTo(Float.valueOf(meshMm));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.03, 0.05, 0.1, 0.25, 0.5})
  void everyCellSizeKeepsTheWaterAndLeavesNoStripes(double sizeDeg) {
    Radar radar = Radar.at("WIDE", 35.5, -97.5, 0.5);
    CountingRules rules = WithoutSpark.rules(sizeDeg, 12);
    Shower small = Shower.rain(JUNE, ofHours(1), TOWN, 8);

    assertThat(run(rules, radar, small.wide(5)).cells(Period.Grouping.OVERALL))
        .isNotEmpty()
        .allSatisfy(cell -> assertThat(cell.summary().seen().rainMm).isEqualTo(8, within(1e-4)));
    assertThat(
            run(rules, radar, small).cells(Period.Grouping.OVERALL).stream()
                .mapToDouble(cell -> cell.summary().seen().rainMm * sizeDeg * sizeDeg)
                .sum())
        .isEqualTo(8 * 0.1 * 0.1, within(1e-6));
  }

  @Test
  void theRangeLimitIsACircleAlsoOnTheDateLineInTheSouth() {
    Radar fiji = Radar.at("FIJI", -17, 179.8, 2);

    WithoutSpark result =
        run(DEFAULTS, fiji, Shower.rain(JUNE, ofHours(1), new Place(-17.05, -179.95), 4));

    double cellKm2 = 11.119 * 11.119 * Math.cos(Math.toRadians(17));
    assertThat(result.cells(Period.Grouping.OVERALL).size() * cellKm2)
        .isCloseTo(Math.PI * 150 * 150, withinPercentage(2));
    assertThat(result.seenAt(new Place(-17.05, -179.95)).rainMm).isEqualTo(4, within(1e-6));
    assertThat(result.seenAt(new Place(-17.05, 179.95)).rainMm).isZero();
  }

  @Test
  void aSitesCyclesAreWeightedByTime() {
    Instant start = Instant.parse("2021-06-02T20:00:00Z");
    KnownWeather weather =
        new KnownWeather(
            List.of(Shower.rain(start, ofMinutes(30), TOWN, 12).withHail(1, 40, HailSize.LARGE)));

    SiteHistory.Overview site =
        new WithoutSpark(
                DEFAULTS, weather.scan(NEAR, JUNE, JUNE.plus(ofDays(2)), SLOW, ofMinutes(2)))
            .onlySite()
            .overview();

    assertThat(site.hours().get(20).observedHours()).isEqualTo(2);
    assertThat(site.hours().get(20).hailHours()).isEqualTo(0.5);
    assertThat(site.hours().get(21).hailHours()).isZero();
    assertThat(site.total().rainMm).as("one of four cells is wet").isEqualTo(6 / 4.0, within(1e-6));
    assertThat(site.total().days.severe()).isEqualTo(1);
    assertThat(site.cappedVolumes()).isZero();
  }

  @Test
  void aVolumeBeforeAGapKeepsThePaceAndALoneOneGetsTheCap() {
    assertThat(TimeWeights.seconds(new long[] {0, 300, 1200, 1440, 9000, 20_000}, ofMinutes(15)))
        .containsExactly(300, 900, 240, 240, 900, 900);
  }

  private static void assertTrueRates(PeriodSummary june) {
    assertThat(june.rates().daysOf(DayKind.HAIL).estimate()).isEqualTo(10, within(1e-3));
    assertThat(june.rates().rainMm()).isCloseTo(TRUE_RAIN_MM, withinPercentage(5));
  }

  private static PeriodSummary june(List<Volume> volumes) {
    PeriodSummary first =
        new WithoutSpark(DEFAULTS, volumes).at(TOWN, Period.Grouping.BY_MONTH).get(0);
    assertThat(first.period().month()).isEqualTo(Month.JUNE);
    return first;
  }

  private static WithoutSpark run(CountingRules rules, Shower shower) {
    return run(rules, NEAR, shower);
  }

  private static WithoutSpark run(CountingRules rules, Radar radar, Shower shower) {
    Instant end = shower.start().plus(shower.length());
    return new WithoutSpark(
        rules, new KnownWeather(List.of(shower)).scan(radar, shower.start(), end, SLOW, SLOW));
  }

  private static List<Volume> both(List<Volume> one, List<Volume> other) {
    return Stream.concat(one.stream(), other.stream()).toList();
  }
}
