package dev.hailmark.climate.stats;

import dev.hailmark.events.HailSighting;
import dev.hailmark.radar.Site;
import java.util.ArrayList;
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

  /** The whole area in range, as one figure of each kind. */
  public SiteHistory.SiteScan scan(CountingRules rules) {
    double quarters = 0;
    double rainRateSum = 0;
    boolean hail = false;
    boolean severe = false;
    for (TileObservation observation : observations()) {
      TileEchoes weather = observation.echoes();
      for (int slot = 0; slot < AnalysisGrid.TILE_CELLS; slot++) {
        quarters += observation.quarters()[slot];
        if (weather != null && observation.observes(slot)) {
          rainRateSum += weather.rainRateSum(slot);
          hail |= observation.seesHail(slot, rules);
          severe |= observation.seesSevereHail(slot, rules);
        }
      }
    }
    return new SiteHistory.SiteScan(site, start, end, rainRateSum / quarters, hail, severe);
  }

  /** The stored cells with hail that lie in a cell where the hail counts. */
  public HailSighting hail(CountingRules rules) {
    List<HailSighting.HailCell> spots = new ArrayList<>();
    for (StoredCell stored : echoes.withHail()) {
      for (int quarter = 0; quarter < 4; quarter++) {
        int cell = VolumeEchoes.cellOf(stored, quarter, rules);
        TileObservation observation = observation(AnalysisGrid.tile(cell));
        int slot = AnalysisGrid.slot(cell);
        if (observation.seesHail(slot, rules)) {
          spots.add(
              new HailSighting.HailCell(
                  stored.row(),
                  stored.column(),
                  stored.hailAreaKm2(),
                  stored.hailSize(),
                  observation.meshMm(slot),
                  observation.seesSevereHail(slot, rules)));
          break;
        }
      }
    }
    return new HailSighting(site.id(), start, end, spots);
  }

  private TileObservation observation(int tile) {
    short[] seen = coverage.quartersByTile().get(tile);
    short[] quarters = seen == null ? new short[AnalysisGrid.TILE_CELLS] : seen;
    return new TileObservation(
        tile, site, start, end, elevationDeg, view, quarters, echoes.tile(tile));
  }
}
