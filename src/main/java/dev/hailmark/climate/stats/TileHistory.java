package dev.hailmark.climate.stats;

import static dev.hailmark.climate.stats.AnalysisGrid.TILE_CELLS;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterators;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.PeekingIterator;
import dev.hailmark.product.Cell;
import dev.hailmark.radar.Site;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Follows one tile through time, over all the radars that see it.
 *
 * <p>At each moment a cell takes its rain and class from the lowest beam that is looking at it, so
 * nothing is added twice and a neighbour fills an outage. Hail counts whichever radar sees it.
 */
public final class TileHistory {
  /** An observation that has begun and not ended, with its beam's height over each cell. */
  private record RadarView(TileObservation observation, TileBeams beams) {}

  private final int tile;
  private final CountingRules rules;
  private final int classCount;
  private final Map<TerrainView, Map<Integer, TileBeams>> terrain;
  private final SortedMap<YearMonth, RunningTotals[]> months = new TreeMap<>();
  private final List<RadarView> views = new ArrayList<>();
  private final Map<Site, RadarView> latestOfSite = new HashMap<>();
  private final ListMultimap<Integer, CellSummary.HailDay> hailDays = ArrayListMultimap.create();
  private @Nullable TileDay today;
  private long now = Long.MIN_VALUE;

  private TileHistory(
      int tile,
      CountingRules rules,
      int classCount,
      Map<TerrainView, Map<Integer, TileBeams>> terrain) {
    this.tile = tile;
    this.rules = rules;
    this.classCount = classCount;
    this.terrain = terrain;
  }

  /** Observations come tile by tile, in order of their start, and only one tile is in memory. */
  public static Iterator<CellSummary> summarise(
      Iterator<? extends TileInput> observations,
      CountingRules rules,
      int classCount,
      Map<TerrainView, Map<Integer, TileBeams>> terrain) {
    PeekingIterator<TileInput> input = Iterators.peekingIterator(observations);
    return Iterators.concat(
        new AbstractIterator<Iterator<CellSummary>>() {
          @Override
          protected @Nullable Iterator<CellSummary> computeNext() {
            if (!input.hasNext()) {
              return endOfData();
            }
            int tile = input.peek().tile();
            TileHistory history = new TileHistory(tile, rules, classCount, terrain);
            while (input.hasNext() && input.peek().tile() == tile) {
              history.add(input.next());
            }
            return history.finish().iterator();
          }
        });
  }

  private void add(TileInput input) {
    advanceTo(input.start());
    if (input instanceof TileObservation observation) {
      RadarView view = new RadarView(observation, beamsOf(observation));
      views.add(view);
      latestOfSite.put(observation.site(), view);
      if (observation.echoes() != null) {
        countHail(observation, observation.start(), observation.echoes());
      }
    } else if (input instanceof TileInput.SweptTile swept) {
      RadarView view = latestOfSite.get(swept.site());
      if (view != null && swept.start() < view.observation().end()) {
        countHail(view.observation(), swept.start(), swept.echoes());
      }
    }
  }

  /** Every period of every cell that was ever observed. */
  private List<CellSummary> finish() {
    advanceTo(Long.MAX_VALUE);
    closeDay();
    List<CellSummary> summaries = new ArrayList<>();
    for (int slot = 0; slot < TILE_CELLS; slot++) {
      SortedMap<YearMonth, RunningTotals> observed = new TreeMap<>();
      for (Map.Entry<YearMonth, RunningTotals[]> month : months.entrySet()) {
        if (month.getValue()[slot].observedSeconds > 0) {
          observed.put(month.getKey(), month.getValue()[slot]);
        }
      }
      int cell = AnalysisGrid.cell(tile, slot);
      List<CellSummary.HailDay> days = List.copyOf(hailDays.get(slot));
      for (Period.Grouping kind : Period.Grouping.values()) {
        for (PeriodSummary summary : PeriodSummary.of(kind, observed, rules)) {
          summaries.add(
              kind == Period.Grouping.OVERALL
                  ? new CellSummary(cell, summary.withReturnSizes(days, rules), days)
                  : new CellSummary(cell, summary, List.of()));
        }
      }
    }
    return summaries;
  }

  /** Hail belongs to the day on which its volume began. */
  private void countHail(TileObservation observation, long second, TileEchoes echoes) {
    TileDay day = dayAt(second);
    RunningTotals[] tallies = talliesOf(rules.monthOf(second));
    for (int slot = 0; slot < TILE_CELLS; slot++) {
      if (observation.observes(slot)) {
        tallies[slot].maxMeshMm = Cell.largerKnown(tallies[slot].maxMeshMm, echoes.meshMm(slot));
        day.addHail(slot, echoes, rules);
      }
    }
  }

  private TileDay dayAt(long second) {
    long epochDay = rules.epochDayOf(second);
    if (today == null || today.epochDay != epochDay) {
      closeDay();
      today = new TileDay(epochDay);
    }
    return today;
  }

  private void closeDay() {
    if (today != null) {
      today.close(talliesOf(YearMonth.from(LocalDate.ofEpochDay(today.epochDay))), hailDays);
    }
  }

  private void advanceTo(long time) {
    while (now < time && !views.isEmpty()) {
      TileDay day = dayAt(now);
      long until = Math.min(time, rules.calendar().startOf(day.epochDay + 1));
      for (RadarView view : views) {
        until = Math.min(until, view.observation().end());
      }
      // The last volume of a season stands for some minutes of the next month.
      if (rules.calendar().includes(day.epochDay)) {
        RunningTotals[] tallies = talliesOf(rules.monthOf(now));
        for (int slot = 0; slot < TILE_CELLS; slot++) {
          observe(slot, until - now, tallies[slot], day);
        }
      }
      now = until;
      views.removeIf(view -> view.observation().end() <= now);
    }
    now = time;
  }

  private void observe(int slot, long seconds, RunningTotals totals, TileDay day) {
    RadarView lowest = null;
    boolean hail = false;
    for (int i = 0; i < views.size(); i++) {
      RadarView view = views.get(i);
      if (view.observation().observes(slot)) {
        hail |= view.observation().seesHail(slot, rules);
        if (lowest == null || view.beams().heightM()[slot] < lowest.beams().heightM()[slot]) {
          lowest = view;
        }
      }
    }
    if (lowest == null) {
      return;
    }
    totals.observedSeconds += seconds;
    day.observedSeconds[slot] += seconds;
    totals.addBeam(lowest.beams(), slot, seconds);
    totals.hailSeconds += hail ? seconds : 0;
    TileEchoes echoes = lowest.observation().echoes();
    if (echoes != null) {
      // The part of the cell that was seen stands for the whole.
      double secondsPerQuarter = (double) seconds / lowest.observation().quarters()[slot];
      totals.rainMm += echoes.rainRateSum(slot) * secondsPerQuarter / CountingRules.HOUR_SECONDS;
      totals.wetSeconds += echoes.wetQuarters(slot) * secondsPerQuarter;
      for (int index = 0; index < classCount; index++) {
        totals.classSeconds[index] += echoes.classQuarters(index, slot) * secondsPerQuarter;
      }
    }
  }

  private RunningTotals[] talliesOf(YearMonth month) {
    return months.computeIfAbsent(
        month,
        key -> {
          RunningTotals[] tallies = new RunningTotals[TILE_CELLS];
          Arrays.setAll(tallies, slot -> new RunningTotals(classCount));
          return tallies;
        });
  }

  private TileBeams beamsOf(TileObservation observation) {
    TerrainView view = observation.view();
    TileBeams overTerrain = view == null ? null : terrain.getOrDefault(view, Map.of()).get(tile);
    if (overTerrain != null) {
      return overTerrain;
    }
    RadarView previous = latestOfSite.get(observation.site());
    return previous != null
            && previous.observation().elevationDeg() == observation.elevationDeg()
            && Objects.equals(previous.observation().view(), view)
        ? previous.beams()
        : TileBeams.ofOneSweep(tile, observation.site(), observation.elevationDeg(), rules.grid());
  }
}
