package dev.hailmark.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.SyntheticSweep;
import dev.hailmark.SyntheticSweep.Echo;
import dev.hailmark.product.profile.ClassArea;
import dev.hailmark.product.profile.VolumeProfiles;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfilesTest {
  private static final Echo RAIN = new Echo(30, 1, 0, 0.99);
  private static final double DISC_KM2 = Math.PI * 100 * 100;

  private static VolumeProfiles of(Sweep... sweeps) {
    return Analyses.of(SyntheticSweep.volume(sweeps), 4000).profiles();
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 1, 360, 250, 1",
    "0.5, 0.5, 720, 1000, 1",
    "0.5, 0.987, 365, 125, 1",
    // Rays that go round more than once, a sector, and a steep sweep.
    "0.5, 1, 400, 250, 1",
    "0.5, 1, 90, 250, 0.25",
    "30, 1, 360, 250, 0.742"
  })
  void gatesCoverTheGroundBelowThemOnce(
      double elevationDeg, double stepDeg, int rays, int spacingM, double share) {
    Sweep sweep =
        new SyntheticSweep()
            .elevation(elevationDeg)
            .rays(0.3, stepDeg, rays)
            .gates(spacingM, 100_000 / spacingM)
            .of((az, km) -> RAIN);
    assertThat(of(sweep).areaKm2() / DISC_KM2).isCloseTo(share, within(0.002));
  }

  @Test
  void eachBandOfRangeHasItsRing() {
    Map<Integer, Double> rings = new TreeMap<>();
    of(new SyntheticSweep().of((az, km) -> RAIN))
        .classAreas()
        .forEach(area -> rings.merge(area.rangeBandKm(), area.areaKm2(), Double::sum));
    assertThat(rings)
        .containsOnlyKeys(0, 25, 50, 75)
        .allSatisfy(
            (km, areaKm2) ->
                assertThat(areaKm2 / (Math.PI * 25 * (2 * km + 25))).isCloseTo(1, within(0.002)));
  }

  @Test
  void aRepeatedSweepAddsNothing() {
    SyntheticSweep sweep = new SyntheticSweep().gates(250, 40);
    Sweep first = sweep.of((az, km) -> RAIN);
    assertThat(of(first, sweep.index(1).of((az, km) -> new Echo(50, 2, 1, 0.98))))
        .isEqualTo(of(first));
  }

  @Test
  void anRhiHasGatesAndNoGround() {
    VolumeProfiles profiles =
        of(
            new SyntheticSweep()
                .mode(ScanMode.RHI)
                .rays(1, 1, 20)
                .gates(250, 40)
                .of((el, km) -> RAIN));
    assertThat(profiles.areaKm2()).isZero();
    assertThat(profiles.classAreas().stream().mapToLong(ClassArea::gates).sum()).isEqualTo(800);
    assertThat(profiles.momentBins()).isNotEmpty().allMatch(bin -> bin.mode() == ScanMode.RHI);
  }

  @Test
  void whatIsNotWeatherHasAreaAndNoBins() {
    VolumeProfiles insects =
        of(new SyntheticSweep().gates(250, 40).of((az, km) -> new Echo(10, 6, 0, 0.5)));
    assertThat(insects.classAreas()).extracting(ClassArea::className).containsOnly("non_weather");
    assertThat(insects.momentBins()).isEmpty();
  }
}
