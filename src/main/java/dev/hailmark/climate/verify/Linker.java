package dev.hailmark.climate.verify;

import dev.hailmark.product.CellGrid;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Groups things whose spots are linked, directly or through others.
 *
 * @param rows the most by which two linked spots' rows can differ
 * @param seconds the most by which their times may differ
 */
record Linker(int rows, long seconds, BiPredicate<Spot, Spot> isNear) {
  private record Mark(Spot spot, int owner) {}

  /** One sweep through time, which keeps only the latest spot of each cell. */
  <T> Collection<List<T>> group(List<T> items, Function<T, List<Spot>> spotsOf) {
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      for (Spot spot : spotsOf.apply(items.get(i))) {
        marks.add(new Mark(spot, i));
      }
    }
    marks.sort(Comparator.comparingLong(mark -> mark.spot().epochSecond()));
    int[] parents = IntStream.range(0, items.size()).toArray();
    NavigableMap<Integer, Mark> latest = new TreeMap<>();
    for (Mark mark : marks) {
      link(mark, latest, parents);
      latest.put(mark.spot().row() * CellGrid.COLUMNS + mark.spot().column(), mark);
    }
    Map<Integer, List<T>> groups = new TreeMap<>();
    for (int i = 0; i < items.size(); i++) {
      groups.computeIfAbsent(root(parents, i), unused -> new ArrayList<>()).add(items.get(i));
    }
    return groups.values();
  }

  private void link(Mark mark, NavigableMap<Integer, Mark> latest, int[] parents) {
    Spot spot = mark.spot();
    int firstCell = (spot.row() - rows) * CellGrid.COLUMNS;
    int endCell = (spot.row() + rows + 1) * CellGrid.COLUMNS;
    for (Iterator<Mark> band = latest.subMap(firstCell, endCell).values().iterator();
        band.hasNext(); ) {
      Mark other = band.next();
      int own = root(parents, mark.owner());
      int theirs = root(parents, other.owner());
      if (spot.epochSecond() - other.spot().epochSecond() > seconds) {
        band.remove();
      } else if (own != theirs && isNear.test(spot, other.spot())) {
        parents[own] = theirs;
      }
    }
  }

  private static int root(int[] parents, int item) {
    int at = item;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
