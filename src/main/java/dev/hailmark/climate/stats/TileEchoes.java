package dev.hailmark.climate.stats;

import static dev.hailmark.climate.stats.AnalysisGrid.TILE_CELLS;

import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.events.SwathCell;
import dev.hailmark.product.Cell;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One volume's weather in one tile, as sums over quarters of stored cells. */
final class TileEchoes implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Stored areas are floats, and their sum must not miss a threshold by rounding. */
  private static final double AREA_TOLERANCE = 1 - 1e-5;

  /**
   * The areas are by slot, for each definition that finds hail. The rest is by the chosen
   * definition.
   */
  private record TileHail(Map<HailBy, float[]> areaKm2, float[] sizeMm, boolean[] severe)
      implements Serializable {}

  private final float[] rainRateSum = new float[TILE_CELLS];
  private final short[] wetQuarters = new short[TILE_CELLS];

  private final float[] meshMm = new float[TILE_CELLS];

  /** Null in most tiles, which have no hail. */
  private @Nullable TileHail hail;

  /** By class, then slot. Most classes are absent from a tile, and theirs is empty. */
  private final short[][] classQuarters;

  TileEchoes(int classCount) {
    classQuarters = new short[classCount][];
    Arrays.fill(classQuarters, new short[0]);
    Arrays.fill(meshMm, Float.NaN);
  }

  void add(int slot, StoredCell cell, float columnMeshMm, short quarters) {
    rainRateSum[slot] += cell.rainRateMmH() * quarters;
    if (cell.rainRateMmH() >= CountingRules.WET_MM_H) {
      wetQuarters[slot] += quarters;
    }
    meshMm[slot] = Cell.largerKnown(meshMm[slot], columnMeshMm);
    if (cell.classIndex() != StoredCell.NO_CLASS) {
      slotsOf(cell.classIndex())[slot] += quarters;
    }
  }

  void addHail(int slot, SwathCell cell, HailBy by, short quarters, CountingRules rules) {
    if (hail == null) {
      hail =
          new TileHail(new EnumMap<>(HailBy.class), new float[TILE_CELLS], new boolean[TILE_CELLS]);
      Arrays.fill(hail.sizeMm(), Float.NaN);
    }
    hail.areaKm2().computeIfAbsent(by, key -> new float[TILE_CELLS])[slot] +=
        (float) cell.areaKm2() * quarters / 4;
    if (by == rules.definition().by()) {
      hail.sizeMm()[slot] = Cell.largerKnown(hail.sizeMm()[slot], cell.meshMm());
      hail.severe()[slot] |= cell.severe();
      // No volume saw the column that stood here between two of them.
      if (cell.seenKm2() == 0) {
        meshMm[slot] = Cell.largerKnown(meshMm[slot], cell.meshMm());
      }
    }
  }

  boolean hasHail(int slot, HailBy by, CountingRules rules) {
    float[] slots = hail == null ? null : hail.areaKm2().get(by);
    float areaKm2 = slots == null ? 0 : slots[slot];
    return areaKm2 > 0 && areaKm2 >= rules.minHailAreaKm2() * AREA_TOLERANCE;
  }

  boolean hasSevereHail(int slot) {
    return hail != null && hail.severe()[slot];
  }

  float hailSizeMm(int slot) {
    return hail == null ? Float.NaN : hail.sizeMm()[slot];
  }

  float rainRateSum(int slot) {
    return rainRateSum[slot];
  }

  short wetQuarters(int slot) {
    return wetQuarters[slot];
  }

  float meshMm(int slot) {
    return meshMm[slot];
  }

  short classQuarters(int classIndex, int slot) {
    short[] slots = classQuarters[classIndex];
    return slots.length == 0 ? 0 : slots[slot];
  }

  private short[] slotsOf(int classIndex) {
    if (classQuarters[classIndex].length == 0) {
      classQuarters[classIndex] = new short[TILE_CELLS];
    }
    return classQuarters[classIndex];
  }
}
