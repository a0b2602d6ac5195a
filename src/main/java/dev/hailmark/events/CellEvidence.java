package dev.hailmark.events;

import dev.hailmark.product.HailSize;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a row of {@code cells} tells of hail, before a {@link HailDefinition} judges it.
 *
 * @param hailAreaKm2 that hail classes cover near the surface
 * @param wittMm the MESH of its own columns, or its lower bound; NaN if nothing is known
 * @param seenInPart whether a column was incomplete
 */
public record CellEvidence(
    int row,
    int column,
    float rangeKm,
    float beamHeightM,
    float hailAreaKm2,
    @Nullable HailSize sizeClass,
    float wittMm,
    boolean seenInPart)
    implements Serializable {

  /** From the stored figures, with NaN for NULL. A lower bound of 0 tells nothing. */
  public static CellEvidence of(
      int row,
      int column,
      float rangeKm,
      float beamHeightM,
      float hailAreaKm2,
      @Nullable HailSize sizeClass,
      float meshMm,
      float meshAtLeastMm) {
    return new CellEvidence(
        row,
        column,
        rangeKm,
        beamHeightM,
        hailAreaKm2,
        sizeClass,
        meshAtLeastMm > 0 ? meshAtLeastMm : meshMm,
        Float.isNaN(meshMm));
  }

  /** The other cells change nothing under any definition. */
  public boolean bearsOnHail() {
    return hailAreaKm2 > 0 || wittMm > 0;
  }

  public int key() {
    return SwathCell.key(row, column);
  }
}
