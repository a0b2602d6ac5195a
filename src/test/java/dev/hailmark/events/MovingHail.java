package dev.hailmark.events;

import com.google.common.collect.ImmutableList;
import dev.hailmark.climate.KnownWeather;
import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.climate.scans.ScanSequence;
import dev.hailmark.product.Cell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.Footprint;
import dev.hailmark.product.HailSize;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import java.time.Duration;
import java.time.Instant;
import java.time.Month;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Simulated round cores of hail that move in straight lines, and what a perfect radar stores. */
public final class MovingHail {
  private static final int SAMPLES = 16;
  private static final double KM_PER_DEGREE = 111.195;

  /** It lives from {@code start} to {@code end}, both included. With a MESH of 0 it is rain. */
  public record Disc(
      Place origin,
      long start,
      long end,
      double headingDeg,
      double speedMS,
      double radiusKm,
      float meshMm) {
    public Place centre(long second) {
      return origin.travel(headingDeg, speedMS * (second - start));
    }

    public double sweptKm2() {
      return Math.PI * radiusKm * radiusKm + 2 * radiusKm * speedMS * (end - start) / 1000;
    }
  }

  private MovingHail() {}

  public static List<Cell> cells(List<Disc> discs, Site site, long second) {
    Map<Integer, Cell> cells = new TreeMap<>();
    for (Disc disc : discs) {
      if (disc.start() <= second && second <= disc.end()) {
        Place centre = disc.centre(second);
        boolean isHail = disc.meshMm() > 0;
        int reach = (int) (disc.radiusKm() / 2.2 / Math.cos(Math.toRadians(centre.latDeg()))) + 2;
        for (int north = -reach; north <= reach; north++) {
          for (int east = -reach; east <= reach; east++) {
            int row = CellGrid.row(centre.latDeg()) + north;
            int column = Math.floorMod(CellGrid.column(centre.lonDeg()) + east, CellGrid.COLUMNS);
            float areaKm2 = coveredKm2(row, column, centre, disc.radiusKm());
            if (areaKm2 > 0) {
              float rangeKm =
                  (float) Place.of(site).distanceM(new Spot(0, row, column).centre()) / 1000;
              cells.merge(
                  SwathCell.key(row, column),
                  new Cell(
                      row,
                      column,
                      rangeKm,
                      300 + 10 * rangeKm,
                      isHail ? "rain_hail" : "rain",
                      isHail ? 60 : 48,
                      isHail ? areaKm2 : 0,
                      30,
                      100,
                      disc.meshMm(),
                      isHail ? HailSize.SMALL : null),
                  (one, other) -> one.hailAreaKm2() > other.hailAreaKm2() ? one : other);
            }
          }
        }
      }
    }
    return List.copyOf(cells.values());
  }

  public static KnownWeather.Volume volume(
      List<Disc> discs, KnownWeather.Radar radar, long second) {
    return new KnownWeather.Volume(
        radar, Instant.ofEpochSecond(second), cells(discs, radar.site(), second));
  }

  /** The paths of each volume of one radar that has any. */
  public static List<List<CorePath>> paths(List<KnownWeather.Volume> volumes, HailRules rules) {
    List<ScanSequence.ScanPart> parts = new ArrayList<>();
    IdentityHashMap<Footprint, String> encoded = new IdentityHashMap<>();
    Map<Long, List<Cell>> stored = new HashMap<>();
    for (KnownWeather.Volume volume : volumes) {
      long second = volume.time().getEpochSecond();
      Site site = volume.radar().site();
      stored.put(second, volume.cells());
      parts.add(
          new ScanSequence.ScanHeader(
              site,
              second,
              encoded.computeIfAbsent(volume.radar().footprint(), Footprint::encode)));
      parts.add(
          new ScanSequence.ScanHail(
              site.id(),
              second,
              volume.cells().stream()
                  .map(KnownWeather::evidence)
                  .filter(CellEvidence::bearsOnHail)
                  .toList()));
    }
    EchoField.EchoSource echoes =
        (site, second) -> {
          EchoField.Builder echo = new EchoField.Builder();
          stored.get(second).forEach(cell -> echo.add(cell.row(), cell.column(), cell.maxZh()));
          return echo.build();
        };
    return ImmutableList.copyOf(
        new CoreTracker(new ScanSequence(parts.iterator(), rules), echoes, rules.tracking()));
  }

  /** The events in the volumes of any radars, each radar's in order of time. */
  public static List<HailSwath> swaths(List<KnownWeather.Volume> volumes, HailRules rules) {
    return ImmutableList.copyOf(
        new TrackedStorms(
            volumes.stream()
                .collect(Collectors.groupingBy(volume -> volume.radar().site().id()))
                .values()
                .stream()
                .flatMap(ofRadar -> paths(ofRadar, rules).stream())
                .flatMap(List::stream)
                .sorted(Comparator.comparing(CorePath::id))
                .iterator(),
            rules.tracking()));
  }

  /** The defaults, at any range. */
  public static HailRules rules(TrackingRules.Ground ground) {
    return new HailRules(
        1000,
        Duration.ofMinutes(15),
        new HailCalendar(12, EnumSet.allOf(Month.class)),
        new TrackingRules(1, ground, ground.usualEvents()),
        HailDefinition.DEFAULT);
  }

  private static float coveredKm2(int row, int column, Place centre, double radiusKm) {
    double shrink = Math.cos(Math.toRadians(CellGrid.latDeg(row)));
    double sideKm = KM_PER_DEGREE / CellGrid.CELLS_PER_DEGREE;
    double northKm = (CellGrid.latDeg(row) - centre.latDeg()) * KM_PER_DEGREE;
    double eastKm =
        Math.IEEEremainder(CellGrid.lonDeg(column) - centre.lonDeg(), 360) * KM_PER_DEGREE * shrink;
    int inside = 0;
    for (int sample = 0; sample < SAMPLES * SAMPLES; sample++) {
      int sampleRow = sample / SAMPLES;
      double y = northKm + sideKm * ((sampleRow + 0.5) / SAMPLES - 0.5);
      double x = eastKm + sideKm * shrink * ((sample % SAMPLES + 0.5) / SAMPLES - 0.5);
      inside += x * x + y * y <= radiusKm * radiusKm ? 1 : 0;
    }
    return (float) (sideKm * sideKm * shrink * inside / (SAMPLES * SAMPLES));
  }
}
