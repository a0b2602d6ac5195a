package dev.hailmark.events;

import dev.hailmark.product.CellGrid;
import dev.hailmark.radar.Beam;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A stored cell as 4 by 4 squares of about 500 m, one bit each, from the south-west along rows.
 *
 * <p>The store says how much of a cell had hail, but not where in it. A swath is only a few cells
 * wide, so moving whole cells would make it a third too large. Each cell's hail is therefore put on
 * the side of its neighbours with hail.
 */
public final class SubCells {
  public static final int SIDE = 4;
  public static final int COUNT = SIDE * SIDE;
  public static final int PER_DEGREE = SIDE * CellGrid.CELLS_PER_DEGREE;
  public static final int COLUMNS = SIDE * CellGrid.COLUMNS;

  /** Of one square, from south to north. */
  static final double HEIGHT_KM = Math.toRadians(1.0 / PER_DEGREE) * Beam.EARTH_RADIUS_M / 1000;

  /** Of a whole stored cell. */
  public static final double CELL_HEIGHT_KM = SIDE * HEIGHT_KM;

  private SubCells() {}

  public static double cellWidthKm(int row) {
    return SIDE * widthKm(row);
  }

  /** Of one square in a row of stored cells. */
  static double widthKm(int row) {
    return HEIGHT_KM * Math.cos(Math.toRadians(CellGrid.latDeg(row)));
  }

  static double areaKm2(int row) {
    return HEIGHT_KM * widthKm(row);
  }

  /** How many squares an area fills: one at least, so that no hail vanishes from a map. */
  static int filledBy(double areaKm2, int row) {
    return areaKm2 <= 0
        ? 0
        : (int) Math.max(1, Math.min(COUNT, Math.round(areaKm2 / areaKm2(row))));
  }

  /** The same cells, each with as many squares as its hail fills. */
  static List<SwathCell> place(Collection<SwathCell> cells) {
    Map<Integer, Double> shares = new HashMap<>();
    cells.forEach(cell -> shares.put(cell.key(), cell.seenKm2() / (COUNT * areaKm2(cell.row()))));
    return cells.stream().map(cell -> cell.withSquares(squaresOf(cell, shares))).toList();
  }

  private static int squaresOf(SwathCell cell, Map<Integer, Double> shares) {
    double[] pull = new double[COUNT];
    for (int north = -1; north <= 1; north++) {
      for (int east = -1; east <= 1; east++) {
        double share =
            shares.getOrDefault(SwathCell.key(cell.row() + north, cell.column() + east), 0.0);
        for (int square = 0; square < COUNT; square++) {
          pull[square] += share * weight(square / SIDE, north) * weight(square % SIDE, east);
        }
      }
    }
    int squares = 0;
    for (int left = filledBy(cell.seenKm2(), cell.row()); left > 0; left--) {
      int best = 0;
      for (int square = 1; square < COUNT; square++) {
        best = pull[square] > pull[best] ? square : best;
      }
      squares |= 1 << best;
      pull[best] = -1;
    }
    return squares;
  }

  /** Of linear interpolation, along one axis, between the centres of cells. */
  private static double weight(int position, int neighbour) {
    return Math.max(0, 1 - Math.abs((position + 0.5) / SIDE - 0.5 - neighbour));
  }
}
