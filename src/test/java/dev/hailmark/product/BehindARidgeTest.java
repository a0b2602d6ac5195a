package dev.hailmark.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.SyntheticSweep;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.Corrections;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.terrain.Landscapes;
import dev.hailmark.terrain.SiteTerrain;
import dev.hailmark.terrain.Terrain;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Even rain around a radar, weakened by the shadows of two ridges. The western one takes a part of
 * the lowest beam. The eastern one hides the lowest beam in the north, and both in the south.
 */
class BehindARidgeTest {
  private static final Site SITE = new Site("SIMA", 41.5, -93.5, 130);
  private static final TemperatureHeights HEIGHTS = new TemperatureHeights(5000, 8000, "fixed", 0);
  private static final double RIDGES_KM = 20.82;
  private static final float RAIN_DBZ = 35;

  private static SiteTerrain terrain;
  private static Volume volume;
  private static VolumeProducts.Surface surface;

  @BeforeAll
  static void scan(@TempDir Path tiles) throws IOException {
    Landscapes.write(
        tiles,
        41,
        -94,
        at ->
            Math.abs(Math.abs(at.lonDeg() + 93.5) - 0.26) < 0.0101
                ? crestM(at.lonDeg() + 93.5, at.latDeg() - 41.5)
                : 0);
    terrain =
        Terrain.load(tiles.toString(), new LocalFiles())
            .around(SITE, new LocalFiles())
            .orElseThrow();
    volume = SyntheticSweep.volume(SITE, Band.S, Volume.Extent.WHOLE, sweep(0, 1.5), sweep(1, 0.5));
    surface = pipeline(volume, terrain).run(sweep -> {}).products().surface();
  }

  private static double crestM(double east, double north) {
    return east < 0 ? 300 : north > 0 ? 600 : 2000;
  }

  private static Sweep sweep(int index, double elevationDeg) {
    return new SyntheticSweep()
        .index(index)
        .elevation(elevationDeg)
        .gates(250, 200)
        .of(
            (azimuthDeg, rangeKm) -> {
              double passed = passed(azimuthDeg, rangeKm, elevationDeg);
              return passed < 0.05
                  ? null
                  : new SyntheticSweep.Echo(RAIN_DBZ + 10 * Math.log10(passed), 1, 0.1, 0.99);
            });
  }

  /** The share of the beam above the crest, summed over slices of it. */
  private static double passed(double azimuthDeg, double rangeKm, double elevationDeg) {
    double east = Math.sin(Math.toRadians(azimuthDeg));
    double ridgeM = 1000 * RIDGES_KM / Math.abs(east);
    double crestM =
        1000 * rangeKm < ridgeM ? -1e4 : crestM(east, Math.cos(Math.toRadians(azimuthDeg)));
    double above = 0;
    double all = 0;
    for (double y = -0.995; y < 1; y += 0.01) {
      double heightM = SITE.altitudeM() + Beam.heightOverGroundPointM(ridgeM, elevationDeg + y / 2);
      all += Math.sqrt(1 - y * y);
      above += heightM > crestM ? Math.sqrt(1 - y * y) : 0;
    }
    return above / all;
  }

  private static VolumePipeline pipeline(Volume scanned, SiteTerrain ground) {
    return new VolumePipeline(
        Analyses.SCHEME, scanned, HEIGHTS, Corrections.ofZdr(0), RainRelation.DEFAULT, ground);
  }

  @Test
  void noCellCountsAsObservedAndDry() {
    VolumeProducts.Surface blind = pipeline(volume, null).run(sweep -> {}).products().surface();

    assertThat(observedAndDry(blind)).isGreaterThan(300);
    assertThat(observedAndDry(surface)).isZero();
  }

  @Test
  void everyCellHasTheTrueRain() {
    float trueMmH = cellAt(0, 30).rainRateMmH();

    assertThat(surface.cells())
        .hasSizeGreaterThan(1500)
        .allSatisfy(
            cell ->
                assertThat(cell.rainRateMmH() / trueMmH).as("%s", cell).isBetween(0.85f, 1.15f));
  }

  @Test
  void theNextSweepStandsInOrTheCellIsUnobserved() {
    Place hidden = Place.of(SITE).travel(110, 40_000);

    assertThat(surface.elevationsDeg()).containsExactly(0.5, 1.5);
    assertBeam(cellAt(70, 40), 1.5);
    assertBeam(cellAt(70, 15), 0.5);
    assertBeam(cellAt(270, 40), 0.5);
    assertThat(
            surface
                .footprint()
                .contains(CellGrid.row(hidden.latDeg()), CellGrid.column(hidden.lonDeg())))
        .isFalse();
  }

  @Test
  void zhIsCorrectedForTheSchemeAndKeptAsMeasured() {
    ClassifiedSweep lowest = pipeline(volume, terrain).classify(volume.sweeps().get(1));
    int behind = lowest.measured().rayStart()[270] + 120;

    assertThat(lowest.measured().zh()[behind]).isCloseTo(RAIN_DBZ - 2, within(0.3f));
    assertThat(lowest.correctedZh()[behind]).isCloseTo(RAIN_DBZ, within(0.4f));
  }

  @Test
  void eachRayOfAnRhiHasItsOwnShadow() {
    Sweep rhi =
        new SyntheticSweep()
            .mode(ScanMode.RHI)
            .elevation(70)
            .rays(0.5, 1, 3)
            .gates(250, 200)
            .of((angleDeg, rangeKm) -> new SyntheticSweep.Echo(RAIN_DBZ, 1, 0, 0.99));
    ClassifiedSweep classified =
        pipeline(SyntheticSweep.volume(SITE, Band.S, Volume.Extent.WHOLE, rhi), terrain)
            .classify(rhi);

    assertThat(classified.unobserved().stream())
        .allMatch(gate -> gate >= 87 && gate < 200)
        .hasSizeGreaterThan(105);
    assertThat(classified.correctedZh()[200 + 150]).isBetween(RAIN_DBZ + 0.1f, RAIN_DBZ + 1);
    assertThat(classified.correctedZh()[400 + 150]).isCloseTo(RAIN_DBZ, within(0.01f));
  }

  private static void assertBeam(Cell cell, double elevationDeg) {
    assertThat((double) cell.beamHeightM())
        .isCloseTo(
            SITE.altitudeM() + Beam.heightOverGroundPointM(1000.0 * cell.rangeKm(), elevationDeg),
            within(1.0));
  }

  private static Cell cellAt(double azimuthDeg, double rangeKm) {
    Place place = Place.of(SITE).travel(azimuthDeg, 1000 * rangeKm);
    return surface.cells().stream()
        .filter(
            cell ->
                cell.row() == CellGrid.row(place.latDeg())
                    && cell.column() == CellGrid.column(place.lonDeg()))
        .findAny()
        .orElseThrow();
  }

  private static long observedAndDry(VolumeProducts.Surface picture) {
    return picture.footprint().runs().stream()
            .mapToInt(run -> run.lastColumn() - run.firstColumn() + 1)
            .sum()
        - picture.cells().stream().filter(cell -> cell.rainRateMmH() > 0).count();
  }
}
