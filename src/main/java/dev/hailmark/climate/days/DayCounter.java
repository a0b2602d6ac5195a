package dev.hailmark.climate.days;

import dev.hailmark.climate.artefacts.LeftOutCells;
import dev.hailmark.climate.artefacts.RadarDay;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.climate.stats.SiteHistory;
import dev.hailmark.climate.stats.StoredCell;
import dev.hailmark.climate.stats.SurfaceSnapshot;
import dev.hailmark.climate.stats.TileObservation;
import dev.hailmark.climate.stats.VolumeEchoes;
import dev.hailmark.job.JavaSerialized;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.HailFall;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.weights.TimeWeights;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sums one site's rows of one date, for every statistic at once. */
public final class DayCounter {
  /** The seconds from the last volume before the date, and until the first one after it. */
  public record DayGaps(long before, long after) implements Serializable {
    public static final DayGaps ENDLESS = new DayGaps(Long.MAX_VALUE, Long.MAX_VALUE);
  }

  private final SiteDay day;
  private final CountingRules rules;
  private final List<String> classNames;
  private final LeftOutCells leftOut;
  private final Map<Long, VolumeSums> volumes = new TreeMap<>();
  private final Map<Long, RadarDay> sums = new TreeMap<>();

  private final class VolumeSums implements ProductReader.VolumeRows {
    private final VolumePicture picture;
    private final VolumeEchoes echoes = new VolumeEchoes(classNames.size());
    private final RadarDay sum;

    /** The time until the next volume; 0 if this one observed nothing in range. */
    private long seconds;

    VolumeSums(VolumePicture picture) {
      this.picture = picture;
      sum = sums.computeIfAbsent(rules.calendar().epochDayOf(picture.second()), RadarDay::new);
      sum.addVolume(picture.site(), picture.second(), picture.footprint());
    }

    @Override
    public void addCell(StoredCell cell) {
      if (leftOut.isEmpty()
          || !leftOut.contains(
              day.site(), CellGrid.latDeg(cell.row()), CellGrid.lonDeg(cell.column()))) {
        echoes.add(cell, rules);
        if (cell.hail().rangeKm() <= (float) rules.maxRangeKm()) {
          sum.addCell(cell.row(), cell.column(), cell.rainRateMmH(), cell.hail().hailAreaKm2());
        }
      }
    }

    SurfaceSnapshot snapshot() {
      echoes.findHail(picture.second(), rules);
      return new SurfaceSnapshot(
          picture.site(),
          picture.second(),
          picture.second() + seconds,
          picture.elevationDeg(),
          picture.view(),
          picture.coverage(),
          echoes);
    }
  }

  public DayCounter(
      SiteDay day, CountingRules rules, List<String> classNames, LeftOutCells leftOut) {
    this.day = day;
    this.rules = rules;
    this.classNames = classNames;
    this.leftOut = leftOut;
  }

  /** Rows of any other volume than these are passed over. */
  public DayStatistics count(Store store, DayOfVolumes selected, DayGaps gaps) throws IOException {
    selected
        .pictures()
        .forEach(
            picture ->
                volumes.computeIfAbsent(picture.second(), second -> new VolumeSums(picture)));
    List<VolumeSums> observing =
        volumes.values().stream()
            .filter(volume -> volume.picture.coverage().storedCells() > 0)
            .toList();
    long before = gaps.before();
    for (int i = 0; i < observing.size(); i++) {
      long after =
          i + 1 < observing.size()
              ? observing.get(i + 1).picture.second() - observing.get(i).picture.second()
              : gaps.after();
      observing.get(i).seconds = TimeWeights.seconds(before, after, rules.maxGap());
      before = after;
    }
    if (!volumes.isEmpty()) {
      new ProductReader(store, day, classNames, volumes::get)
          .readCells((float) (rules.maxRangeKm() + HailFall.TILT_KM));
    }
    return statistics(observing.stream().map(VolumeSums::snapshot).toList());
  }

  private DayStatistics statistics(List<SurfaceSnapshot> snapshots) {
    List<SiteHistory.SiteScan> scans = new ArrayList<>();

    Map<Integer, List<TileObservation>> observations = new TreeMap<>();
    for (SurfaceSnapshot snapshot : snapshots) {
      scans.add(snapshot.scan());
      snapshot
          .observations()
          .forEach(
              observation ->
                  observation.appendTo(
                      observations.computeIfAbsent(observation.tile(), tile -> new ArrayList<>())));
    }
    return new DayStatistics(
        JavaSerialized.packed(scans.toArray(SiteHistory.SiteScan[]::new)),
        observations.values().stream().map(DayStatistics.PackedObservations::of).toList(),
        sums.values().stream().map(DayStatistics.PackedSums::of).toList());
  }
}
