package dev.hailmark.climate.history;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.Streams;
import com.google.common.collect.TreeRangeSet;
import dev.hailmark.events.CorePath;
import dev.hailmark.events.ObservedCells;
import dev.hailmark.events.Spot;
import dev.hailmark.events.SwathCell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Site;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One day at all places: for how long each was observed, and which had hail. */
public final class HistoryDay implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double KM_PER_CELL =
      Math.toRadians(1.0 / CellGrid.CELLS_PER_DEGREE) * Beam.EARTH_RADIUS_M / 1000;

  private final long epochDay;

  /** By the position of a cell in {@link Places#cellKeys}. */
  private final int[] observedSeconds;

  private final SortedMap<Integer, PlaceHail> hail = new TreeMap<>();

  public HistoryDay(
      long epochDay,
      Iterable<ObservedHours> observed,
      Iterable<CorePath> paths,
      Places places,
      HistoryRules rules) {
    this.epochDay = epochDay;
    observedSeconds = observe(observed, places, rules);
    // In a fixed order, so that of two radars with the same size always the same is named.
    Streams.stream(paths)
        .sorted(Comparator.comparing(CorePath::id))
        .forEachOrdered(
            path -> path.cells().forEach(cell -> addHail(path, cell, places, rules.radiusKm())));
  }

  public HistoryTotals totals() {
    BitSet hit = new BitSet();
    hail.keySet().forEach(hit::set);
    return new HistoryTotals(
        Arrays.stream(observedSeconds).asLongStream().toArray(), hit, hail.size());
  }

  public Iterator<HistoryRow> rows(Places places, HistoryRules rules) {
    IntStream listed =
        rules.days() == HistoryRules.Days.ALL
            ? IntStream.range(0, places.size())
            : hail.keySet().stream().mapToInt(Integer::intValue);
    return listed
        .mapToObj(
            place ->
                new HistoryRow(
                    place,
                    (int) epochDay,
                    observedSeconds[places.cellOf(place)],
                    rules.timeOf(epochDay),
                    hail.get(place)))
        .iterator();
  }

  private void addHail(CorePath path, SwathCell cell, Places places, double radiusKm) {
    Spot spot = new Spot(0, cell.row(), cell.column());
    int rows = (int) Math.ceil(radiusKm / KM_PER_CELL);
    int columns =
        (int) Math.ceil(radiusKm / KM_PER_CELL / Math.cos(Math.toRadians(spot.centre().latDeg())));
    for (int north = -rows; north <= rows; north++) {
      for (int east = -columns; east <= columns; east++) {
        boolean own = north == 0 && east == 0;
        places
            .inCell(SwathCell.key(cell.row() + north, cell.column() + east))
            .filter(place -> own || spot.distanceKm(places.at(place)) <= radiusKm)
            .forEach(
                place ->
                    hail.merge(
                        place,
                        new PlaceHail(cell, path.site(), path.distanceKm(places.at(place))),
                        PlaceHail::and));
      }
    }
  }

  /**
   * A second that two radars saw counts once. Cells that were seen alike share one set of times.
   */
  private static int[] observe(
      Iterable<ObservedHours> observed, Places places, HistoryRules rules) {
    int[] keys = places.cellKeys();
    List<RangeSet<Long>> times = new ArrayList<>(List.of(TreeRangeSet.create()));
    int[] timesOfCell = new int[keys.length];
    Map<Site, Map<Integer, Boolean>> inRange = new HashMap<>();
    for (ObservedHours hours : observed) {
      Map<Integer, Boolean> known = inRange.computeIfAbsent(hours.site(), site -> new HashMap<>());
      Map<Integer, Integer> widened = new HashMap<>();
      new ObservedCells(hours.footprint())
          .among(keys)
          .filter(
              cell ->
                  known.computeIfAbsent(
                      cell, unknown -> rules.hail().isInRange(hours.site(), keys[cell])))
          .forEach(
              cell ->
                  timesOfCell[cell] =
                      widened.computeIfAbsent(
                          timesOfCell[cell], before -> widen(times, before, hours)));
    }
    int[] seconds = times.stream().mapToInt(each -> lengthOf(each, rules)).toArray();
    return Arrays.stream(timesOfCell).map(index -> seconds[index]).toArray();
  }

  /** Returns the position of the new set. */
  private static int widen(List<RangeSet<Long>> times, int before, ObservedHours hours) {
    RangeSet<Long> both = TreeRangeSet.create(times.get(before));
    both.addAll(hours.seconds());
    times.add(both);
    return times.size() - 1;
  }

  private static int lengthOf(RangeSet<Long> times, HistoryRules rules) {
    return (int)
        times
            .subRangeSet(Range.closedOpen(rules.fromSecond(), rules.untilSecond()))
            .asRanges()
            .stream()
            .mapToLong(range -> range.upperEndpoint() - range.lowerEndpoint())
            .sum();
  }
}
