package dev.hailmark.climate.stats;

import dev.hailmark.product.Cell;
import java.io.Serializable;
import java.util.List;

/**
 * One period of one cell, by its id in the {@link AnalysisGrid}.
 *
 * @param hailDays of the whole record; else empty
 */
public record CellSummary(int cell, PeriodSummary summary, List<HailDay> hailDays)
    implements Serializable {
  /** A day with hail. Its size is NaN if it is unknown. */
  public record HailDay(int epochDay, float sizeMm, boolean severe, int observedSeconds)
      implements Serializable {
    /** The same day in two cells of a region. */
    public HailDay and(HailDay other) {
      return new HailDay(
          epochDay,
          Cell.largerKnown(sizeMm, other.sizeMm),
          severe || other.severe,
          Math.max(observedSeconds, other.observedSeconds));
    }
  }

  /** Of a size that does not grow with the years. */
  public CellSummary withoutDays() {
    return new CellSummary(cell, summary, List.of());
  }

  public int row() {
    return AnalysisGrid.row(cell);
  }

  public int column() {
    return AnalysisGrid.column(cell);
  }

  public Period.Grouping kind() {
    return summary.period().kind();
  }
}
