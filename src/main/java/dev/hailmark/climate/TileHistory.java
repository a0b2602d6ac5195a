package dev.hailmark.climate;

import static dev.hailmark.climate.AnalysisGrid.TILE_CELLS;

import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Follows one tile through time, over all the radars that see it.
 *
 * <p>At each moment a cell takes its rain and class from the lowest beam that is looking at it, so
 * nothing is added twice and a neighbour fills an outage. Hail counts whichever radar sees it.
 */
final class TileHistory {
  /** A look that has begun and not ended, with its beam's height over each cell. */
  private record Watch(Look look, float[] beamHeightsM) {}

  private final int tile;
  private final Rules rules;
  private final int classCount;
  private final SortedMap<YearMonth, Tally[]> months = new TreeMap<>();
  private final List<Watch> watches = new ArrayList<>();
  private final Map<Site, Watch> latestOfSite = new HashMap<>();
  private final long[] lastHailDay = new long[TILE_CELLS];
  private final long[] lastSevereDay = new long[TILE_CELLS];
  private long now = Long.MIN_VALUE;

  TileHistory(int tile, Rules rules, int classCount) {
    this.tile = tile;
    this.rules = rules;
    this.classCount = classCount;
    Arrays.fill(lastHailDay, Long.MIN_VALUE);
    Arrays.fill(lastSevereDay, Long.MIN_VALUE);
  }

  /** Looks must come in order of their start. */
  void add(Look look) {
    advanceTo(look.start());
    Watch watch = new Watch(look, beamHeightsM(look));
    watches.add(watch);
    latestOfSite.put(look.site(), watch);
    if (look.echoes() != null) {
      countDays(look);
    }
  }

  /** Every period of every cell that was ever observed. */
  List<CellSummary> finish() {
    advanceTo(Long.MAX_VALUE);
    List<CellSummary> summaries = new ArrayList<>();
    for (int slot = 0; slot < TILE_CELLS; slot++) {
      SortedMap<YearMonth, Tally> observed = new TreeMap<>();
      for (Map.Entry<YearMonth, Tally[]> month : months.entrySet()) {
        if (month.getValue()[slot].observedSeconds > 0) {
          observed.put(month.getKey(), month.getValue()[slot]);
        }
      }
      for (Period.Kind kind : Period.Kind.values()) {
        for (Summary summary : Summary.of(kind, observed, rules)) {
          summaries.add(new CellSummary(AnalysisGrid.cell(tile, slot), summary));
        }
      }
    }
    return summaries;
  }

  /** Hail belongs to the day on which its volume began. */
  private void countDays(Look look) {
    long day = rules.epochDayOf(look.start());
    Tally[] tallies = talliesOf(rules.monthOf(look.start()));
    for (int slot = 0; slot < TILE_CELLS; slot++) {
      Tally tally = tallies[slot];
      tally.maxMeshMm = Tally.largerKnown(tally.maxMeshMm, look.meshMm(slot));
      if (look.seesHail(slot, rules) && lastHailDay[slot] != day) {
        lastHailDay[slot] = day;
        tally.hailDays++;
      }
      if (look.seesSevereHail(slot, rules) && lastSevereDay[slot] != day) {
        lastSevereDay[slot] = day;
        tally.severeHailDays++;
      }
    }
  }

  private void advanceTo(long time) {
    while (now < time && !watches.isEmpty()) {
      YearMonth month = rules.monthOf(now);
      long until = Math.min(time, rules.startOf(month.plusMonths(1)));
      for (Watch watch : watches) {
        until = Math.min(until, watch.look().end());
      }
      Tally[] tallies = talliesOf(month);
      for (int slot = 0; slot < TILE_CELLS; slot++) {
        observe(slot, until - now, tallies[slot]);
      }
      now = until;
      watches.removeIf(watch -> watch.look().end() <= now);
    }
    now = time;
  }

  private void observe(int slot, long seconds, Tally tally) {
    Watch lowest = null;
    boolean hail = false;
    for (int i = 0; i < watches.size(); i++) {
      Watch watch = watches.get(i);
      if (watch.look().observes(slot)) {
        hail |= watch.look().seesHail(slot, rules);
        if (lowest == null || watch.beamHeightsM()[slot] < lowest.beamHeightsM()[slot]) {
          lowest = watch;
        }
      }
    }
    if (lowest == null) {
      return;
    }
    tally.observedSeconds += seconds;
    tally.beamMetreSeconds += (double) lowest.beamHeightsM()[slot] * seconds;
    tally.hailSeconds += hail ? seconds : 0;
    TileEchoes echoes = lowest.look().echoes();
    if (echoes != null) {
      // The part of the cell that was seen stands for the whole.
      double secondsPerQuarter = (double) seconds / lowest.look().quarters()[slot];
      tally.rainMm += echoes.rainRateSum(slot) * secondsPerQuarter / Rules.HOUR_SECONDS;
      tally.wetSeconds += echoes.wetQuarters(slot) * secondsPerQuarter;
      for (int index = 0; index < classCount; index++) {
        tally.classSeconds[index] += echoes.classQuarters(index, slot) * secondsPerQuarter;
      }
    }
  }

  private Tally[] talliesOf(YearMonth month) {
    return months.computeIfAbsent(
        month,
        key -> {
          Tally[] tallies = new Tally[TILE_CELLS];
          Arrays.setAll(tallies, slot -> new Tally(classCount));
          return tallies;
        });
  }

  private float[] beamHeightsM(Look look) {
    Watch previous = latestOfSite.get(look.site());
    if (previous != null && previous.look().elevationDeg() == look.elevationDeg()) {
      return previous.beamHeightsM();
    }
    Place radar = Place.of(look.site());
    float[] heightsM = new float[TILE_CELLS];
    for (int slot = 0; slot < TILE_CELLS; slot++) {
      int cell = AnalysisGrid.cell(tile, slot);
      Place centre =
          new Place(
              rules.grid().latDeg(AnalysisGrid.row(cell)),
              rules.grid().lonDeg(AnalysisGrid.column(cell)));
      double aboveAntennaM =
          Beam.heightOverGroundPointM(radar.distanceM(centre), look.elevationDeg());
      heightsM[slot] = (float) (look.site().altitudeM() + aboveAntennaM);
    }
    return heightsM;
  }
}
