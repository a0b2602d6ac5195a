package dev.hailmark.climate.history;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.Streams;
import com.google.common.collect.TreeRangeSet;
import dev.hailmark.climate.places.CellCover;
import dev.hailmark.climate.places.Places;
import dev.hailmark.climate.places.Portfolio;
import dev.hailmark.events.CoreId;
import dev.hailmark.events.CorePath;
import dev.hailmark.events.ObservedCells;
import dev.hailmark.events.Spot;
import dev.hailmark.events.SubCells;
import dev.hailmark.events.SwathCell;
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

  private final long epochDay;

  /** By the position of a cell in {@link CellCover#cellKeys}. */
  private final BitSet observedCells = new BitSet();

  /** By place, as a mean over a region. 0 for a place of which this day is not asked. */
  private final float[] observedSeconds;

  private final Map<Integer, Double> hailKm2 = new HashMap<>();
  private final SortedMap<Integer, PlaceHail> hail = new TreeMap<>();

  public HistoryDay(
      long epochDay,
      Iterable<ObservedHours> observed,
      Iterable<CorePath> paths,
      Portfolio portfolio,
      AskedDays asked) {
    this.epochDay = epochDay;
    CellCover cover = portfolio.cover();
    int[] secondsByCell = observe(observed, cover.cellKeys(), asked.rules());
    IntStream.range(0, secondsByCell.length)
        .filter(cell -> secondsByCell[cell] > 0)
        .forEach(observedCells::set);
    observedSeconds = new float[portfolio.size()];
    askedPlaces(portfolio, asked)
        .forEach(
            place ->
                observedSeconds[place] = (float) cover.mean(place, cell -> secondsByCell[cell]));
    // In a fixed order, so that of two radars with the same size always the same is named.
    Streams.stream(paths)
        .sorted(Comparator.comparing(CorePath::id))
        .forEachOrdered(
            path -> path.cells().forEach(cell -> addHail(path, cell, portfolio, asked)));
    if (portfolio.kind() == Portfolio.PlaceKind.REGION) {
      addAreas(paths, cover);
    }
  }

  public HistoryTotals totals() {
    BitSet hit = new BitSet();
    hail.keySet().forEach(hit::set);
    double[] seconds = new double[observedSeconds.length];
    Arrays.setAll(seconds, place -> observedSeconds[place]);
    return new HistoryTotals(seconds, observedCells, hit, hail.size());
  }

  public boolean hasHail() {
    return !hail.isEmpty();
  }

  public Iterator<HistoryRow> rows(
      Portfolio portfolio, AskedDays asked, Map<CoreId, String> eventIds) {
    IntStream listed =
        asked.rules().days() == HistoryRules.Days.ALL
            ? askedPlaces(portfolio, asked)
            : hail.keySet().stream().mapToInt(Integer::intValue);
    return listed
        .mapToObj(
            place ->
                new HistoryRow(
                    place,
                    (int) epochDay,
                    ObservedGround.of(
                        portfolio.cover(), place, observedCells, observedSeconds[place]),
                    asked.rules().timeOf(epochDay),
                    hail.get(place),
                    hail.containsKey(place) ? eventIds.get(hail.get(place).core()) : null,
                    hailKm2.getOrDefault(place, 0.0)))
        .iterator();
  }

  private IntStream askedPlaces(Portfolio portfolio, AskedDays asked) {
    return IntStream.range(0, portfolio.size())
        .filter(place -> asked.includes(portfolio.places().lossDate(place), epochDay));
  }

  /** Ground that was hit twice counts once. A cell's hail is shared out by area. */
  private void addAreas(Iterable<CorePath> paths, CellCover cover) {
    Map<Integer, SwathCell> cells = new TreeMap<>();
    paths.forEach(
        path -> path.cells().forEach(cell -> cells.merge(cell.key(), cell, SwathCell::and)));
    for (SwathCell cell : cells.values()) {
      cover
          .inCell(cell.key())
          .forEach(
              part ->
                  hailKm2.merge(
                      part.place(),
                      Math.min(part.areaKm2(), part.share() * cell.areaKm2()),
                      Double::sum));
    }
  }

  private void addHail(CorePath path, SwathCell cell, Portfolio portfolio, AskedDays asked) {
    Places places = portfolio.places();
    double radiusKm = asked.rules().radiusKm();
    Spot spot = new Spot(0, cell.row(), cell.column());
    int rows = (int) Math.ceil(radiusKm / SubCells.CELL_HEIGHT_KM);
    int columns = (int) Math.ceil(radiusKm / SubCells.cellWidthKm(cell.row()));
    for (int north = -rows; north <= rows; north++) {
      for (int east = -columns; east <= columns; east++) {
        boolean own = north == 0 && east == 0;
        portfolio
            .cover()
            .inCell(SwathCell.key(cell.row() + north, cell.column() + east))
            .mapToInt(CellCover.CellPart::place)
            .filter(place -> asked.includes(places.lossDate(place), epochDay))
            .filter(place -> own || spot.distanceKm(places.at(place)) <= radiusKm)
            .forEach(
                place ->
                    hail.merge(
                        place,
                        new PlaceHail(
                            cell, path.id(), path.site(), path.distanceKm(places.at(place))),
                        PlaceHail::and));
      }
    }
  }

  /**
   * A second that two radars saw counts once. Cells that were seen alike share one set of times.
   */
  private static int[] observe(Iterable<ObservedHours> observed, int[] keys, HistoryRules rules) {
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
