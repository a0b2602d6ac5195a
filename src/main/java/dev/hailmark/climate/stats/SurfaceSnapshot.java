package dev.hailmark.climate.stats;

import dev.hailmark.events.SwathCell;
import dev.hailmark.radar.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One volume's picture of the surface, which stands from {@code start} until {@code end}. */
public record SurfaceSnapshot(
    Site site,
    long start,
    long end,
    double elevationDeg,
    @Nullable TerrainView view,
    Coverage coverage,
    VolumeEchoes echoes) {

  /** Without terrain. */
  public SurfaceSnapshot(
      Site site,
      long start,
      long end,
      double elevationDeg,
      Coverage coverage,
      VolumeEchoes echoes) {
    this(site, start, end, elevationDeg, null, coverage, echoes);
  }

  public List<TileObservation> observations() {
    return coverage.quartersByTile().keySet().stream().map(this::observation).toList();
  }

  /**
   * The whole area in range, as one figure of each kind. Its hail does not depend on the grid, and
   * counts even if the volume shows half of no cell.
   */
  public SiteHistory.SiteScan scan() {
    double quarters = 0;
    double rainRateSum = 0;

    for (TileObservation observation : observations()) {
      TileEchoes weather = observation.echoes();
      for (int slot = 0; slot < AnalysisGrid.TILE_CELLS; slot++) {
        quarters += observation.quarters()[slot];
        if (weather != null && observation.observes(slot)) {
          rainRateSum += weather.rainRateSum(slot);
        }
      }
    }
    return new SiteHistory.SiteScan(
        site,
        start,
        end,
        quarters > 0 ? rainRateSum / quarters : echoes.rainRateSum() / coverage.storedCells(),
        !echoes.hail().isEmpty(),
        echoes.hail().stream().anyMatch(SwathCell::severe));
  }

  private TileObservation observation(int tile) {
    short[] seen = coverage.quartersByTile().get(tile);
    short[] quarters = seen == null ? new short[AnalysisGrid.TILE_CELLS] : seen;
    return new TileObservation(
        tile, site, start, end, elevationDeg, view, quarters, echoes.tile(tile));
  }
}
