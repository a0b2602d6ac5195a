package dev.hailmark.events;

import static dev.hailmark.events.Shift.wrap;

import dev.hailmark.product.CellGrid;
import dev.hailmark.radar.Place;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Hail that hangs together in one volume. */
final class HailCore {
  /** Hail in touching cells is still two cores if more dry ground than this lies between. */
  private static final double WIDEST_GAP_KM = 2;

  /** Stored areas are floats, and their sum must not miss a threshold by rounding. */
  private static final double AREA_TOLERANCE = 1 - 1e-5;

  private final NavigableMap<Integer, SwathCell> cells = new TreeMap<>();
  private final double areaKm2;
  private final Place centre;
  private final double kmPerDegreeEast;

  private HailCore(List<SwathCell> members) {
    double originDeg = CellGrid.lonDeg(members.get(0).column());
    DoubleSummaryStatistics lats = new DoubleSummaryStatistics();
    DoubleSummaryStatistics easts = new DoubleSummaryStatistics();
    for (SwathCell cell : members) {
      cells.put(cell.key(), cell);
      double weight = cell.seenKm2() / Integer.bitCount(cell.squares());
      cell.forEachSquare(
          (row, column) -> {
            lats.accept(weight * ((row + 0.5) / SubCells.PER_DEGREE - 90));
            easts.accept(weight * wrap((column + 0.5) / SubCells.PER_DEGREE - 180 - originDeg));
          });
    }
    areaKm2 = members.stream().mapToDouble(SwathCell::seenKm2).sum();
    centre = new Place(lats.getSum() / areaKm2, wrap(originDeg + easts.getSum() / areaKm2));
    kmPerDegreeEast = SubCells.widthKm(row()) * SubCells.PER_DEGREE;
  }

  /** The cores of a volume that are large enough, from south to north. */
  static List<HailCore> of(List<SwathCell> hail, double minAreaKm2) {
    NavigableMap<Integer, SwathCell> left = new TreeMap<>();
    SubCells.place(hail).forEach(cell -> left.put(cell.key(), cell));
    List<HailCore> cores = new ArrayList<>();
    while (!left.isEmpty()) {
      List<SwathCell> members = new ArrayList<>(List.of(left.pollFirstEntry().getValue()));
      for (int next = 0; next < members.size(); next++) {
        takeNeighbours(members.get(next), left, members);
      }
      HailCore core = new HailCore(members);
      if (core.areaKm2 >= minAreaKm2 * AREA_TOLERANCE) {
        cores.add(core);
      }
    }
    return cores;
  }

  private static void takeNeighbours(
      SwathCell cell, Map<Integer, SwathCell> left, List<SwathCell> members) {
    for (int north = -1; north <= 1; north++) {
      for (int east = -1; east <= 1; east++) {
        SwathCell other = left.get(SwathCell.key(cell.row() + north, cell.column() + east));
        if (other != null && isNear(cell, other)) {
          members.add(other);
          left.remove(other.key());
        }
      }
    }
  }

  private static boolean isNear(SwathCell one, SwathCell other) {
    double widthKm = SubCells.widthKm(one.row());
    boolean[] near = {false};
    one.forEachSquare(
        (row, column) -> {
          if (!near[0]) {
            other.forEachSquare(
                (otherRow, otherColumn) -> {
                  int across = Math.abs(column - otherColumn);
                  Shift gap =
                      new Shift(
                          Math.max(0, Math.min(across, SubCells.COLUMNS - across) - 1) * widthKm,
                          Math.max(0, Math.abs(row - otherRow) - 1) * SubCells.HEIGHT_KM);
                  near[0] |= gap.lengthKm() <= WIDEST_GAP_KM;
                });
          }
        });
    return near[0];
  }

  Collection<SwathCell> cells() {
    return cells.values();
  }

  Place centre() {
    return centre;
  }

  int row() {
    return CellGrid.row(centre.latDeg());
  }

  int column() {
    return CellGrid.column(centre.lonDeg());
  }

  int firstKey() {
    return cells.firstKey();
  }

  double areaKm2() {
    return areaKm2;
  }

  /** Of a circle with its area. */
  double radiusKm() {
    return Math.sqrt(areaKm2 / Math.PI);
  }

  /** From this centre to the other's. */
  Shift shiftTo(HailCore other) {
    return Shift.between(centre, other.centre);
  }

  /** Whether this core, once moved, shares a cell with the other. */
  boolean landsOn(HailCore other, Shift shift) {
    int north = (int) Math.round(shift.northKm() / SubCells.CELL_HEIGHT_KM);
    int east = (int) Math.round(shift.eastKm() / kmPerDegreeEast * CellGrid.CELLS_PER_DEGREE);
    for (SwathCell cell : cells.values()) {
      if (other.cells.containsKey(SwathCell.key(cell.row() + north, cell.column() + east))) {
        return true;
      }
    }
    return false;
  }
}
