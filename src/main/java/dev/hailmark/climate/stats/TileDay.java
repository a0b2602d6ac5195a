package dev.hailmark.climate.stats;

import com.google.common.collect.ListMultimap;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.product.Cell;
import java.util.Arrays;

/** The day that is being counted in a tile, by slot. */
final class TileDay {
  final long epochDay;
  final long[] observedSeconds = new long[AnalysisGrid.TILE_CELLS];
  private final boolean[] hail = new boolean[AnalysisGrid.TILE_CELLS];
  private final boolean[] severe = new boolean[AnalysisGrid.TILE_CELLS];
  private final boolean[] byClasses = new boolean[AnalysisGrid.TILE_CELLS];
  private final boolean[] byMesh = new boolean[AnalysisGrid.TILE_CELLS];
  private final float[] largestMm = new float[AnalysisGrid.TILE_CELLS];

  TileDay(long epochDay) {
    this.epochDay = epochDay;
    Arrays.fill(largestMm, Float.NaN);
  }

  void addHail(int slot, TileEchoes echoes, CountingRules rules) {
    byClasses[slot] |= echoes.hasHail(slot, HailBy.CLASSES, rules);
    byMesh[slot] |= echoes.hasHail(slot, HailBy.MESH, rules);
    if (echoes.hasHail(slot, rules.definition().by(), rules)) {
      hail[slot] = true;
      severe[slot] |= echoes.hasSevereHail(slot);

      largestMm[slot] = Cell.largerKnown(largestMm[slot], echoes.hailSizeMm(slot));
    }
  }

  /** Adds the day to its month, and a hail day to its cell's list. */
  void close(RunningTotals[] month, ListMultimap<Integer, CellSummary.HailDay> hailDays) {
    for (int slot = 0; slot < month.length; slot++) {
      month[slot].addDay(
          observedSeconds[slot],
          hail[slot] ? DayCounts.one(severe[slot], largestMm[slot]) : DayCounts.NONE);
      month[slot].agreedDays += byClasses[slot] && byMesh[slot] ? 1 : 0;
      month[slot].classesOnlyDays += byClasses[slot] && !byMesh[slot] ? 1 : 0;
      month[slot].meshOnlyDays += !byClasses[slot] && byMesh[slot] ? 1 : 0;
      if (hail[slot]) {
        month[slot].maxSizeMm = Cell.largerKnown(month[slot].maxSizeMm, largestMm[slot]);
        hailDays.put(
            slot,
            new CellSummary.HailDay(
                (int) epochDay, largestMm[slot], severe[slot], (int) observedSeconds[slot]));
      }
    }
  }
}
