package dev.hailmark.events.link;

import dev.hailmark.events.Spot;
import java.util.IntSummaryStatistics;
import java.util.List;

/** Cells that had hail in one volume, and the time that it stands for. */
public final class Sighting {
  private final long start;
  private final long end;
  private final List<Spot> spots;
  private final int southRow;
  private final int northRow;

  /** How many columns any of its cells lies from the first, which spares the date line a case. */
  private final int halfWidth;

  /** Of one cell at least. */
  public Sighting(List<Spot> spots, long end) {
    this.spots = spots;
    this.end = end;
    start = spots.get(0).epochSecond();
    IntSummaryStatistics rows = spots.stream().mapToInt(Spot::row).summaryStatistics();
    southRow = rows.getMin();
    northRow = rows.getMax();
    halfWidth = spots.stream().mapToInt(spots.get(0)::columnsTo).max().orElseThrow();
  }

  long start() {
    return start;
  }

  long end() {
    return end;
  }

  boolean isWithin(Reach reach, Sighting other) {
    int rows = reach.rows();
    if (southRow - other.northRow > rows || other.southRow - northRow > rows) {
      return false;
    }
    int columns = Math.max(reach.columns(southRow), reach.columns(northRow));
    if (spots.get(0).columnsTo(other.spots.get(0)) > halfWidth + other.halfWidth + columns) {
      return false;
    }
    for (Spot own : spots) {
      for (Spot theirs : other.spots) {
        if (Math.abs(own.row() - theirs.row()) <= rows
            && own.columnsTo(theirs) <= columns
            && reach.links(own, theirs)) {
          return true;
        }
      }
    }
    return false;
  }
}
