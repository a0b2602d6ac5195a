package dev.hailmark.verify;

import dev.hailmark.events.Spot;
import dev.hailmark.events.SwathCell;
import java.io.Serializable;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The figures of one patch of hail.
 *
 * @param peak its cell with the most hail
 * @param rangeKm of that cell
 * @param meshMm the largest of its cells'; null if none has one
 */
record PatchFigures(String site, Spot peak, double rangeKm, double areaKm2, @Nullable Double meshMm)
    implements Serializable {
  /** Ties are broken, so that a result does not depend on how Spark orders its work. */
  static final Comparator<PatchFigures> BY_AREA =
      Comparator.comparingDouble(PatchFigures::areaKm2)
          .thenComparing(echo -> -echo.peak.epochSecond())
          .thenComparing(PatchFigures::site)
          .thenComparing(echo -> echo.peak.row())
          .thenComparing(echo -> echo.peak.column());

  static PatchFigures of(String site, SwathCell cell, double rangeKm) {
    return new PatchFigures(
        site,
        new Spot(cell.firstSecond(), cell.row(), cell.column()),
        rangeKm,
        cell.seenKm2(),
        Float.isNaN(cell.meshMm()) ? null : Double.valueOf(cell.meshMm()));
  }
}
