package dev.hailmark.climate;

import java.io.Serializable;

/** One period of one cell, by its id in the {@link AnalysisGrid}. */
record CellSummary(int cell, Summary summary) implements Serializable {
  int row() {
    return AnalysisGrid.row(cell);
  }

  int column() {
    return AnalysisGrid.column(cell);
  }

  Period.Kind kind() {
    return summary.period().kind();
  }
}
