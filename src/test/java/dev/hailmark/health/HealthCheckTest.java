package dev.hailmark.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.SyntheticSweep;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.Schemes;
import dev.hailmark.format.Sweeps;
import dev.hailmark.format.values.NamedMoment;
import dev.hailmark.pipeline.ClassifiedVolume;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.Footprint;
import dev.hailmark.product.RainRelation;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Calibration;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Omission;
import dev.hailmark.radar.QualityFlag;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.Corrections;
import dev.hailmark.signal.PhaseDirection;
import dev.hailmark.signal.attenuation.AttenuationChoice;
import dev.hailmark.storage.LocalFiles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Simulated volumes with one fault each. */
class HealthCheckTest {
  private static final double MELTING_TOP_M = 3000;
  private static final SyntheticSweep.Echo RAIN = new SyntheticSweep.Echo(22, 0.3, 0, 0.99);

  private static VolumePipeline pipeline(Volume volume, double freezingM, Corrections corrections) {
    return new VolumePipeline(
        Schemes.load(Schemes.DEFAULT, new LocalFiles()),
        volume,
        new TemperatureHeights(freezingM, freezingM + 3000, "test", 0),
        corrections,
        RainRelation.DEFAULT,
        null);
  }

  private static ClassifiedVolume run(Volume volume, double freezingM, Corrections corrections) {
    return pipeline(volume, freezingM, corrections).run(sweep -> {});
  }

  private static VolumeHealth health(Volume volume, double freezingM) {
    return run(volume, freezingM, Corrections.ofZdr(0)).health();
  }

  private static Volume at(Band band, Sweep... sweeps) {
    return new Volume(
        "simulated",
        SyntheticSweep.SITE,
        sweeps[0].time(),
        null,
        band,
        Calibration.UNKNOWN,
        List.of(sweeps),
        Volume.Extent.WHOLE,
        List.of());
  }

  private static SyntheticSweep small() {
    return new SyntheticSweep().rays(2, 4, 90).gates(250, 200);
  }

  /** Rain, 500 m of wet snow, and snow. */
  private static Volume stratiform(Band band, double zdrBiasDb) {
    double sine = Math.sin(Math.toRadians(8));
    return at(
        band,
        small()
            .elevation(8)
            .of(
                (azimuth, km) -> {
                  double belowTopM = MELTING_TOP_M - Beam.heightM(1000 * km, sine);
                  return belowTopM > 0 && belowTopM < 500
                      ? new SyntheticSweep.Echo(33, 1.4 + zdrBiasDb, 0, 0.93)
                      : new SyntheticSweep.Echo(21, 0.2 + zdrBiasDb, 0, 0.99);
                }));
  }

  /** Light rain, with a core of this KDP from 20 to 30 km. */
  private static Sweep shower(double kdp) {
    return small()
        .of((azimuth, km) -> km > 20 && km < 30 ? new SyntheticSweep.Echo(48, 2, kdp, 0.99) : RAIN);
  }

  private static float kdpInCore(Volume volume, PhaseDirection phase) {
    return pipeline(volume, 4000, new Corrections(0, phase, AttenuationChoice.AUTO))
        .classify(volume.sweeps().get(0))
        .kdp()[100];
  }

  @ParameterizedTest
  @CsvSource({"S, 0", "C, 0", "S, 0.7", "C, -0.7"})
  void aSoundRadarDrawsNoFlagAndHasItsMeltingLayerMeasured(Band band, double zdrBiasDb) {
    VolumeHealth health = health(stratiform(band, zdrBiasDb), MELTING_TOP_M + 700);

    assertThat(health.flags()).isEmpty();
    assertThat(health.meltingLayerM()).hasValueCloseTo(MELTING_TOP_M, within(100.0));
  }

  @ParameterizedTest
  @CsvSource({"S, 1.2", "C, -1.2", "C, 7.6"})
  void aZdrBiasIsFlaggedUntilAnOffsetRemovesIt(Band band, double biasDb) {
    Volume volume = stratiform(band, biasDb);

    VolumeHealth health = health(volume, MELTING_TOP_M);

    assertThat(health.flags()).containsExactly(QualityFlag.ZDR_BIAS);
    assertThat(health.zdrErrorDb()).hasValueCloseTo(biasDb, within(0.05));
    assertThat(run(volume, MELTING_TOP_M, Corrections.ofZdr(biasDb)).health().flags()).isEmpty();
  }

  @Test
  void anOffsetThatTheRadarDoesNotNeedIsABias() {
    assertThat(run(stratiform(Band.S, 0), MELTING_TOP_M, Corrections.ofZdr(1.5)).health().flags())
        .containsExactly(QualityFlag.ZDR_BIAS);
  }

  @Test
  void bigDropsNearTheRadarAreNoBiasIfTheOtherWeakEchoIsRound() {
    Sweep sweep =
        small()
            .of(
                (azimuth, km) ->
                    km < 10
                        ? new SyntheticSweep.Echo(21, 1.6, 0, 0.99)
                        : new SyntheticSweep.Echo(17, 0.2, 0, 0.99));

    ClassifiedVolume result = run(at(Band.S, sweep), 4000, Corrections.ofZdr(0));

    assertThat(result.products().zdrBias().biasDb()).isGreaterThan(1);
    assertThat(result.health().flags()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"S, 2000", "S, -2000", "C, 2000", "C, -2000"})
  void aWrongFreezingLevelIsFlagged(Band band, double errorM) {
    assertThat(health(stratiform(band, 0), MELTING_TOP_M + errorM).flags())
        .containsExactly(QualityFlag.MELTING_LAYER);
  }

  @Test
  void aLayerOfDendritesIsNoBrightBand() {
    double sine = Math.sin(Math.toRadians(8));
    Sweep snow =
        small()
            .elevation(8)
            .of(
                (azimuth, km) -> {
                  double heightM = Beam.heightM(1000 * km, sine);
                  return new SyntheticSweep.Echo(
                      Math.min(30, 18 + (3500 - heightM) / 80),
                      0.3,
                      0,
                      Math.abs(heightM - 3200) < 400 ? 0.96 : 0.99);
                });

    assertThat(health(at(Band.S, snow), 0).meltingLayerM()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Band.class)
  void aFallingPhaseIsTurnedRoundAndFlagged(Band band) {
    Volume falling = at(band, shower(-0.5));

    assertThat(kdpInCore(falling, PhaseDirection.AUTO)).isCloseTo(0.5f, within(0.01f));
    assertThat(kdpInCore(falling, PhaseDirection.RISING)).isCloseTo(-0.5f, within(0.01f));
    assertThat(health(falling, 4000).flags()).containsExactly(QualityFlag.FALLING_PHASE);
    assertThat(health(at(band, shower(0.5)), 4000).flags()).isEmpty();
  }

  @Test
  void aUserWhoSaysThatThePhaseFallsIsToldOnlyIfItDoesNot() {
    Corrections turned = new Corrections(0, PhaseDirection.FALLING, AttenuationChoice.AUTO);

    assertThat(run(at(Band.S, shower(-2)), 4000, turned).health().flags()).isEmpty();
    assertThat(run(at(Band.S, shower(2)), 4000, turned).health().flags())
        .containsExactly(QualityFlag.FALLING_PHASE);
  }

  @Test
  void upendedIceAloftDoesNotTurnThePhase() {
    Sweep aloft =
        small()
            .elevation(15)
            .of((azimuth, km) -> km > 25 ? new SyntheticSweep.Echo(30, 0, -1, 0.99) : null);

    assertThat(PhaseSurvey.of(at(Band.C, aloft))).isEqualTo(PhaseDirection.AUTO);
  }

  private static Sweep with(Sweep sweep, Quantity quantity, Moment moment) {
    Map<Quantity, Moment> moments = new EnumMap<>(sweep.moments());
    moments.put(quantity, moment);
    return Sweeps.with(sweep, 0, moments, 360, new BitSet());
  }

  @ParameterizedTest
  @CsvSource({"35, true", "5, false"})
  void echoThatLacksAMomentIsCountedAndIsUnobservedUnlessItIsTooWeakToBeWet(
      double dbz, boolean isWet) {
    Sweep whole = small().of((azimuth, km) -> new SyntheticSweep.Echo(dbz, 0.8, 0, 0.99));
    Sweep eastAlone =
        with(
            whole,
            Quantity.PHIDP,
            (ray, values, gates) -> Arrays.fill(values, 0, gates, ray < 45 ? 60 : Float.NaN));
    int row = CellGrid.row(SyntheticSweep.SITE.latDeg());

    ClassifiedVolume result = run(at(Band.S, eastAlone), 4000, Corrections.ofZdr(0));

    assertThat(Omission.describeAll(result.volume().omissions()))
        .isEqualTo("9,000 gates of ZH without ZDR, PHIDP or RHOHV");
    Footprint observed = result.products().surface().footprint();
    assertThat(observed.contains(row, CellGrid.column(SyntheticSweep.SITE.lonDeg() + 0.3)))
        .isTrue();
    assertThat(observed.contains(row, CellGrid.column(SyntheticSweep.SITE.lonDeg() - 0.3)))
        .isEqualTo(!isWet);
    assertThat(result.health().flags().contains(QualityFlag.MISSING_MOMENTS)).isEqualTo(isWet);
  }

  @ParameterizedTest
  @CsvSource({
    "S, AUTO, false, true",
    "C, AUTO, false, true",
    "C, CORRECT, true, true",
    "S, NONE, false, false",
    "C, NONE, false, false"
  })
  void aMomentIsCorrectedForAttenuationOnce(
      Band band, AttenuationChoice choice, boolean raisesZh, boolean raisesZdr) {
    Sweep measured = shower(3);
    Sweep sweep =
        with(
            measured,
            Quantity.ZH,
            new NamedMoment(measured.moment(Quantity.ZH), 0, "", Double.NaN, 0)
                .correctedForAttenuation());

    ClassifiedSweep result =
        pipeline(at(band, sweep), 4000, new Corrections(0, PhaseDirection.AUTO, choice))
            .classify(sweep);

    assertThat(result.correctedZh()[180] > RAIN.zh() + 0.01).isEqualTo(raisesZh);
    assertThat(result.correctedZdr()[180] > RAIN.zdr() + 0.01).isEqualTo(raisesZdr);
  }

  /** The share of weather beyond 30 km, for a radar whose noise there is 3 dBZ and more. */
  private static double weatherFarOut(DoubleSupplier dbz, DoubleSupplier rhohv) {
    Sweep sweep =
        small()
            .of(
                (azimuth, km) -> {
                  double zh = dbz.getAsDouble();
                  double snr = Math.pow(10, (zh + 27) / 10) / (km * km);
                  return new SyntheticSweep.Echo(zh, 0.2, 0, rhohv.getAsDouble() / (1 + 1 / snr));
                });
    ClassifiedSweep result =
        pipeline(at(Band.X, sweep), 4000, Corrections.ofZdr(0)).classify(sweep);
    return IntStream.range(0, result.measured().count())
        .filter(i -> result.measured().gate()[i] >= 120)
        .map(i -> result.classes().get(result.classIndex()[i]).isWeather() ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Test
  void rhohvThatFallsWithTheSignalIsRestoredForRainButNotForInsects() {
    Random random = new Random(1);

    assertThat(weatherFarOut(() -> 8, () -> 0.995)).isEqualTo(1);
    assertThat(weatherFarOut(() -> 8, () -> 0.7)).isZero();
    assertThat(
            weatherFarOut(() -> 8 + random.nextGaussian(), () -> 0.5 + 0.45 * random.nextDouble()))
        .isLessThan(0.01);
  }

  @Test
  void aSummaryNamesEachRadarWithItsErrorAndSaysWhatToDo() {
    FlagSummary summary =
        FlagSummary.of("B", "zdr_bias melting_layer", 1, -1.5, -2000)
            .plus(FlagSummary.of("A", "zdr_bias", 2, 7, 0))
            .plus(FlagSummary.of("A", "zdr_bias", 1, 2, 0))
            .plus(FlagSummary.of("C", null, 9, 0, 0));

    assertThat(summary.messages(2))
        .satisfiesExactly(
            zdr ->
                assertThat(zdr)
                    .startsWith("zdr_bias at A (3 volumes, +3.0 dB), B (1 volume, -1.5 dB).")
                    .contains("--zdr-offset"),
            layer ->
                assertThat(layer)
                    .startsWith("melting_layer at B (1 volume, 2.0 km lower).")
                    .contains("--freezing-level"));
    assertThat(summary.messages(1).get(0)).contains("+3.0 dB) and 1 other radar.");
  }
}
