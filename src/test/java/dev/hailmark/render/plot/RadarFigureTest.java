package dev.hailmark.render.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.SyntheticSweep;
import dev.hailmark.SyntheticSweep.Echo;
import dev.hailmark.SyntheticSweep.Scene;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.Schemes;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.text.InputException;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadarFigureTest {
  private static final Site SITE = new Site("TEST", 40, -100, 1500);
  private static final TemperatureHeights HEIGHTS = new TemperatureHeights(6000, 9000, "fixed", 0);
  private static final Echo RAIN = new Echo(42, 1.7, 0.6, 0.985);
  private static final Echo HAIL = new Echo(64, -1.2, 0.1, 0.97);
  private static final int RAIN_ZH = Drawn.rgbOf(ColourScale.ZH, 42);
  private static final Zoom WHOLE = new Zoom(null, 110.0, null);

  /** Rain around azimuth 120 and range 60 km, which is 52 km east and 30 km south. */
  private static final Scene SHOWER =
      (azimuth, km) -> Math.abs(azimuth - 120) < 8 && Math.abs(km - 60) < 8 ? RAIN : null;

  @Test
  void anEchoLandsAtItsAzimuthAndRangeInEveryPanel() {
    Drawn picture = draw(new SyntheticSweep().of(SHOWER), WHOLE, Schemes.DEFAULT);

    assertThat(picture.at(0, 52, -30)).isEqualTo(RAIN_ZH);
    assertThat(picture.at(1, 52, -30)).isEqualTo(Drawn.rgbOf(ColourScale.ZDR, 1.7f));
    assertThat(picture.at(2, 52, -30)).isEqualTo(Drawn.rgbOf(ColourScale.KDP, 0.6f));
    assertThat(picture.at(3, 52, -30)).isEqualTo(Drawn.rgbOf(ColourScale.RHOHV, 0.985f));
    assertThat(picture.at(4, 52, -30)).isEqualTo(Drawn.rgbOfClass("rain"));
    for (double[] mirror : new double[][] {{-52, -30}, {52, 30}, {-30, 52}, {30, -52}}) {
      assertThat(picture.at(0, mirror[0], mirror[1])).isEqualTo(Layer.NO_VALUE);
    }
  }

  @Test
  void eastIsRightAndNorthIsUp() {
    Panel panel = draw(new SyntheticSweep().of(SHOWER), WHOLE, Schemes.DEFAULT).figure().panel(0);

    assertThat(panel.x(110)).isEqualTo(panel.area().getMaxX());
    assertThat(panel.y(110)).isEqualTo(panel.area().getMinY());
  }

  @Test
  void aSteepSweepIsDrawnAtItsDistanceAlongTheGround() {
    Drawn picture = draw(new SyntheticSweep().elevation(60).of(SHOWER), WHOLE, Schemes.DEFAULT);

    assertThat(picture.at(0, 26, -15)).isEqualTo(RAIN_ZH);
    assertThat(picture.at(0, 52, -30)).isEqualTo(Layer.NOT_SCANNED);
  }

  @Test
  void aSectorAcrossNorthKeepsItsEdgesAndItsGap() {
    Sweep sector =
        new SyntheticSweep()
            .rays(330.5, 1, 90)
            .withoutRays(ray -> ray >= 55 && ray < 65)
            .of((azimuth, km) -> RAIN);
    Drawn picture = draw(sector, WHOLE, Schemes.DEFAULT);

    Map.of(
            333,
            RAIN_ZH,
            0,
            RAIN_ZH,
            57,
            RAIN_ZH,
            30,
            Layer.NOT_SCANNED,
            63,
            Layer.NOT_SCANNED,
            327,
            Layer.NOT_SCANNED)
        .forEach(
            (azimuth, colour) -> {
              Point point = Point.polar(azimuth, 80);
              assertThat(picture.at(0, point.xKm(), point.yKm()))
                  .as("%d", azimuth)
                  .isEqualTo(colour);
            });
  }

  @Test
  void oneLostRayIsAGapButJitterIsNot() {
    RayFinder rays = new RayFinder(new float[] {10, 11.3f, 12, 14, 15}, 1);

    assertThat(rays.rayAt(10.6)).isZero();
    assertThat(rays.rayAt(10.7)).isOne();
    assertThat(rays.rayAt(13)).isEqualTo(RayFinder.NONE);
    assertThat(rays.rayAt(13.6)).isEqualTo(3);
    assertThat(new RayFinder(new float[] {10}, 1).rayAt(190)).isEqualTo(RayFinder.NONE);
  }

  @Test
  void unobservedGatesDifferFromGatesWithoutEcho() {
    Sweep sweep = new SyntheticSweep().of(SHOWER);
    sweep.unobserved().set(260 * sweep.range().gates(), 280 * sweep.range().gates());
    Drawn picture = draw(sweep, WHOLE, Schemes.DEFAULT);

    assertThat(picture.at(0, -70, 0)).isEqualTo(Layer.NOT_SCANNED);
    assertThat(picture.at(0, 0, 70)).isEqualTo(Layer.NO_VALUE);
  }

  @Test
  void anRhiShowsHeightAboveSeaLevelOverACurvedEarth() {
    Sweep rhi =
        new SyntheticSweep()
            .mode(ScanMode.RHI)
            .rays(0.125, 0.25, 720)
            .of(
                (angle, km) ->
                    (Math.abs(angle - 3) < 0.25 || angle > 174) && km > 80 ? RAIN : null);
    Drawn picture = draw(rhi, Zoom.FIT, Schemes.DEFAULT);

    // 90 sin(3°) = 4.71 km, the earth falls away by 0.48 km, and the antenna is at 1.5 km.
    assertThat(picture.at(0, 89.8, 6.69)).isEqualTo(RAIN_ZH);
    assertThat(picture.at(0, 89.8, 6.1)).isEqualTo(Layer.NO_VALUE);
    assertThat(picture.at(0, 89.8, 7.3)).isEqualTo(Layer.NO_VALUE);
    assertThat(picture.at(0, -89.8, 4)).isEqualTo(RAIN_ZH);
    assertThat(picture.at(0, 89.8, 1)).isEqualTo(Layer.NOT_SCANNED);
  }

  @Test
  void theViewFitsTheEchoOrElseTheScan() {
    View fitted = draw(new SyntheticSweep().of(SHOWER), Zoom.FIT, Schemes.DEFAULT).view();
    View empty =
        draw(new SyntheticSweep().of((azimuth, km) -> null), Zoom.FIT, Schemes.DEFAULT).view();

    assertThat(fitted.centre().xKm()).isCloseTo(52, within(1.0));
    assertThat(fitted.centre().yKm()).isCloseTo(-30, within(1.5));
    assertThat(fitted.widthKm()).isBetween(20.0, 26.0).isCloseTo(fitted.heightKm(), within(1e-9));
    assertThat(empty.widthKm()).isBetween(200.0, 220.0);
  }

  @Test
  void aPlaceBecomesKilometresEastAndNorth() {
    // A degree of latitude is 111.2 km, and one of longitude here 85.2 km.
    Point point = Point.of(new Place(39.9, -99.8), SITE);

    assertThat(point.xKm()).isCloseTo(17.05, within(0.05));
    assertThat(point.yKm()).isCloseTo(-11.1, within(0.05));
  }

  @Test
  void aZoomBeyondTheSweepIsRefused() {
    Subject subject = subject(new SyntheticSweep().of(SHOWER), Schemes.DEFAULT);

    assertThatThrownBy(() -> Drawn.of(subject, new Zoom(new Point(300, 400), 20.0, null)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("500 km from the radar");
  }

  @Test
  void eachOfTwoSchemesHasItsOwnPanel() {
    Sweep sweep = new SyntheticSweep().of((azimuth, km) -> km > 20 && km < 30 ? HAIL : null);
    Drawn picture = draw(sweep, new Zoom(null, 40.0, null), "cao2005-sum", "park2009");

    assertThat(picture.at(4, 0, 25)).isEqualTo(Drawn.rgbOfClass("large_hail"));
    assertThat(picture.at(5, 0, 25)).isEqualTo(Drawn.rgbOfClass("rain_hail"));
  }

  @Test
  void theDifferencePanelTellsWhichSchemeSawTheHail() {
    Sweep sweep =
        new SyntheticSweep()
            .of(
                (azimuth, km) ->
                    km < 20 || km > 30 ? null : azimuth < 90 ? HAIL : azimuth < 180 ? RAIN : null);
    Drawn two = draw(sweep, new Zoom(null, 40.0, null), "cao2005-sum", "park2009");
    Drawn same = draw(sweep, new Zoom(null, 40.0, null), "park2009", "park2009");

    // Each quarter has 90 rays of 40 gates.
    assertThat(two.figure().counts(6)).containsExactly(3600, 0, 0, 0, 0, 3600, 0, 0);
    assertThat(same.figure().counts(6)).containsExactly(7200, 0, 0, 0, 0, 0, 0, 0);
    assertThat(two.at(6, 18, 18)).isNotEqualTo(two.at(6, 18, -18));
    assertThat(two.at(6, 18, -18)).isEqualTo(same.at(6, 18, 18));
    assertThat(two.at(6, -18, 18)).isEqualTo(Layer.NO_VALUE);
  }

  @ParameterizedTest
  @CsvSource({
    "rain, rain, SAME_CLASS",
    "drizzle, heavy_rain, SAME_PHASE",
    "rain, dry_snow, OTHER_PHASE",
    "non_weather, biological, NEITHER_WEATHER",
    "drizzle, biological, ONE_WEATHER",
    "large_hail, rain_hail, BOTH_HAIL",
    "small_hail, ground_clutter, FIRST_HAIL",
    "rain, rain_hail, SECOND_HAIL"
  })
  void classesOfTwoSchemesDifferInKind(String first, String second, SchemeDifference kind) {
    assertThat(
            SchemeDifference.of(
                Drawn.echoClass(Schemes.DEFAULT, first), Drawn.echoClass("park2009", second)))
        .isEqualTo(kind);
  }

  @Test
  void echoThatLacksAMomentShowsItsZhAndDoesNotPassForDry() {
    Sweep sweep = new SyntheticSweep().of(SHOWER);
    sweep.moments().put(Quantity.ZDR, (ray, values, gates) -> Arrays.fill(values, Float.NaN));

    Drawn picture = draw(sweep, WHOLE, Schemes.DEFAULT);

    assertThat(picture.at(0, 52, -30)).isEqualTo(RAIN_ZH);
    assertThat(picture.at(4, 52, -30)).isEqualTo(Layer.NOT_SCANNED);
    assertThat(picture.at(4, -52, -30)).isEqualTo(Layer.NO_VALUE);
  }

  @Test
  void theLegendCountsOnlyGatesInView() {
    Sweep sweep = new SyntheticSweep().of(SHOWER);
    Drawn south = draw(sweep, new Zoom(new Point(50, -50), 50.0, null), Schemes.DEFAULT);
    Drawn north = draw(sweep, new Zoom(new Point(50, 50), 50.0, null), Schemes.DEFAULT);

    assertThat(Arrays.stream(south.figure().counts(4)).sum()).isEqualTo(16 * 64);
    assertThat(north.figure().counts(4)).containsOnly(0);
  }

  @Test
  void theCaptionsNameWhatTheClassesDependOn() {
    Sweep sweep = new SyntheticSweep().of(SHOWER);

    assertThat(subject(sweep, Schemes.DEFAULT).title().toString())
        .containsSubsequence("SIMULATED", "TEST", "2020-06-01 00:00:00 UTC", "elevation 0.5°");
    assertThat(subject(sweep, Schemes.DEFAULT).details().toString())
        .contains("40.000°N 100.000°W", "S band", "0 °C at 6000 m, −20 °C at 9000 m (fixed)");
    assertThat(subject(sweep, "cao2005-sum").details().toString()).doesNotContain("0 °C");
  }

  private static Drawn draw(Sweep sweep, Zoom zoom, String... schemes) {
    return Drawn.of(subject(sweep, schemes), zoom);
  }

  private static Subject subject(Sweep sweep, String... schemes) {
    Volume volume = SyntheticSweep.volume(SITE, Band.S, Volume.Extent.WHOLE, sweep);
    return Drawn.subject(volume, HEIGHTS, Plane.of(sweep, SITE), schemes);
  }
}
