package dev.hailmark.climate.stats;

import dev.hailmark.events.CellEvidence;

/**
 * What the statistics need of a row of {@code cells}.
 *
 * @param classIndex in the store's list of classes, or {@link #NO_CLASS}
 */
public record StoredCell(int classIndex, float rainRateMmH, CellEvidence hail) {
  public static final int NO_CLASS = -1;

  public int row() {
    return hail.row();
  }

  public int column() {
    return hail.column();
  }
}
