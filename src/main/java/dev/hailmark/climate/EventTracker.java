package dev.hailmark.climate;

import dev.hailmark.product.CellGrid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Joins hail into events, across radars and across midnight. Only storms that are still alive are
 * held in memory.
 *
 * <p>Hail continues an event that had hail in the same or a touching 0.1 degree box no more than 15
 * minutes before. That reach is 11 km or more from north to south, which a storm at 25 m/s needs
 * over 7 minutes to cross.
 */
final class EventTracker {
  static final int MAX_PAUSE_MINUTES = 15;

  private static final int CELLS_PER_BOX = 5;
  private static final int BOXES_PER_ROW = CellGrid.COLUMNS / CELLS_PER_BOX;

  /** The event that last had hail in a box, and until when. */
  private record Trace(Swath swath, long end) {}

  private final Map<Integer, Trace> boxes = new HashMap<>();
  private final Set<Swath> alive = new LinkedHashSet<>();

  /** Takes sightings in order of their start, and returns the events that were over by then. */
  List<HailEvent> add(HailSighting sighting) {
    List<HailEvent> over = closeBefore(sighting.start() - MAX_PAUSE_MINUTES * 60L);
    for (HailSighting.Spot spot : sighting.spots()) {
      int row = spot.cell().row() / CELLS_PER_BOX;
      int column = spot.cell().column() / CELLS_PER_BOX;
      Swath swath = joinAround(row, column);
      swath.add(sighting, spot);
      boxes.merge(
          box(row, column),
          new Trace(swath, sighting.end()),
          (earlier, later) -> earlier.end() > later.end() ? earlier : later);
    }
    return over;
  }

  List<HailEvent> finish() {
    return closeBefore(Long.MAX_VALUE);
  }

  /** Makes one event of all that touch a box, or starts one. */
  private Swath joinAround(int row, int column) {
    Swath joined = null;
    for (int neighbour = 0; neighbour < 9; neighbour++) {
      Trace trace = boxes.get(box(row + neighbour / 3 - 1, column + neighbour % 3 - 1));
      if (trace != null && joined == null) {
        joined = trace.swath();
      } else if (trace != null && joined != null && !trace.swath().equals(joined)) {
        merge(joined, trace.swath());
      }
    }
    if (joined == null) {
      joined = new Swath();
      alive.add(joined);
    }
    return joined;
  }

  private void merge(Swath kept, Swath absorbed) {
    kept.absorb(absorbed);
    alive.remove(absorbed);
    boxes.replaceAll(
        (box, trace) -> trace.swath().equals(absorbed) ? new Trace(kept, trace.end()) : trace);
  }

  private List<HailEvent> closeBefore(long time) {
    boxes.values().removeIf(trace -> trace.end() < time);
    List<HailEvent> over = new ArrayList<>();
    alive.stream().filter(swath -> swath.end() < time).forEach(swath -> over.add(swath.toEvent()));
    alive.removeIf(swath -> swath.end() < time);
    return over;
  }

  private static int box(int row, int column) {
    return row * BOXES_PER_ROW + Math.floorMod(column, BOXES_PER_ROW);
  }
}
