package dev.hailmark.events.link;

import dev.hailmark.events.Spot;
import dev.hailmark.events.SubCells;
import dev.hailmark.product.CellGrid;
import dev.hailmark.text.UserNumbers;
import java.io.Serializable;

/** How near two cells with hail must be to be linked. */
public sealed interface Reach extends Serializable {
  /** The most by which the rows of linked cells can differ. */
  int rows();

  /** The same of their columns, if one of them lies in this row. */
  int columns(int row);

  boolean links(Spot one, Spot other);

  /** To follow "hail". */
  String inWords();

  /** Between the cells' centres. */
  record Kilometres(double km) implements Reach {
    @Override
    public int rows() {
      return (int) Math.ceil(km / SubCells.CELL_HEIGHT_KM);
    }

    @Override
    public int columns(int row) {
      int poleward = row + (CellGrid.latDeg(row) < 0 ? -rows() : rows());
      double widthKm = SubCells.cellWidthKm(poleward);
      return widthKm > 0 ? (int) Math.min(CellGrid.COLUMNS, km / widthKm + 1) : CellGrid.COLUMNS;
    }

    @Override
    public boolean links(Spot one, Spot other) {
      return one.centre().distanceM(other.centre()) <= km * 1000;
    }

    @Override
    public String inWords() {
      return "within " + UserNumbers.show(km) + " km";
    }
  }

  /** The cells lie in the same or in touching boxes, which are so many cells wide. */
  record TouchingBoxes(int cells) implements Reach {
    @Override
    public int rows() {
      return 2 * cells - 1;
    }

    @Override
    public int columns(int row) {
      return rows();
    }

    @Override
    public boolean links(Spot one, Spot other) {
      int across = Math.abs(one.column() / cells - other.column() / cells);
      return Math.abs(one.row() / cells - other.row() / cells) <= 1
          && Math.min(across, CellGrid.COLUMNS / cells - across) <= 1;
    }

    @Override
    public String inWords() {
      return "in the same or touching "
          + UserNumbers.show((double) cells / CellGrid.CELLS_PER_DEGREE)
          + "° boxes";
    }
  }
}
