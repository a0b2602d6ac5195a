package dev.hailmark.climate.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.climate.KnownWeather;
import dev.hailmark.product.Footprint;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.terrain.Landscapes;
import dev.hailmark.terrain.SiteTerrain;
import dev.hailmark.terrain.Terrain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TileBeamsTest {
  private static final CountingRules RULES = WithoutSpark.DEFAULTS;
  private static final Site SITE = new Site("SIMA", 41.5, -93.5, 130);
  private static final Place EAST = new Place(41.55, -93.05);
  private static final Place WEST = new Place(41.55, -93.95);

  @Test
  void behindARidgeTheNextSweepsBeamIsMapped(@TempDir Path tiles) throws IOException {
    Landscapes.write(tiles, 41, -94, Landscapes.ridge(-93.25, -93.2, 600));
    SiteTerrain terrain =
        Terrain.load(tiles.toString(), new LocalFiles())
            .around(SITE, new LocalFiles())
            .orElseThrow();
    TerrainView view = new TerrainView(terrain.name(), "0.5 1.5");
    Map<Integer, TileBeams> beams = TileBeams.over(terrain, view, SITE, RULES);

    // Both cells are 37.9 km away, where the earth has fallen 84 m below the tangent.
    RunningTotals open = seenAt(WEST, view, beams);
    assertThat(open.beamHeightM()).isCloseTo(130 + 84 + 331, within(2.0));
    assertThat(open.beamAboveGroundM()).isCloseTo(open.beamHeightM() - 100, within(0.1));
    assertThat(open.blockedShare()).isZero();
    RunningTotals behind = seenAt(EAST, view, beams);
    assertThat(behind.beamHeightM()).isCloseTo(130 + 84 + 992, within(2.0));
    assertThat(behind.beamAboveGroundM()).isCloseTo(behind.beamHeightM() - 100, within(0.1));
    assertThat(behind.blockedShare()).isEqualTo(1);

    RunningTotals withoutTerrain = seenAt(WEST, null, beams);
    assertThat(withoutTerrain.beamHeightM()).isCloseTo(open.beamHeightM(), within(0.001));
    assertThat(withoutTerrain.blockedShare()).isNaN();
    assertThat(seenAt(new Place(41.55, -94.25), view, beams).beamAboveGroundM()).isNaN();
  }

  private static RunningTotals seenAt(
      Place centre, TerrainView view, Map<Integer, TileBeams> beams) {
    Footprint footprint =
        KnownWeather.Radar.at("", centre.latDeg(), centre.lonDeg(), 0.05).footprint();
    SurfaceSnapshot snapshot =
        new SurfaceSnapshot(
            SITE,
            0,
            300,
            0.5,
            view,
            new Coverage.CoverageFinder(RULES).find(footprint, Place.of(SITE)),
            new VolumeEchoes(0));
    return TileHistory.summarise(
            snapshot.observations().iterator(),
            RULES,
            0,
            view == null ? Map.of() : Map.of(view, beams))
        .next()
        .summary()
        .seen();
  }
}
