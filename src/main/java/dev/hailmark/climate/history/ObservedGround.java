package dev.hailmark.climate.history;

import dev.hailmark.climate.places.CellCover;
import java.io.Serializable;
import java.util.BitSet;

/**
 * How much of a place or region was observed.
 *
 * @param areaShare that was observed at any time
 * @param seconds as a mean over all of its area
 */
record ObservedGround(double areaShare, double seconds) implements Serializable {
  /** Takes the observed cells by their position in {@link CellCover#cellKeys}. */
  static ObservedGround of(CellCover cover, int place, BitSet cells, double seconds) {
    return new ObservedGround(
        seconds == 0 ? 0 : cover.mean(place, cell -> cells.get(cell) ? 1 : 0), seconds);
  }

  /** As a mean over the part that was observed. */
  double hours() {
    return seconds == 0 ? 0 : seconds / areaShare / 3600;
  }
}
