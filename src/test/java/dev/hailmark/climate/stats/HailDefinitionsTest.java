package dev.hailmark.climate.stats;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.climate.KnownWeather;
import dev.hailmark.climate.KnownWeather.Radar;
import dev.hailmark.climate.KnownWeather.Shower;
import dev.hailmark.climate.KnownWeather.Volume;
import dev.hailmark.events.CellEvidence;
import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.events.HailEvent;
import dev.hailmark.events.MovingHail;
import dev.hailmark.events.MovingHail.Disc;
import dev.hailmark.events.SwathCell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.HailSize;
import dev.hailmark.product.MeshFit;
import dev.hailmark.radar.Place;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up columns, whose days and sizes are known under every definition. */
class HailDefinitionsTest {
  private static final Radar RADAR = Radar.at("SIM", 35.5, -97.5, 0.5);
  private static final Place TOWN = new Place(35.25, -97.25);
  private static final Instant JUNE = Instant.parse("2021-06-01T20:00:00Z");
  private static final float NO_MESH = Float.NaN;

  /**
   * One day of hail under a strong column, two under a weak one, four of a strong column over rain,
   * and one of hail whose column was not seen.
   */
  private static final List<Shower> EIGHT_DAYS =
      List.of(
          day(0, 1, 50.8f),
          day(1, 1, 12.7f),
          day(2, 1, 12.7f),
          day(3, 0, 35),
          day(4, 0, 35),
          day(5, 0, 35),
          day(6, 0, 35),
          day(7, 1, NO_MESH));

  @ParameterizedTest
  @CsvSource({
    "CLASSES, WITT, 29, 4, 1",
    "MESH, WITT, 29, 5, 5",
    "BOTH, WITT, 29, 1, 1",
    "MESH, WITT, 12.7, 7, 5",
    "BOTH, WITT, 10, 3, 1",
    "MESH, WITT, 40, 1, 1",
    // 12.7 mm is an index of 25: 29.3 and 43.8 mm. 35 mm is 190: 44.5 and 67.4 mm.
    "MESH, P75, 29, 7, 5",
    "MESH, P75, 45, 1, 1",
    "BOTH, P95, 43, 3, 1",
    "MESH, P95, 64, 5, 5"
  })
  void eachDefinitionGivesItsKnownDays(
      HailBy by, MeshFit fit, double minMeshMm, int days, int severeDays) {
    WithoutSpark result = run(new HailDefinition(by, fit, minMeshMm, fit.severeMm()), EIGHT_DAYS);

    assertThat(List.of(result.seenAt(TOWN).days, result.onlySite().overview().total().days))
        .allSatisfy(
            counts ->
                assertThat(List.of(counts.hail(), counts.severe()))
                    .containsExactly(days, severeDays));
    assertThat(result.events()).hasSize(days).filteredOn(HailEvent::severe).hasSize(severeDays);
  }

  @ParameterizedTest
  @EnumSource(HailBy.class)
  void theAgreementIsTheSameUnderEveryDefinition(HailBy by) {
    RunningTotals seen = run(HailDefinition.DEFAULT.by(by), EIGHT_DAYS).seenAt(TOWN);

    assertThat(List.of(seen.agreedDays, seen.classesOnlyDays, seen.meshOnlyDays))
        .containsExactly(1, 3, 4);
  }

  @Test
  void theAgreementCountsTheGroundBetweenScansByBoth() {
    long start = JUNE.getEpochSecond();
    List<Disc> storm =
        List.of(new Disc(new Place(35.25, -97.85), start, start + 2400, 90, 18, 3, 40));
    List<Volume> volumes =
        IntStream.range(0, 5)
            .mapToObj(scan -> MovingHail.volume(storm, RADAR, start + 600L * scan))
            .toList();
    WithoutSpark result = new WithoutSpark(WithoutSpark.rules(0.02, 12), volumes);

    for (int column = CellGrid.column(-97.85); column < CellGrid.column(-97.4); column++) {
      assertThat(result.seenAt(new Place(35.25, CellGrid.lonDeg(column))).agreedDays).isEqualTo(1);
    }
  }

  /** At an index of 100. */
  @ParameterizedTest
  @CsvSource({"WITT, 25.4", "P75, 38.98", "P95, 58.82"})
  void eachFitGivesItsKnownSize(MeshFit fit, float sizeMm) {
    RunningTotals seen =
        run(HailDefinition.usual(HailBy.CLASSES, fit), List.of(day(0, 1, 25.4f))).seenAt(TOWN);

    assertThat(seen.maxSizeMm).isEqualTo(sizeMm, within(0.01f));
    assertThat(seen.maxMeshMm).isEqualTo(sizeMm, within(0.01f));
  }

  /** A row of cells is 2.2 km high, and a column here 1.8 km wide. */
  @ParameterizedTest
  @CsvSource({"2, 0, 45", "-2, 1, 45", "0, -2, 45", "3, 0, 5", "0, 3, 5", "2, 2, 5"})
  void hailTakesItsSizeFromALeaningCoreButNotFromAnotherStorm(int north, int east, float sizeMm) {
    List<CellEvidence> cells = List.of(cell(0, 0, 50, 2, 5, 5), cell(north, east, 50, 0, 45, 45));

    assertThat(HailDefinition.DEFAULT.hailOf(0, cells, 150))
        .extracting(SwathCell::meshMm)
        .containsExactly(sizeMm);
    assertThat(HailDefinition.DEFAULT.by(HailBy.BOTH).hailOf(0, cells, 150))
        .hasSize(sizeMm > 29 ? 1 : 0);
    assertThat(HailDefinition.DEFAULT.by(HailBy.MESH).hailOf(0, cells, 150))
        .extracting(SwathCell::key)
        .containsExactly(cells.get(1).key());
  }

  @ParameterizedTest
  @CsvSource({"0, 20 35 50 35 20", "2, 20 20 35 35 50"})
  void aCoresSizeFallsOnAsManyCellsAsItCoversAloft(int leanCells, String sizesMm) {
    float[] aloftMm = {20, 35, 50, 35, 20};
    List<CellEvidence> cells = new ArrayList<>();
    for (int north = 0; north < aloftMm.length + leanCells; north++) {
      float meshMm = north < leanCells ? north : aloftMm[north - leanCells];
      cells.add(cell(north, 0, 50, north < aloftMm.length ? 2 : 0, meshMm, meshMm));
    }

    assertThat(HailDefinition.DEFAULT.hailOf(0, cells, 150))
        .extracting(hail -> Integer.toString(Math.round(hail.meshMm())))
        .containsExactly(sizesMm.split(" ", -1));
  }

  @Test
  void aCoreBeyondTheRangeOrSeenInPartStillGivesItsSize() {
    List<CellEvidence> cells = List.of(cell(0, 0, 149, 2, 5, 5), cell(1, 0, 151, 0, NO_MESH, 53));

    assertThat(HailDefinition.DEFAULT.hailOf(0, cells, 150))
        .singleElement()
        .satisfies(
            hail ->
                assertThat(List.of(hail.meshMm(), hail.seenInPart())).containsExactly(53f, true));
  }

  @ParameterizedTest
  @CsvSource({
    // MESH and its lower bound, the size class, the fit and its threshold.
    "29, 29, SMALL, WITT, 29, true", "28, 28, GIANT, WITT, 29, false",
        "NaN, 30, SMALL, WITT, 29, true",
    "NaN, 12, SMALL, WITT, 29, false", "NaN, 12, LARGE, WITT, 29, true",
        "NaN, 0, LARGE, P95, 64, true",
    "NaN, 12, LARGE, WITT, 40, false", "NaN, 12, GIANT, WITT, 40, true"
  })
  void hailIsSevereIfItIsKnownToReachTheThreshold(
      float meshMm,
      float atLeastMm,
      HailSize sizeClass,
      MeshFit fit,
      double severeMm,
      boolean severe) {
    CellEvidence cell = CellEvidence.of(6000, 4000, 50, 900, 2, sizeClass, meshMm, atLeastMm);

    assertThat(new HailDefinition(HailBy.CLASSES, fit, 1, severeMm).hailOf(0, List.of(cell), 150))
        .extracting(SwathCell::severe)
        .containsExactly(severe);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.05, 0.1, 0.25, 0.5, 1})
  void aSitesDaysDoNotDependOnTheCellSize(double sizeDeg) {
    Radar sector = new Radar(RADAR.site(), Radar.at("", 35.25, -97.25, 0.03).footprint());
    List<Volume> volumes = new ArrayList<>();
    // One core of 1.2 km2, astride a corner of most grids.
    volumes.add(
        volume(
            RADAR,
            0,
            speck(35.49, -97.51, 0.3f, 10),
            speck(35.49, -97.49, 0.3f, 10),
            speck(35.51, -97.51, 0.3f, 10),
            speck(35.51, -97.49, 0.3f, 10)));
    // Specks far apart, which a large cell would add up.
    volumes.add(volume(RADAR, 1, speck(35.05, -97.45, 0.6f, 40), speck(35.21, -97.29, 0.6f, 40)));
    // Small hail, and in the same large cell another storm's column.
    volumes.add(volume(RADAR, 2, speck(35.05, -97.45, 2, 10), speck(35.21, -97.29, 0, 60)));
    // Severe hail in a scan that shows half of no large cell.
    volumes.add(volume(sector, 3, speck(35.25, -97.25, 2, 40)));

    DayCounts days =
        new WithoutSpark(WithoutSpark.rules(sizeDeg, 12), volumes)
            .onlySite()
            .overview()
            .total()
            .days;

    assertThat(List.of(days.hail(), days.severe())).containsExactly(3, 1);
  }

  private static Shower day(int day, float hailKm2, float meshMm) {
    return Shower.rain(JUNE.plus(ofDays(day)), ofMinutes(10), TOWN, 20)
        .withHail(hailKm2, meshMm, hailKm2 > 0 ? HailSize.SMALL : null);
  }

  private static Shower speck(double latDeg, double lonDeg, float hailKm2, float meshMm) {
    return Shower.rain(JUNE, ofDays(9), new Place(latDeg, lonDeg), 20)
        .wide(0.02)
        .withHail(hailKm2, meshMm, null);
  }

  private static Volume volume(Radar radar, int day, Shower... showers) {
    Instant time = JUNE.plus(ofDays(day));
    return new KnownWeather(List.of(showers))
        .scan(radar, time, time.plusSeconds(1), ofDays(1), ofDays(1))
        .get(0);
  }

  private static CellEvidence cell(
      int north, int east, float rangeKm, float hailKm2, float meshMm, float atLeastMm) {
    return CellEvidence.of(
        CellGrid.row(TOWN.latDeg()) + north,
        CellGrid.column(TOWN.lonDeg()) + east,
        rangeKm,
        900,
        hailKm2,
        null,
        meshMm,
        atLeastMm);
  }

  private static WithoutSpark run(HailDefinition definition, List<Shower> showers) {
    return new WithoutSpark(
        WithoutSpark.rules(0.1, 12, definition),
        new KnownWeather(showers)
            .scan(RADAR, JUNE, JUNE.plus(ofDays(8)), ofMinutes(1430), ofMinutes(5)));
  }
}
