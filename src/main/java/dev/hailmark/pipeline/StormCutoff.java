package dev.hailmark.pipeline;

import dev.hailmark.format.SweepCutoff;
import dev.hailmark.product.CellMaker;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.StormSigns;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.terrain.SiteTerrain;
import dev.hailmark.terrain.Terrain;
import dev.hailmark.text.InputException;
import java.io.IOException;

/**
 * {@code --sweeps storms}: needs the sweeps that make the cells, and all if a storm may be there.
 */
record StormCutoff(Terrain terrain, DataFiles files) implements SweepCutoff {
  @Override
  public Need after(Site site, Sweep sweep) {
    if (!CellMaker.showsSurfaceAllRound(site, sweep) || StormSigns.areIn(sweep)) {
      return Need.ALL_SWEEPS;
    }
    try {
      SiteTerrain ground = terrain.around(site, files).orElse(null);
      return ground != null && ground.blockage(sweep.fixedAngleDeg()).hidesAnything()
          ? Need.NEXT_SWEEP
          : Need.NO_MORE;
    } catch (IOException | InputException e) {
      // The pipeline asks for the terrain again, and reports this as no fault of the volume's.
      return Need.ALL_SWEEPS;
    }
  }
}
