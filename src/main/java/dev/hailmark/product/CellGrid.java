package dev.hailmark.product;

/** The one global grid of the {@code cells} table. Row 0 starts at 90 S and column 0 at 180 W. */
public final class CellGrid {
  public static final int CELLS_PER_DEGREE = 50;
  public static final int COLUMNS = 360 * CELLS_PER_DEGREE;

  private CellGrid() {}

  public static int row(double latDeg) {
    return (int) Math.floor((latDeg + 90) * CELLS_PER_DEGREE);
  }

  public static int column(double lonDeg) {
    return Math.floorMod((int) Math.floor((lonDeg + 180) * CELLS_PER_DEGREE), COLUMNS);
  }

  /** The latitude of a row's centre: the double nearest to its two decimals. */
  public static double latDeg(int row) {
    return (2 * row + 1 - 180 * CELLS_PER_DEGREE) / (2.0 * CELLS_PER_DEGREE);
  }

  /** The longitude of a column's centre: the double nearest to its two decimals. */
  public static double lonDeg(int column) {
    return (2 * column + 1 - COLUMNS) / (2.0 * CELLS_PER_DEGREE);
  }
}
