package dev.hailmark.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.SyntheticSweep;
import dev.hailmark.SyntheticSweep.Echo;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Calibration;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreparationTest {
  private static final Echo LIGHT_RAIN = new Echo(25, 0.5, 0, 0.99);

  private final Random random = new Random(1);

  private static SyntheticSweep oneRay() {
    return new SyntheticSweep().rays(0, 1, 1);
  }

  private static PreparedRay prepare(Sweep sweep, Band band, double zdrOffsetDb) {
    Volume volume = SyntheticSweep.volume(SyntheticSweep.SITE, band, Volume.Extent.WHOLE, sweep);
    PreparedRay ray = PreparedRay.withRoomFor(sweep.range().gates());
    Preparation.SCREENED
        .preparer(
            new GatePacker().pack(sweep),
            volume,
            new TemperatureHeights(5000, 8000, "test", 0),
            Corrections.ofZdr(zdrOffsetDb))
        .prepare(0, ray);
    return ray;
  }

  /** PHIDP starts at 60 degrees and gains 40 KDP, so it folds in every case. */
  @ParameterizedTest
  @CsvSource({
    "S, 250, 360, 8, 0.04, 0.004",
    "C, 500, 180, 6, 0.08, 0.03",
    "X, 75, 180, 3.5, 0.28, 0.04",
    "C, 1000, 360, 8, 0.08, 0.03"
  })
  void attenuationBehindAStormIsRestored(
      Band band, double spacingM, double periodDeg, float kdp, double zhLoss, double zdrLoss) {
    Sweep sweep =
        oneRay()
            .gates(spacingM, (int) (80_000 / spacingM))
            .foldingAt(periodDeg)
            .attenuated(zhLoss, zdrLoss)
            .of(
                (az, km) ->
                    km > 21 && km < 41 ? new Echo(55, 2, kdp, 0.98) : new Echo(32, 0.5, 0, 0.99));
    PreparedRay ray = prepare(sweep, band, 0);
    int behind = (int) (60_000 / spacingM);
    assertThat(ray.pathPhase()[behind]).isCloseTo(40 * kdp, within(1f));
    assertThat(ray.zh()[behind]).isCloseTo(32, within(0.3f));
    assertThat(ray.zdr()[behind]).isCloseTo(0.5f, within(0.05f));
    assertThat(ray.kdp()[behind / 2]).isCloseTo(kdp, within(0.01f));
    assertThat(ray.zh()[behind / 2]).isCloseTo(55, within(0.5f));
  }

  @ParameterizedTest
  @CsvSource({"360", "180"})
  void noiseBetweenShowersTriggersNoFold(double periodDeg) {
    for (int trial = 0; trial < 50; trial++) {
      Sweep sweep =
          oneRay()
              .foldingAt(periodDeg)
              .of(
                  (az, km) ->
                      km % 30 < 10
                          ? LIGHT_RAIN
                          : new Echo(5, 0, 0, random.nextDouble(), 360 * random.nextDouble()));
      PreparedRay ray = prepare(sweep, Band.X, 0);
      assertThat(ray.pathPhase()[380]).isCloseTo(0, within(3f));
      assertThat(ray.kdp()[380]).isCloseTo(0, within(0.01f));
    }
  }

  @Test
  void phaseGainedInANoisyHailCoreIsKept() {
    Sweep sweep =
        oneRay()
            .of(
                (az, km) ->
                    km > 20 && km < 30
                        ? new Echo(66, 0, 5, 0.7, 20 * random.nextGaussian())
                        : LIGHT_RAIN);
    assertThat(prepare(sweep, Band.S, 0).pathPhase()[200]).isCloseTo(100, within(2f));
  }

  @Test
  void echoWithAPhaseOfItsOwnAddsNoAttenuation() {
    Sweep sweep =
        oneRay().of((az, km) -> km > 20 && km < 40 ? new Echo(25, 0.5, 0, 0.99, 150) : LIGHT_RAIN);
    PreparedRay ray = prepare(sweep, Band.X, 0);
    assertThat(ray.zh()[120]).isCloseTo(25, within(0.1f));
    assertThat(ray.zh()[300]).isCloseTo(25, within(0.1f));
  }

  @Test
  void kdpTakesNothingFromClutter() {
    Sweep sweep =
        oneRay()
            .of(
                (az, km) ->
                    km > 50 && km < 51
                        ? new Echo(30, 0, 1, 0.5, 360 * random.nextDouble())
                        : new Echo(30, 1, 1, 0.99));
    PreparedRay ray = prepare(sweep, Band.S, 0);
    assertThat(ray.kept()[202]).isFalse();
    assertThat(ray.kept()[190]).isTrue();
    assertThat(ray.kdp()[190]).isCloseTo(1, within(0.01f));
  }

  @Test
  void offsetIsSubtractedFromZdr() {
    assertThat(prepare(oneRay().of((az, km) -> LIGHT_RAIN), Band.S, 0.3).zdr()[50])
        .isCloseTo(0.2f, within(1e-5f));
  }

  /** The simulated system phase is 60 plus the shift; the second case lies across the fold. */
  @ParameterizedTest
  @CsvSource({"0, , 60", "299, , 359", "0, 64, 64", "0, 100, 60"})
  void systemPhaseComesFromTheHeaderUnlessTheDataContradictIt(
      double shiftDeg, Double header, double expected) {
    Sweep sweep =
        new SyntheticSweep()
            .of((az, km) -> new Echo(25, 0.5, 0, 0.99, shiftDeg + 3 * random.nextGaussian()));
    OptionalDouble none = OptionalDouble.empty();
    Calibration calibration =
        new Calibration(header == null ? none : OptionalDouble.of(header), none, none);
    assertThat(SystemPhase.of(new GatePacker().pack(sweep), calibration).orElseThrow())
        .isCloseTo(expected, within(0.3));
  }

  /** The core gains 40 degrees at C band, and takes 4 dB of ZDR and 8 of ZH, not 1.2 and 3.2. */
  @Test
  void aHotSpotsExtraLossIsRestored() {
    Sweep sweep =
        oneRay()
            .attenuated(0.2, 0.1)
            .of(
                (az, km) ->
                    km > 20 && km < 25 ? new Echo(58, 4, 4, 0.95) : new Echo(30, 1, 0, 0.99));
    PreparedRay ray = prepare(sweep, Band.C, 0);
    assertThat(ray.zdr()[200]).isCloseTo(1, within(0.4f));
    assertThat(ray.zh()[200]).as("25.2 without the hot spot").isBetween(28f, 30f);
    assertThat(ray.zdr()[40]).isCloseTo(1, within(0.01f));
  }

  @Test
  void backscatterPhaseIsNeitherLossNorKdp() {
    Sweep sweep =
        oneRay().of((az, km) -> km > 20 && km < 21.5 ? new Echo(43, 4, 0, 0.97, 12) : LIGHT_RAIN);
    PreparedRay ray = prepare(sweep, Band.X, 0);
    assertThat(ray.zh()[83]).isCloseTo(43, within(0.1f));
    assertThat(ray.zh()[200]).isCloseTo(25, within(0.1f));
    float untreated = prepare(sweep, Band.S, 0).kdp()[76];
    assertThat(ray.kdp()[76]).isLessThan(untreated / 2);
  }

  /** At 10 degrees the beam passes 0 C at 29 km. */
  @Test
  void snowShiftsThePhaseButAbsorbsNothing() {
    Sweep sweep = oneRay().elevation(10).of((az, km) -> new Echo(25, 0.3, km > 35 ? 0.5 : 0, 0.99));
    PreparedRay ray = prepare(sweep, Band.X, 0);
    assertThat(ray.pathPhase()[240]).isCloseTo(25, within(1f));
    assertThat(ray.zh()[240]).isCloseTo(25, within(0.1f));
  }
}
