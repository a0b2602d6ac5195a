package dev.hailmark.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hailmark.NeedsSamples;
import dev.hailmark.RealCase;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.pipeline.ClassifiedVolume;
import dev.hailmark.product.Cell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.Footprint;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.QualityFlag;
import dev.hailmark.radar.Quantity;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real radars with a fault, real ones that are given one, and sound ones. */
@NeedsSamples
class RealRadarsTest {
  private static final String ARMOR = "cases/storms/armor/ARMR_20080411_182230.nc";

  private static RealCase read(String path) throws Exception {
    return RealCase.of(TestFiles.below(Samples.shared(path)));
  }

  private static ClassifiedVolume run(RealCase sample) {
    return sample.run();
  }

  private static RealCase changed(RealCase sample, Quantity quantity, float factor, float shift) {
    return sample.changed(quantity, (sweep, azimuth) -> true, value -> factor * value + shift);
  }

  private static long weatherGates(RealCase sample) {
    return sample.firstSweep().stream().filter(gate -> gate.echoClass().isWeather()).count();
  }

  @ParameterizedTest
  @CsvSource({
    "data/odim/WKR_201209090100_POLPPI.h5,",
    "data/odim/dkbor_pvol_20151010T0000Z.h5,",
    "data/odim/seang_bioRad_volume.h5,",
    "data/cfradial/jma,",
    "data/cinrad,",
    "data/nexrad/2019/05/01/KVBX/KVBX20190501_093433_V06,",
    "data/nexrad/2021/02/15,",
    "cases/vendors/2014-08-10--182000.ppi.mvol,",
    "cases/inputs/blanked-sector,",
    "cases/vendors/cor-main131125105503.RAW2049, zdr_bias",
    "cases/vendors/SUR210819000847.RAWKPL0, zdr_bias",
    "data/odim/sydney/terrey_07.h5, time_conflict",
    "data/cfradial/MXPol-polar-20120929-064418-RHI-166_6.nc, missing_moments"
  })
  void drawsItsFlags(String path, String quality) throws Exception {
    assertThat(QualityFlag.encode(run(read(path)).health().flags())).isEqualTo(quality);
  }

  @Test
  void corruptRayTimesAreOutvotedAndTheMeasuredPhaseIsTaken() throws Exception {
    RealCase relampago = read("cases/inputs/relampago-first-sweep.HDF5");

    assertThat(relampago.volume().time()).isEqualTo("2018-11-27T13:00:02Z");
    assertThat(relampago.volume().flags()).containsExactly(QualityFlag.TIME_CONFLICT);
    assertThat(relampago.firstSweep()).hasSize(20_360);
    assertThat(read("cases/storms/blainville/CASBV_201907302000_0.4.h5").firstSweep())
        .hasSize(94_684);
  }

  @Test
  void onlyTheSectorThatWasTransmittedIsObserved() throws Exception {
    RealCase sample = read("cases/inputs/blanked-sector");
    Footprint observed = sample.products().surface().footprint();

    assertThat(
            IntStream.range(0, 360)
                .filter(
                    azimuth -> {
                      Place place = Place.of(sample.volume().site()).travel(azimuth, 90_000);
                      return observed.contains(
                          CellGrid.row(place.latDeg()), CellGrid.column(place.lonDeg()));
                    })
                .summaryStatistics())
        .satisfies(
            azimuths -> assertThat(azimuths.getMin()).isCloseTo(25, within(1)),
            azimuths -> assertThat(azimuths.getMax()).isCloseTo(221, within(2)));
  }

  @ParameterizedTest
  @CsvSource({"cao2005-screened", "cao2005-sum"})
  void aReversedPhaseGivesTheOriginalsClasses(String scheme) throws Exception {
    RealCase original =
        read("data/cfradial/lema/MLL2217907250U.003.nc").freezingAt(4000).under(scheme);
    RealCase reversed = read("cases/inputs/reversed-phase.nc").freezingAt(4000).under(scheme);

    assertThat(run(reversed).health().flags()).containsExactly(QualityFlag.FALLING_PHASE);
    assertThat(reversed.hailGates(0)).isPositive().isEqualTo(original.hailGates(0));
  }

  @Test
  void aReversedPhaseAndABiasAreCaughtAtSBand() throws Exception {
    RealCase storm = RealCase.nexrad(Samples.HAIL_STORM).freezingAt(2900);
    ClassifiedVolume sound = run(storm);
    ClassifiedVolume reversed = run(changed(storm, Quantity.PHIDP, -1, 360));

    assertThat(sound.health().flags()).isEmpty();
    assertThat(reversed.health().flags()).containsExactly(QualityFlag.FALLING_PHASE);
    assertThat(RealCase.hailGates(reversed.products()))
        .isCloseTo(RealCase.hailGates(sound.products()), withinPercentage(2));
    assertThat(run(changed(storm, Quantity.ZDR, 1, -1.5f)).health().flags())
        .containsExactly(QualityFlag.ZDR_BIAS);
  }

  @Test
  void aBiasIsCaughtAtCBand() throws Exception {
    RealCase lema = read("data/cfradial/lema").freezingAt(4000);
    VolumeHealth biased = run(changed(lema, Quantity.ZDR, 1, 3.8f)).health();

    // Mountains block its lowest sweep.
    assertThat(run(lema).health().flags()).containsExactly(QualityFlag.WEAK_LOWEST_SWEEP);
    assertThat(biased.flags()).contains(QualityFlag.ZDR_BIAS);
    assertThat(biased.zdrErrorDb()).hasValueCloseTo(3.8, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({"data/nexrad/2021/06/25, 4500, 2000", ARMOR + ", 3900, -2000"})
  void aFreezingLevelTwoKilometresWrongIsCaught(String path, double freezingM, double errorM)
      throws Exception {
    RealCase sample = read(path);
    VolumeHealth wrong = run(sample.freezingAt(freezingM + errorM)).health();

    assertThat(run(sample.freezingAt(freezingM)).health().flags()).isEmpty();
    assertThat(wrong.flags()).containsExactly(QualityFlag.MELTING_LAYER);
    assertThat(wrong.meltingLayerM()).hasValueCloseTo(freezingM, within(300.0));
  }

  @Test
  void aSheetOfRainWithANoisyRhohvIsWeatherAndBirdsAreNot() throws Exception {
    List<RealCase.Gate> far =
        read("cases/inputs/bonn-noisy-rhohv.mvol").firstSweep().stream()
            .filter(gate -> gate.rangeM() > 60_000)
            .toList();
    List<RealCase.Gate> birds = read("data/odim/seang_bioRad_volume.h5").firstSweep();

    assertThat(RealCase.percent(far, gate -> gate.echoClass().isWeather())).isGreaterThan(95);
    assertThat(RealCase.percent(birds, gate -> gate.echoClass().isWeather())).isLessThan(1);
  }

  /** The file calls the top code of RHOHV missing, which takes 24,754 of the original's gates. */
  @Test
  void anUndeclaredFloorIsNoEcho() throws Exception {
    RealCase converted = read("cases/inputs/undeclared-no-echo.h5").freezingAt(2900);

    assertThat(converted.firstSweep()).hasSize(269_046 - 24_754);
    assertThat(weatherGates(converted)).isBetween(178_178L - 24_754, 178_178L);
  }

  @Test
  void momentsThatAreCalledCorrectedAreNotCorrectedAgain() throws Exception {
    RealCase armor = read(ARMOR).freezingAt(3900);

    assertThat(
            RealCase.cells(armor.products())
                .filter(cell -> RealCase.place(cell).distanceM(new Place(35.25, -86.97)) < 11_000)
                .mapToDouble(Cell::maxZh)
                .filter(Double::isFinite)
                .max()
                .orElseThrow())
        .as("the file's largest gate there has 57 dBZ")
        .isBetween(53.0, 57.0);
  }

  @Test
  void aPhasedArrayIsSkippedByName() {
    assertThatThrownBy(
            () -> read("cases/inputs/Z_RADR_I_ZGZ01_20200820220246_O_DOR_DXK_CAR.bin.bz2"))
        .isInstanceOfSatisfying(
            UnreadableException.class,
            refusal -> assertThat(refusal.kind()).isEqualTo(UnreadableException.Cause.NOT_DUAL_POL))
        .hasMessageContaining("phased-array");
  }
}
