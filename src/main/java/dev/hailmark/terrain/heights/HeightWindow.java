package dev.hailmark.terrain.heights;

import dev.hailmark.radar.Beam;
import java.util.Arrays;

/** The part of a file that is in memory. */
public final class HeightWindow {
  /** Other numbers mark voids, whether or not the file says so. */
  private static final float DEEPEST_M = -12_000;

  private static final float HIGHEST_M = 9000;

  final int firstRow;
  final int firstColumn;
  final int rows;
  final int columns;
  private final HeightGrid grid;
  private final float[] heightsM;

  HeightWindow(HeightGrid grid, int firstRow, int rows, int firstColumn, int columns) {
    this.grid = grid;
    this.firstRow = firstRow;
    this.rows = rows;
    this.firstColumn = firstColumn;
    this.columns = columns;
    heightsM = new float[rows * columns];
    Arrays.fill(heightsM, Float.NaN);
  }

  /** By the row and column in the whole file. */
  void set(int row, int column, double heightM) {
    heightsM[(row - firstRow) * columns + column - firstColumn] =
        heightM >= DEEPEST_M && heightM <= HIGHEST_M ? (float) heightM : Float.NaN;
  }

  /** Makes voids of the junk that {@link Spikes} finds. */
  public void removeSpikes() {
    double middleDeg = grid.northDeg() - (firstRow + rows / 2.0) * grid.latStepDeg();
    double stepDeg =
        Math.max(grid.latStepDeg(), grid.lonStepDeg() * StrictMath.cos(Math.toRadians(middleDeg)));
    new Spikes(heightsM, columns, Math.toRadians(stepDeg) * Beam.EARTH_RADIUS_M).remove();
  }

  public GeoBox box() {
    return new HeightGrid(
            grid.northDeg() - firstRow * grid.latStepDeg(),
            grid.westDeg() + firstColumn * grid.lonStepDeg(),
            grid.latStepDeg(),
            grid.lonStepDeg(),
            rows,
            columns)
        .box();
  }

  /**
   * Bilinear between the points that are not void; NaN among voids and outside the window.
   *
   * @param floorM what lower points count as, so that a sea's depth does not pull down its coast
   */
  public float heightM(double latDeg, double lonDeg, float floorM) {
    double y = within(grid.row(latDeg), grid.rows()) - firstRow;
    double x = within(grid.column(lonDeg), grid.columns()) - firstColumn;
    if (!(y >= 0 && y <= rows - 1 && x >= 0 && x <= columns - 1)) {
      return Float.NaN;
    }
    int row = (int) y;
    int column = (int) x;
    double sum = 0;
    double weights = 0;
    for (int south = 0; south <= Math.min(1, rows - 1 - row); south++) {
      for (int east = 0; east <= Math.min(1, columns - 1 - column); east++) {
        float heightM = heightsM[(row + south) * columns + column + east];
        if (!Float.isNaN(heightM)) {
          double weight = (1 - Math.abs(y - row - south)) * (1 - Math.abs(x - column - east));
          sum += weight * (heightM < floorM ? floorM : heightM);
          weights += weight;
        }
      }
    }
    return (float) (sum / weights);
  }

  /** Moves a position in the outer half of an edge pixel onto its point. */
  private static double within(double position, int points) {
    if (position < 0) {
      return position >= -0.5 ? 0 : Double.NaN;
    }
    if (position > points - 1) {
      return position <= points - 0.5 ? points - 1 : Double.NaN;
    }
    return position;
  }
}
