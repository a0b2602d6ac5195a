package dev.hailmark.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hailmark.RealCase;
import dev.hailmark.SyntheticSweep;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.pipeline.ClassifiedVolume;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.QualityFlag;
import dev.hailmark.radar.Sweep;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated columns over one sector, whose hail at the ground is known. */
class GroundHailTest {
  private static final double FREEZING_M = 4000;
  private static final SyntheticSweep.Echo RAIN = new SyntheticSweep.Echo(33, 1, 0, 0.99);
  private static final SyntheticSweep.Echo HEAVY_RAIN = new SyntheticSweep.Echo(48, 2.2, 0, 0.99);
  private static final SyntheticSweep.Echo HAIL = new SyntheticSweep.Echo(62, 0.8, 0, 0.93);
  private static final double[] ELEVATIONS_DEG = {0.5, 1.3, 2.2, 3.3, 4.6, 6.2, 8, 10, 13};

  private interface Column {
    SyntheticSweep.Echo at(int level, double azimuthDeg, double km, double heightM);
  }

  private static Sweep[] scan(Column column) {
    return IntStream.range(0, ELEVATIONS_DEG.length)
        .mapToObj(
            level -> {
              double sine = Math.sin(Math.toRadians(ELEVATIONS_DEG[level]));
              return new SyntheticSweep()
                  .index(level)
                  .elevation(ELEVATIONS_DEG[level])
                  .rays(60.5, 1, 60)
                  .gates(500, 340)
                  .of(
                      (azimuth, km) ->
                          column.at(level, azimuth, km, Beam.heightM(1000 * km, sine)));
            })
        .toArray(Sweep[]::new);
  }

  private static ClassifiedVolume run(double freezingM, Sweep... sweeps) {
    TemperatureHeights heights = new TemperatureHeights(freezingM, freezingM + 3000, "test", 0);
    return new VolumePipeline(Analyses.SCHEME, SyntheticSweep.volume(sweeps), heights, 0)
        .run(sweep -> {});
  }

  private static boolean isInCore(double azimuthDeg, double km, double centreKm) {
    return Math.hypot(km - centreKm, Math.toRadians(azimuthDeg - 90) * centreKm) < 4;
  }

  /** Rain from 20 to 80 km, with a core at 50 km that reaches 10 km. */
  private static SyntheticSweep.Echo storm(double azimuthDeg, double km, double heightM) {
    if (isInCore(azimuthDeg, km, 50)) {
      return heightM < 10_000 ? HAIL : null;
    }
    return km > 20 && km < 80 && heightM < 6000 ? RAIN : null;
  }

  private static SyntheticSweep.Echo less(SyntheticSweep.Echo echo, double db) {
    return echo == null
        ? null
        : new SyntheticSweep.Echo(echo.zh() - db, echo.zdr(), echo.kdp(), echo.rhohv());
  }

  private static double hailKm2(ClassifiedVolume volume) {
    return RealCase.cells(volume.products()).mapToDouble(Cell::hailAreaKm2).sum();
  }

  private static boolean isFlagged(ClassifiedVolume volume) {
    return volume.health().flags().contains(QualityFlag.WEAK_LOWEST_SWEEP);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, false", "3, 1, false", "8, 1, true", "20, 1, true", "20, 2, true"})
  void theNextSweepStandsInForABlockedSector(double lossDb, int blockedSweeps, boolean isWeak) {
    ClassifiedVolume volume =
        run(
            FREEZING_M,
            scan(
                (level, azimuth, km, heightM) ->
                    less(
                        storm(azimuth, km, heightM),
                        Math.abs(azimuth - 90) < 12
                            ? lossDb * Math.max(0, blockedSweeps - level) / blockedSweeps
                            : 0)));

    assertThat(isFlagged(volume)).isEqualTo(isWeak);
    assertThat(hailKm2(volume)).isCloseTo(Math.PI * 16, withinPercentage(15));
    assertThat(volume.products().surface().elevationsDeg()).hasSize(isWeak ? 1 + blockedSweeps : 1);
    Cell blocked = Analyses.cellAt(volume.products().surface(), 90, 30);
    assertThat(blocked.maxZh())
        .isCloseTo((float) (RAIN.zh() - (isWeak ? 0 : lossDb)), within(0.1f));
  }

  @Test
  void theNextSweepStandsInForOneThatShowsNothingUnderWideRain() {
    ClassifiedVolume volume =
        run(
            FREEZING_M,
            scan(
                (level, azimuth, km, heightM) ->
                    level == 0 && Math.abs(azimuth - 90) < 12
                        ? null
                        : storm(azimuth, km, heightM)));

    assertThat(isFlagged(volume)).isTrue();
    assertThat(hailKm2(volume)).isGreaterThan(40);
  }

  @Test
  void theNextSweepStandsInForRaysThatTheFileLacksWithNoFlag() {
    Sweep[] sweeps = scan((level, azimuth, km, heightM) -> storm(azimuth, km, heightM));
    sweeps[0].unobserved().set(20 * 340, 40 * 340);

    ClassifiedVolume volume = run(FREEZING_M, sweeps);

    assertThat(isFlagged(volume)).isFalse();
    assertThat(Analyses.cellAt(volume.products().surface(), 90, 50).beamHeightM())
        .isGreaterThan(1200);
  }

  @ParameterizedTest
  @ValueSource(doubles = {80, 100})
  void anOverhangIsNoBlockageAndItsHailIsNotAtTheGround(double rainUpToDeg) {
    ClassifiedVolume volume =
        run(
            FREEZING_M,
            scan(
                (level, azimuth, km, heightM) -> {
                  boolean isOverhang =
                      level > 0 && Math.abs(km - 50) < 8 && azimuth > 80 && azimuth < 100;
                  return isOverhang && heightM < 10_000
                      ? HAIL
                      : Math.abs(km - 50) < 8 && azimuth < rainUpToDeg ? RAIN : null;
                }));

    assertThat(isFlagged(volume)).isFalse();
    assertThat(hailKm2(volume)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1500, FREEZING_M})
  void aBrightBandIsNoBlockageEvenIfTheFreezingLevelIsWrong(double freezingM) {
    SyntheticSweep.Echo band = new SyntheticSweep.Echo(42, 1.5, 0, 0.93);

    assertThat(
            isFlagged(
                run(
                    freezingM,
                    scan(
                        (level, azimuth, km, heightM) ->
                            km < 30 || km > 65 ? null : level == 1 ? band : RAIN))))
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1, 10000, true", "2, 10000, false", "1, 3000, false"})
  void aShaftOverHeavyRainIsHailIfItComesFromADeepCore(
      int lowestWithHail, double topM, boolean reachesGround) {
    ClassifiedVolume volume =
        run(
            FREEZING_M,
            scan(
                (level, azimuth, km, heightM) -> {
                  SyntheticSweep.Echo echo = heightM < topM ? storm(azimuth, km, heightM) : null;
                  return HAIL.equals(echo) && level < lowestWithHail ? HEAVY_RAIN : echo;
                }));

    assertThat(hailKm2(volume))
        .isCloseTo(reachesGround ? Math.PI * 16 : 0, within(reachesGround ? 8.0 : 0));
  }

  @ParameterizedTest
  @CsvSource({"4000, 11000, true", "4000, 4000, false", "0, 4000, true"})
  void hailInAHighBeamMustSurviveItsFall(double freezingM, double topM, boolean reachesGround) {
    ClassifiedVolume volume =
        run(
            freezingM,
            scan(
                (level, azimuth, km, heightM) ->
                    isInCore(azimuth, km, 150) && heightM < topM ? HAIL : null));

    Cell core = Analyses.cellAt(volume.products().surface(), 90, 150);
    assertThat(RealCase.hailGates(volume.products())).isPositive();
    assertThat(core.hailAreaKm2() > 0).isEqualTo(reachesGround);
    assertThat(core.className().endsWith("hail")).isEqualTo(reachesGround);
    assertThat(core.hailSize() != null).isEqualTo(reachesGround);
  }

  @Test
  void hailIsDryWhereItIsColderThanMinus20() {
    ClassifiedVolume volume =
        run(FREEZING_M, scan((level, azimuth, km, heightM) -> storm(azimuth, km, heightM)));

    Map<Boolean, Set<String>> byCold =
        volume.products().classCounts().stream()
            .filter(count -> count.className().endsWith("hail"))
            .collect(
                Collectors.partitioningBy(
                    count -> count.heightBandM() >= FREEZING_M + 3000,
                    Collectors.mapping(ClassCount::className, Collectors.toSet())));
    assertThat(byCold.get(true)).containsExactly("small_hail");
    assertThat(byCold.get(false)).containsExactly("rain_hail");
  }
}
