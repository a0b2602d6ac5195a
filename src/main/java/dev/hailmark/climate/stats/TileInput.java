package dev.hailmark.climate.stats;

import dev.hailmark.events.CorePath;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.events.SwathCell;
import dev.hailmark.radar.Site;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What one volume adds to the history of one tile. */
public sealed interface TileInput extends Serializable
    permits TileObservation, TileInput.SweptTile {
  int tile();

  Site site();

  long start();

  /** The hail that fell from one volume to the next. It follows that volume's observation. */
  record SweptTile(int tile, Site site, long start, TileEchoes echoes) implements TileInput {

    /** From the paths of one volume under one definition. */
    public static List<TileInput> of(List<CorePath> paths, HailBy by, CountingRules rules) {
      Map<Integer, SwathCell> cells = new TreeMap<>();
      for (CorePath path : paths) {
        if (path.step() != null) {
          path.cells().forEach(cell -> cells.merge(cell.key(), cell, SwathCell::and));
        }
      }
      VolumeEchoes echoes = new VolumeEchoes(0);
      cells.values().forEach(cell -> echoes.addHail(cell, by, rules));
      List<TileInput> tiles = new ArrayList<>();
      echoes.forEachTile(
          (tile, swept) ->
              tiles.add(new SweptTile(tile, paths.get(0).site(), paths.get(0).start(), swept)));
      return tiles;
    }
  }
}
