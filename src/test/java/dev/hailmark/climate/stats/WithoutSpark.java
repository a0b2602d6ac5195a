package dev.hailmark.climate.stats;

import com.google.common.collect.ImmutableList;
import dev.hailmark.climate.KnownWeather;
import dev.hailmark.climate.KnownWeather.Volume;
import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.climate.sizes.ReturnSizes;
import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.events.HailEvent;
import dev.hailmark.events.HailSwath;
import dev.hailmark.events.MovingHail;
import dev.hailmark.events.TrackingRules;
import dev.hailmark.events.link.EventRule;
import dev.hailmark.product.Cell;
import dev.hailmark.radar.Place;
import dev.hailmark.store.weights.TimeWeights;
import java.time.Duration;
import java.time.Month;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Runs the counting code on volumes in memory, which is quick enough for months of scans. */
public final class WithoutSpark {
  static final List<String> CLASSES = List.of("rain", "rain_hail");
  public static final CountingRules DEFAULTS = rules(0.1, 12);

  private final CountingRules rules;
  private final List<Volume> volumes;
  private final List<SurfaceSnapshot> snapshots = new ArrayList<>();
  private final List<TileInput> swept = new ArrayList<>();
  private final List<CellSummary> cells;

  public WithoutSpark(CountingRules rules, List<Volume> volumes) {
    this.rules = rules;
    this.volumes = volumes;
    volumes.stream()
        .collect(Collectors.groupingBy(volume -> volume.radar().site()))
        .values()
        .forEach(this::addSite);
    snapshots.sort(Comparator.comparingLong(SurfaceSnapshot::start));
    List<TileInput> observations = new ArrayList<>();
    Map<String, List<TileObservation>> bySiteAndTile = new TreeMap<>();
    for (SurfaceSnapshot snapshot : snapshots) {
      for (TileObservation observation : snapshot.observations()) {
        observation.appendTo(
            bySiteAndTile.computeIfAbsent(
                observation.site().id() + " " + observation.tile(), key -> new ArrayList<>()));
      }
    }
    bySiteAndTile.values().forEach(observations::addAll);
    observations.addAll(swept);
    observations.sort(Comparator.comparingInt(TileInput::tile).thenComparingLong(TileInput::start));
    cells =
        ImmutableList.copyOf(
            TileHistory.summarise(observations.iterator(), rules, CLASSES.size(), Map.of()));
  }

  static CountingRules rules(double cellSizeDeg, int dayStartHour) {
    return rules(cellSizeDeg, dayStartHour, HailDefinition.DEFAULT);
  }

  static CountingRules rules(double cellSizeDeg, int dayStartHour, HailDefinition definition) {
    return new CountingRules(
        new HailRules(
            150,
            Duration.ofMinutes(15),
            new HailCalendar(dayStartHour, EnumSet.allOf(Month.class)),
            new TrackingRules(1, TrackingRules.Ground.SWATHS, EventRule.ALONG_TRACKS),
            definition),
        AnalysisGrid.ofDegrees(cellSizeDeg),
        0.25,
        ReturnSizes.USUAL_PERIODS_YEARS);
  }

  public List<CellSummary> cells(Period.Grouping kind) {
    return cells.stream().filter(cell -> cell.kind() == kind).toList();
  }

  /** The periods of the cell with this centre. */
  List<PeriodSummary> at(Place centre, Period.Grouping kind) {
    return cells(kind).stream()
        .filter(cell -> rules.grid().latDeg(cell.row()) == centre.latDeg())
        .filter(cell -> rules.grid().lonDeg(cell.column()) == centre.lonDeg())
        .map(CellSummary::summary)
        .toList();
  }

  RunningTotals seenAt(Place centre) {
    return at(centre, Period.Grouping.OVERALL).get(0).seen();
  }

  List<HailEvent> events() {
    return MovingHail.swaths(volumes, rules.hail()).stream().map(HailSwath::event).toList();
  }

  public SiteHistory onlySite() {
    return SiteHistory.of(snapshots.stream().map(each -> each.scan()).toList(), rules);
  }

  private void addSite(List<Volume> volumes) {
    long[] starts = volumes.stream().mapToLong(volume -> volume.time().getEpochSecond()).toArray();
    long[] seconds = TimeWeights.seconds(starts, rules.maxGap());
    if (rules.usesSwaths()) {
      for (HailBy by : rules.counted()) {
        MovingHail.paths(volumes, rules.hail().by(by))
            .forEach(paths -> swept.addAll(TileInput.SweptTile.of(paths, by, rules)));
      }
    }
    Coverage coverage = null;
    for (int i = 0; i < starts.length; i++) {
      KnownWeather.Radar radar = volumes.get(i).radar();
      if (i == 0 || !radar.equals(volumes.get(i - 1).radar())) {
        coverage =
            new Coverage.CoverageFinder(rules).find(radar.footprint(), Place.of(radar.site()));
      }
      VolumeEchoes echoes = new VolumeEchoes(CLASSES.size());
      volumes.get(i).cells().forEach(cell -> echoes.add(stored(cell), rules));
      echoes.findHail(starts[i], rules);
      snapshots.add(
          new SurfaceSnapshot(
              radar.site(), starts[i], starts[i] + seconds[i], 0.5, null, coverage, echoes));
    }
  }

  private static StoredCell stored(Cell cell) {
    return new StoredCell(
        CLASSES.indexOf(cell.className()), cell.rainRateMmH(), KnownWeather.evidence(cell));
  }
}
