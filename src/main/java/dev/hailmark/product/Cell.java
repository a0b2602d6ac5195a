package dev.hailmark.product;

import org.jspecify.annotations.Nullable;

/**
 * One cell of the {@link CellGrid} with weather in it: a row of the {@code cells} table. NaN stands
 * for unknown.
 *
 * @param rangeKm ground distance from the radar to the centre
 * @param beamHeightM of the near-surface sweep, above sea level
 * @param className the dominant class near the surface; null if there is echo only aloft
 * @param maxZh the strongest weather echo near the surface, dBZ
 * @param rainRateMmH mean over the whole cell, dry parts included
 * @param shi the largest severe hail index of the cell's columns, J/m/s
 * @param hailSize null without hail near the surface
 * @param meshAtLeastMm from what was seen of the columns; {@code meshMm} where they are complete
 * @param posh the probability of severe hail, in percent
 */
public record Cell(
    int row,
    int column,
    float rangeKm,
    float beamHeightM,
    @Nullable String className,
    float maxZh,
    float hailAreaKm2,
    float rainRateMmH,
    float shi,
    float meshMm,
    @Nullable HailSize hailSize,
    float meshAtLeastMm,
    float posh) {

  /** A cell as the first version of the method made it, without the last two figures. */
  public Cell(
      int row,
      int column,
      float rangeKm,
      float beamHeightM,
      @Nullable String className,
      float maxZh,
      float hailAreaKm2,
      float rainRateMmH,
      float shi,
      float meshMm,
      @Nullable HailSize hailSize) {
    this(
        row,
        column,
        rangeKm,
        beamHeightM,
        className,
        maxZh,
        hailAreaKm2,
        rainRateMmH,
        shi,
        meshMm,
        hailSize,
        Float.NaN,
        Float.NaN);
  }

  /** The larger value, where NaN is unknown. */
  public static float largerKnown(float one, float other) {
    return Float.isNaN(one) || other > one ? other : one;
  }
}
