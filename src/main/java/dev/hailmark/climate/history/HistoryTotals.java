package dev.hailmark.climate.history;

import dev.hailmark.climate.places.Places;
import dev.hailmark.climate.places.Portfolio;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Sums over days. They are sized by the places. */
public final class HistoryTotals implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] observedSeconds;
  private final BitSet observedCells = new BitSet();
  private final BitSet hit;
  private long hailDays;

  HistoryTotals(
      double[] observedSecondsByPlace, BitSet observedCells, BitSet placesHit, long hailDays) {
    observedSeconds = observedSecondsByPlace;
    this.observedCells.or(observedCells);
    hit = placesHit;
    this.hailDays = hailDays;
  }

  public static HistoryTotals none(int places) {
    return new HistoryTotals(new double[places], new BitSet(), new BitSet(), 0);
  }

  /** Changes and returns this. */
  public HistoryTotals add(HistoryTotals other) {
    Arrays.setAll(observedSeconds, place -> observedSeconds[place] + other.observedSeconds[place]);
    observedCells.or(other.observedCells);
    hit.or(other.hit);
    hailDays += other.hailDays;
    return this;
  }

  /** Over all places. */
  public long dayRows(Places places, AskedDays asked) {
    return asked.rules().days() == HistoryRules.Days.ALL
        ? IntStream.range(0, places.size())
            .mapToLong(place -> asked.of(places.lossDate(place)).length)
            .sum()
        : hailDays;
  }

  /** A row for its whole period for each place that had no hail in it. */
  public List<HistoryRow> placesWithoutHail(Portfolio portfolio, AskedDays asked) {
    return IntStream.range(0, portfolio.size())
        .filter(place -> !hit.get(place))
        .mapToObj(
            place ->
                new HistoryRow(
                    place,
                    null,
                    ObservedGround.of(
                        portfolio.cover(), place, observedCells, observedSeconds[place]),
                    asked.timeOf(portfolio.places().lossDate(place)),
                    null,
                    null,
                    0))
        .toList();
  }

  double observedSeconds(int place) {
    return observedSeconds[place];
  }
}
