package dev.hailmark.events;

import dev.hailmark.product.CellGrid;
import dev.hailmark.radar.Centroid;
import dev.hailmark.radar.Place;
import java.util.Collection;
import java.util.List;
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
    Centroid squares = new Centroid(CellGrid.lonDeg(members.get(0).column()));
    for (SwathCell cell : members) {
      cells.put(cell.key(), cell);
      double weight = cell.seenKm2() / Integer.bitCount(cell.squares());
      cell.forEachSquare(
          (row, column) ->
              squares.add(
                  (row + 0.5) / SubCells.PER_DEGREE - 90,
                  (column + 0.5) / SubCells.PER_DEGREE - 180,
                  weight));
    }
    areaKm2 = members.stream().mapToDouble(SwathCell::seenKm2).sum();
    centre = squares.place();
    kmPerDegreeEast = SubCells.widthKm(row()) * SubCells.PER_DEGREE;
  }

  /** The cores of a volume that are large enough, from south to north. */
  static List<HailCore> of(List<SwathCell> hail, double minAreaKm2) {
    return SwathCell.patches(SubCells.place(hail), SwathCell::key, HailCore::isNear).stream()
        .map(HailCore::new)
        .filter(core -> core.areaKm2 >= minAreaKm2 * AREA_TOLERANCE)
        .toList();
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
