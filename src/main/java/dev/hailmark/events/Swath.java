package dev.hailmark.events;

import com.google.common.collect.Iterables;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.HailSize;
import dev.hailmark.radar.Angles;
import dev.hailmark.radar.Centroid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A hail event that may still grow. */
final class Swath {
  private static final double HALF_CELL_DEG = 0.5 / CellGrid.CELLS_PER_DEGREE;

  private final SortedMap<Integer, SwathCell> cells = new TreeMap<>();
  private final List<CoreFix> cores = new ArrayList<>();
  private long end;

  Swath(CorePath path) {
    path.cells().forEach(cell -> cells.put(cell.key(), cell));
    cores.add(path.core());
    end = path.end();
  }

  /** The larger takes in the smaller, or a long event would be copied at each merger. */
  Swath absorb(Swath other) {
    if (other.cores.size() > cores.size()) {
      return other.absorb(this);
    }
    other.cells.forEach((key, cell) -> cells.merge(key, cell, SwathCell::and));
    cores.addAll(other.cores);
    end = Math.max(end, other.end);
    return this;
  }

  /** Where nothing was filled, a cell has no more hail than one volume showed there. */
  HailSwath finish(TrackingRules.Ground ground) {
    cores.sort(Comparator.comparing(CoreFix::id));
    List<SwathCell> hit =
        ground == TrackingRules.Ground.SCANS
            ? SubCells.place(cells.values())
            : List.copyOf(cells.values());
    return new HailSwath(toEvent(hit, TrackPoint.track(cores)), hit, List.copyOf(cores));
  }

  private HailEvent toEvent(List<SwathCell> hit, List<TrackPoint> track) {
    // Longitudes are measured from one of the swath's own, so that the date line is no edge.
    double originDeg = SwathCell.centreOf(cells.firstKey()).lonDeg();
    DoubleSummaryStatistics lats = new DoubleSummaryStatistics();
    DoubleSummaryStatistics lons = new DoubleSummaryStatistics();
    double areaKm2 = 0;
    Centroid centre = new Centroid(originDeg);
    HailSize hailSize = null;
    for (SwathCell cell : hit) {
      double latDeg = CellGrid.latDeg(cell.row());
      double lonDeg = originDeg + Angles.wrap(CellGrid.lonDeg(cell.column()) - originDeg);
      lats.accept(latDeg);
      lons.accept(lonDeg);
      areaKm2 += cell.areaKm2();
      centre.add(latDeg, lonDeg, cell.areaKm2());
      hailSize = SwathCell.largerClass(hailSize, cell.sizeClass());
    }
    long start = track.get(0).second();
    long last = Iterables.getLast(track).second();
    List<Shift> motions = track.stream().map(TrackPoint::motion).filter(Objects::nonNull).toList();
    double speedMS = motions.stream().mapToDouble(Shift::speedMS).average().orElse(Double.NaN);
    return new HailEvent(
        track.get(0).eventId(),
        start,
        last == start ? start : end,
        round(centre.place().latDeg()),
        round(centre.place().lonDeg()),
        areaKm2,
        SwathCell.largestMm(hit),
        hailSize,
        hit.stream().anyMatch(SwathCell::severe),
        track.stream().map(TrackPoint::site).distinct().sorted().collect(Collectors.joining(",")),
        round(lats.getMin() - HALF_CELL_DEG),
        round(lats.getMax() + HALF_CELL_DEG),
        round(Angles.wrap(lons.getMin() - HALF_CELL_DEG)),
        round(Angles.wrap(lons.getMax() + HALF_CELL_DEG)),
        last == start ? 0 : speedMS * (last - start) / 1000,
        speedMS,
        motions.stream().reduce(Shift.NONE, Shift::plus).headingDeg());
  }

  private static double round(double degrees) {
    return Math.round(degrees * 1000) / 1000.0;
  }
}
