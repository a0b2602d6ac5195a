package dev.hailmark.events;

import dev.hailmark.product.Cell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.HailSize;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** A hail event that may still grow. */
final class Swath {
  private static final double HALF_CELL_DEG = 0.5 / CellGrid.CELLS_PER_DEGREE;

  private final SortedMap<Integer, SwathCell> cells = new TreeMap<>();

  private final SortedSet<String> sites = new TreeSet<>();
  private long start;
  private long end;

  Swath(String site, long start, long end, List<SwathCell> hail) {
    hail.forEach(cell -> cells.put(cell.key(), cell));
    sites.add(site);
    this.start = start;
    this.end = end;
  }

  Swath absorb(Swath other) {
    other.cells.forEach((key, cell) -> cells.merge(key, cell, SwathCell::and));
    sites.addAll(other.sites);
    start = Math.min(start, other.start);
    end = Math.max(end, other.end);

    return this;
  }

  long end() {
    return end;
  }

  HailSwath finish() {
    return new HailSwath(toEvent(), List.copyOf(cells.values()));
  }

  private HailEvent toEvent() {
    // Longitudes are measured from one of the swath's own, so that the date line is no edge.
    double originDeg = CellGrid.lonDeg(cells.firstKey() % CellGrid.COLUMNS);
    DoubleSummaryStatistics lats = new DoubleSummaryStatistics();
    DoubleSummaryStatistics lons = new DoubleSummaryStatistics();
    double areaKm2 = 0;
    double latSum = 0;
    double lonSum = 0;
    float maxMeshMm = Float.NaN;
    HailSize hailSize = null;
    for (SwathCell cell : cells.values()) {
      double latDeg = CellGrid.latDeg(cell.row());
      double lonDeg = originDeg + wrap(CellGrid.lonDeg(cell.column()) - originDeg);
      lats.accept(latDeg);
      lons.accept(lonDeg);
      areaKm2 += cell.areaKm2();
      latSum += cell.areaKm2() * latDeg;
      lonSum += cell.areaKm2() * lonDeg;
      maxMeshMm = Cell.largerKnown(maxMeshMm, cell.meshMm());
      hailSize = SwathCell.largerClass(hailSize, cell.sizeClass());
    }
    return new HailEvent(
        start,
        end,
        round(latSum / areaKm2),
        round(wrap(lonSum / areaKm2)),
        areaKm2,
        maxMeshMm,
        hailSize,
        cells.values().stream().anyMatch(SwathCell::severe),
        String.join(",", sites),
        round(lats.getMin() - HALF_CELL_DEG),
        round(lats.getMax() + HALF_CELL_DEG),
        round(wrap(lons.getMin() - HALF_CELL_DEG)),
        round(wrap(lons.getMax() + HALF_CELL_DEG)));
  }

  private static double wrap(double lonDeg) {
    return Math.IEEEremainder(lonDeg, 360);
  }

  private static double round(double degrees) {
    return Math.round(degrees * 1000) / 1000.0;
  }
}
