package dev.hailmark.terrain.heights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;

/**
 * Finds junk among heights: points, clusters and streaks that stand out by more than their width
 * allows, upwards or downwards.
 *
 * <p>A point is sound if some square that holds it has nothing far below it, and some square
 * nothing far above it: a morphological opening and closing. The square may lie to one side, so a
 * cliff's edge passes. Only points at a sudden step are looked at, so a steep peak is never in
 * doubt, and most tiles cost one pass.
 */
final class Spikes {
  /** In points. Small junk goes first, or the ground between it would pass for a pit. */
  private static final int[] SIDES = {2, 3, 4, 6, 9, 13, 19, 28};

  /** What is wider is a mountain, unless the grid is so coarse that it is only a few points. */
  private static final double WIDEST_M = 1000;

  /** The width of a streak. */
  private static final int FEW_POINTS = 3;

  /** Ground may stand out by its own width and this much more, as crags and buildings do. */
  private static final double LEEWAY_M = 100;

  /** To lose a ridge costs a whole sector, so one gets far more benefit of the doubt. */
  private static final double RIDGE_LEEWAY_M = 2000;

  private static final double SHORTEST_RIDGE_M = 1500;

  private static final int UP = 1;
  private static final int DOWN = -1;

  private final float[] heightsM;
  private final int rows;
  private final int columns;
  private final double stepM;

  /**
   * @param heightsM row by row, with NaN for a void
   * @param stepM the distance between points
   */
  Spikes(float[] heightsM, int columns, double stepM) {
    this.heightsM = heightsM;
    this.rows = heightsM.length / columns;
    this.columns = columns;
    this.stepM = stepM;
  }

  /** Makes voids of them. */
  void remove() {
    BitSet suspects = atSuddenSteps();
    for (int side : SIDES) {
      boolean isNarrow = side - 1 <= Math.max(FEW_POINTS, WIDEST_M / stepM);
      if (isNarrow && side <= Math.min(rows, columns)) {
        junk(suspects, side).stream().forEach(at -> heightsM[at] = Float.NaN);
      }
    }
  }

  private double allowedM(int side) {
    return LEEWAY_M + (side - 1) * stepM;
  }

  /** Steps are taken across voids, since junk that is too high to be a height is void already. */
  private BitSet atSuddenSteps() {
    BitSet found = new BitSet();
    double suddenM = allowedM(2);
    int[] north = new int[columns];
    Arrays.setAll(north, column -> column);
    for (int row = 0; row < rows; row++) {
      int west = row * columns;
      for (int column = 0; column < columns; column++) {
        int at = row * columns + column;
        if (Math.abs(heightsM[at] - heightsM[west]) > suddenM) {
          found.set(at);
          found.set(west);
        }
        if (Math.abs(heightsM[at] - heightsM[north[column]]) > suddenM) {
          found.set(at);
          found.set(north[column]);
        }
        if (!Float.isNaN(heightsM[at])) {
          west = at;
          north[column] = at;
        }
      }
    }
    return found;
  }

  /** Adds the neighbours of what stands out to the suspects, for the larger squares. */
  private BitSet junk(BitSet suspects, int side) {
    BitSet junk = new BitSet();
    BitSet seen = new BitSet();
    for (int suspect : suspects.stream().toArray()) {
      List<Integer> patch = patchAround(suspect, side, seen);
      double allowedM = allowedM(side) + (mayBeRidge(patch, side) ? RIDGE_LEEWAY_M : 0);
      patch.stream().filter(at -> standsOut(at, side, allowedM)).forEach(junk::set);
    }
    suspects.or(seen);
    return junk;
  }

  /** The points that stand out and are joined to this one, such as the middle of a cluster. */
  private List<Integer> patchAround(int start, int side, BitSet seen) {
    List<Integer> patch = new ArrayList<>();
    visit(start, side, seen, patch);
    for (int next = 0; next < patch.size(); next++) {
      int row = patch.get(next) / columns;
      int column = patch.get(next) % columns;
      for (int y = first(row, 2); y <= last(row, 2, rows); y++) {
        for (int x = first(column, 2); x <= last(column, 2, columns); x++) {
          visit(y * columns + x, side, seen, patch);
        }
      }
    }
    return patch;
  }

  private void visit(int at, int side, BitSet seen, List<Integer> patch) {
    if (!seen.get(at) && !Float.isNaN(heightsM[at])) {
      seen.set(at);
      if (standsOut(at, side, allowedM(side))) {
        patch.add(at);
      }
    }
  }

  /** Or a gorge: wider than a streak, and long or cut off by the edge. */
  private boolean mayBeRidge(List<Integer> patch, int side) {
    if (patch.isEmpty() || side - 1 <= FEW_POINTS) {
      return false;
    }
    IntSummaryStatistics down = patch.stream().mapToInt(at -> at / columns).summaryStatistics();
    IntSummaryStatistics across = patch.stream().mapToInt(at -> at % columns).summaryStatistics();
    double lengthM =
        stepM * Math.hypot(down.getMax() - down.getMin(), across.getMax() - across.getMin());
    return lengthM > SHORTEST_RIDGE_M
        || Math.min(down.getMin(), across.getMin()) == 0
        || down.getMax() == rows - 1
        || across.getMax() == columns - 1;
  }

  private boolean standsOut(int at, int side, double allowedM) {
    return standsOut(at, side, allowedM, UP) || standsOut(at, side, allowedM, DOWN);
  }

  /** Whether every square that holds a point also holds one that it exceeds by too much. */
  private boolean standsOut(int at, int side, double allowedM, int direction) {
    int west = first(at % columns, side);
    // For each column, the unbroken run of rows in which a square's side fits and ends there.
    int[] fittingRows = new int[last(at % columns, side, columns) - west + 1];
    for (int row = first(at / columns, side); row <= last(at / columns, side, rows); row++) {
      int fittingColumns = 0;
      for (int east = 0; east < fittingRows.length; east++) {
        float excessM = direction * (heightsM[at] - heightsM[row * columns + west + east]);
        fittingColumns = excessM > allowedM ? 0 : fittingColumns + 1;
        fittingRows[east] = fittingColumns < side ? 0 : fittingRows[east] + 1;
        if (fittingRows[east] == side) {
          return false;
        }
      }
    }
    return true;
  }

  /** The first row or column of any square that holds this one. */
  private static int first(int index, int side) {
    return Math.max(0, index - side + 1);
  }

  private static int last(int index, int side, int count) {
    return Math.min(count - 1, index + side - 1);
  }
}
