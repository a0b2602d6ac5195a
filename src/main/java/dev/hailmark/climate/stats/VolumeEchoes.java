package dev.hailmark.climate.stats;

import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.events.CellEvidence;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.events.SwathCell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One volume's rows of {@code cells}, summed on the grid of the climatology. */
public final class VolumeEchoes {
  private final int classCount;
  private final Map<Integer, TileEchoes> tiles = new HashMap<>();
  private final List<CellEvidence> evidence = new ArrayList<>();
  private List<SwathCell> hail = List.of();
  private double rainRateSum;

  /** Neighbouring cells come one after the other, and so mostly fall in the same tile. */
  private @Nullable TileEchoes open;

  private int openTile;

  public VolumeEchoes(int classCount) {
    this.classCount = classCount;
  }

  /** A cell just beyond the range limit only gives a size to the hail within it. */
  public void add(StoredCell cell, CountingRules rules) {
    if (cell.hail().bearsOnHail()) {
      evidence.add(cell.hail());
    }
    if (cell.hail().rangeKm() <= (float) rules.maxRangeKm()) {
      rainRateSum += cell.rainRateMmH();
      float meshMm = rules.definition().fit().fromWitt(cell.hail().wittMm());
      short quarters = quartersPerPart(rules);
      for (int part = 0; part < 4; part += quarters) {
        int target = cellOf(cell.row(), cell.column(), part, rules);
        tileOf(target).add(AnalysisGrid.slot(target), cell, meshMm, quarters);
      }
    }
  }

  /** After the last cell. */
  public void findHail(long second, CountingRules rules) {
    for (HailBy by : rules.counted()) {
      HailRules asked = rules.hail().by(by);
      List<SwathCell> found = asked.tracking().inCores(asked.hailOf(second, evidence));
      found.forEach(cell -> addHail(cell, by, rules));
      if (by == rules.definition().by()) {
        hail = found;
      }
    }
    evidence.clear();
  }

  void addHail(SwathCell cell, HailBy by, CountingRules rules) {
    short quarters = quartersPerPart(rules);
    for (int part = 0; part < 4; part += quarters) {
      int target = cellOf(cell.row(), cell.column(), part, rules);
      tileOf(target).addHail(AnalysisGrid.slot(target), cell, by, quarters, rules);
    }
  }

  @Nullable TileEchoes tile(int tile) {
    return tiles.get(tile);
  }

  void forEachTile(BiConsumer<Integer, TileEchoes> action) {
    tiles.forEach(action);
  }

  /** By the chosen definition. It does not depend on the grid. */
  List<SwathCell> hail() {
    return hail;
  }

  /** Over the stored cells, in mm/h. */
  double rainRateSum() {
    return rainRateSum;
  }

  private TileEchoes tileOf(int cell) {
    if (open == null || openTile != AnalysisGrid.tile(cell)) {
      openTile = AnalysisGrid.tile(cell);
      open = tiles.computeIfAbsent(openTile, tile -> new TileEchoes(classCount));
    }
    return open;
  }

  private static short quartersPerPart(CountingRules rules) {
    return (short) (rules.grid().splitsStoredCells() ? 1 : 4);
  }

  /** The cell of the climatology that holds one of a stored cell's four quarters. */
  private static int cellOf(int row, int column, int quarter, CountingRules rules) {
    return rules.grid().cellOf(2 * row + quarter / 2, 2 * column + quarter % 2);
  }
}
