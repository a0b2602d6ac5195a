package dev.hailmark.climate;

import dev.hailmark.radar.Site;
import java.util.ArrayList;
import java.util.List;

/** One volume's picture of the surface, which stands from {@code start} until {@code end}. */
record Snapshot(
    Site site, long start, long end, double elevationDeg, Coverage coverage, Echoes echoes) {

  List<Look> looks() {
    return coverage.quartersByTile().keySet().stream().map(this::look).toList();
  }

  /** The whole area in range, as one figure of each kind. */
  SiteHistory.Scan scan(Rules rules) {
    double quarters = 0;
    double rainRateSum = 0;
    boolean hail = false;
    boolean severe = false;
    for (Look look : looks()) {
      TileEchoes weather = look.echoes();
      for (int slot = 0; slot < AnalysisGrid.TILE_CELLS; slot++) {
        quarters += look.quarters()[slot];
        if (weather != null && look.observes(slot)) {
          rainRateSum += weather.rainRateSum(slot);
          hail |= look.seesHail(slot, rules);
          severe |= look.seesSevereHail(slot, rules);
        }
      }
    }
    return new SiteHistory.Scan(site, start, end, rainRateSum / quarters, hail, severe);
  }

  /** The stored cells with hail that lie in a cell where the hail counts. */
  HailSighting hail(Rules rules) {
    List<HailSighting.Spot> spots = new ArrayList<>();
    for (StoredCell stored : echoes.withHail()) {
      for (int quarter = 0; quarter < 4; quarter++) {
        int cell = Echoes.cellOf(stored, quarter, rules);
        Look look = look(AnalysisGrid.tile(cell));
        int slot = AnalysisGrid.slot(cell);
        if (look.seesHail(slot, rules)) {
          spots.add(
              new HailSighting.Spot(stored, look.meshMm(slot), look.seesSevereHail(slot, rules)));
          break;
        }
      }
    }
    return new HailSighting(site.id(), start, end, spots);
  }

  private Look look(int tile) {
    short[] seen = coverage.quartersByTile().get(tile);
    short[] quarters = seen == null ? new short[AnalysisGrid.TILE_CELLS] : seen;
    return new Look(tile, site, start, end, elevationDeg, quarters, echoes.tile(tile));
  }
}
