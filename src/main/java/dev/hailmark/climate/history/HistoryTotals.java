package dev.hailmark.climate.history;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Sums over days. They are sized by the places. */
public final class HistoryTotals implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long[] observedSeconds;
  private final BitSet hit;
  private long hailDays;

  HistoryTotals(long[] observedSecondsByCell, BitSet placesHit, long hailDays) {
    observedSeconds = observedSecondsByCell;
    hit = placesHit;
    this.hailDays = hailDays;
  }

  public static HistoryTotals none(Places places) {
    return new HistoryTotals(new long[places.cellCount()], new BitSet(), 0);
  }

  /** Changes and returns this. */
  public HistoryTotals add(HistoryTotals other) {
    Arrays.setAll(observedSeconds, cell -> observedSeconds[cell] + other.observedSeconds[cell]);
    hit.or(other.hit);
    hailDays += other.hailDays;
    return this;
  }

  /** Over all places. */
  public long hailDays() {
    return hailDays;
  }

  /** A row for the whole period for each place that had no hail in it. */
  public List<HistoryRow> placesWithoutHail(Places places, AskedTime period) {
    return IntStream.range(0, places.size())
        .filter(place -> !hit.get(place))
        .mapToObj(
            place -> new HistoryRow(place, null, observedSeconds(places, place), period, null))
        .toList();
  }

  long observedSeconds(Places places, int place) {
    return observedSeconds[places.cellOf(place)];
  }
}
