package dev.hailmark.events;

import static dev.hailmark.events.SubCells.CELL_HEIGHT_KM;
import static dev.hailmark.product.HailFall.TILT_KM;

import dev.hailmark.product.Cell;
import dev.hailmark.product.HailFall;
import dev.hailmark.product.HailSize;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Gives a volume's surface hail the sizes of the columns aloft, wherever the storm leans.
 *
 * <p>A patch of n cells shares out the n largest columns within {@link HailFall#TILT_KM} of it. If
 * each cell took the largest near it, a core's size would spread over its whole swath.
 */
final class TiltedColumns {
  /** The lowest beam tells where in a patch the largest stones fall, and then the column above. */
  private static final Comparator<CellEvidence> LIKELIEST_FIRST =
      Comparator.comparing(
              CellEvidence::sizeClass, Comparator.nullsFirst(Comparator.<HailSize>naturalOrder()))
          .thenComparingDouble(cell -> cell.wittMm() > 0 ? cell.wittMm() : 0)
          .thenComparingDouble(CellEvidence::hailAreaKm2)
          .thenComparingInt(CellEvidence::key)
          .reversed();

  /** Its MESH is NaN if unknown. */
  record ColumnSize(float wittMm, boolean seenInPart) {
    static ColumnSize of(CellEvidence cell) {
      return new ColumnSize(cell.wittMm(), cell.seenInPart());
    }
  }

  private final Map<Integer, CellEvidence> aloft = new HashMap<>();
  private final Map<Integer, ColumnSize> sizes = new HashMap<>();

  TiltedColumns(List<CellEvidence> cells) {
    cells.stream().filter(cell -> cell.wittMm() > 0).forEach(cell -> aloft.put(cell.key(), cell));
    List<CellEvidence> hail = cells.stream().filter(cell -> cell.hailAreaKm2() > 0).toList();
    SwathCell.patches(hail, CellEvidence::key, (one, other) -> true).forEach(this::shareOut);
  }

  /** Of a cell with hail near the surface. */
  ColumnSize sizeOf(CellEvidence cell) {
    return Objects.requireNonNull(sizes.get(cell.key()));
  }

  private void shareOut(List<CellEvidence> patch) {
    patch.sort(LIKELIEST_FIRST);
    List<List<CellEvidence>> inReach = patch.stream().map(this::near).toList();
    List<Float> largestFirst =
        inReach.stream()
            .flatMap(List::stream)
            .distinct()
            .map(CellEvidence::wittMm)
            .sorted(Comparator.reverseOrder())
            .toList();
    for (int rank = 0; rank < patch.size(); rank++) {
      CellEvidence cell = patch.get(rank);
      float wittMm = cell.wittMm();
      boolean seenInPart = cell.seenInPart();
      for (CellEvidence column : inReach.get(rank)) {
        float shareMm = largestFirst.get(Math.min(rank, largestFirst.size() - 1));
        wittMm = Cell.largerKnown(wittMm, Math.min(column.wittMm(), shareMm));
        seenInPart |= column.seenInPart();
      }
      sizes.put(cell.key(), new ColumnSize(wittMm, seenInPart));
    }
  }

  /** The columns whose centres are within reach of the cell's. */
  private List<CellEvidence> near(CellEvidence cell) {
    double widthKm = SubCells.cellWidthKm(cell.row());
    int rows = (int) (TILT_KM / CELL_HEIGHT_KM);
    List<CellEvidence> near = new ArrayList<>();
    for (int north = -rows; north <= rows; north++) {
      int columns =
          (int) (Math.sqrt(TILT_KM * TILT_KM - Math.pow(north * CELL_HEIGHT_KM, 2)) / widthKm);
      for (int east = -columns; east <= columns; east++) {
        CellEvidence other = aloft.get(SwathCell.key(cell.row() + north, cell.column() + east));
        if (other != null) {
          near.add(other);
        }
      }
    }
    return near;
  }
}
