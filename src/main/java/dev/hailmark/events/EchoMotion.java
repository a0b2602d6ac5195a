package dev.hailmark.events;

import static dev.hailmark.events.SubCells.CELL_HEIGHT_KM;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the echo around a core moved from one volume to the next: the shift under which the two
 * correlate best. Hail comes and goes, but the rain around it moves steadily (Raut et al. 2021).
 */
final class EchoMotion {
  private static final double FASTEST_KM_S = 0.036;

  /** From one volume to the next, a storm's motion changes by less. */
  private static final double SHARPEST_TURN_KM_S = 0.010;

  /** Beyond a core's edge. A smaller window follows the growth of cells more than their motion. */
  private static final double WINDOW_KM = 20;

  /** The first guess weighs the whole window about alike, or one cell could pass for the next. */
  private static final double GUESS_HALF_WEIGHT_KM = WINDOW_KM;

  /** Then the core's own rain counts most, so that a supercell can leave the others' course. */
  private static final double HALF_WEIGHT_KM = 5;

  /** Under this, the two volumes do not show the same echo. */
  private static final double LEAST_CORRELATION = 0.5;

  /** A cell is over 2 km high, which is 7 m/s in five minutes. */
  private static final double FINEST_STEP_CELLS = 1.0 / 16;

  /** A volume's echo, and where it could have seen any. */
  record ObservedEcho(EchoField echo, ObservedCells observed) {
    /** NaN where unobserved: the edge of a radar's view stays put, and must not be followed. */
    float excessDb(int row, int column) {
      float excessDb = echo.excessDb(row, column);
      return observed.contains(row, column) ? excessDb : Float.NaN;
    }
  }

  /** A cell of the earlier volume, by its position in {@link #later}. */
  private record Sample(int position, double weight, double excessDb) {}

  /** A shift in cells. */
  private record Trial(double north, double east, double correlation) {
    Trial orBetter(Trial other) {
      return other.correlation > correlation ? other : this;
    }
  }

  private final double widthKm;
  private final Shift expected;
  private final double searchKm;
  private final List<Sample> samples = new ArrayList<>();
  private final int columns;
  private final float[] later;
  private double wholeWeight;

  private EchoMotion(
      HailCore core,
      double halfWeightKm,
      Shift expected,
      double leewayKm,
      ObservedEcho before,
      ObservedEcho after) {
    widthKm = SubCells.cellWidthKm(core.row());
    this.expected = expected;
    // Whole cells are tried first, and the nearest may be half a diagonal away.
    searchKm = leewayKm + inKm(0.5, 0.5).lengthKm();
    double windowKm = core.radiusKm() + WINDOW_KM;
    double reachKm = windowKm + expected.lengthKm() + searchKm;
    // Refining goes up to a cell further, and interpolation one more.
    int north = (int) (reachKm / CELL_HEIGHT_KM) + 3;
    int east = (int) (reachKm / widthKm) + 3;
    columns = 2 * east + 1;
    later = new float[(2 * north + 1) * columns];
    for (int position = 0; position < later.length; position++) {
      int rowsOff = position / columns - north;
      int columnsOff = position % columns - east;
      later[position] = after.excessDb(core.row() + rowsOff, core.column() + columnsOff);
      double distanceKm = inKm(rowsOff, columnsOff).lengthKm();
      float excessDb =
          distanceKm <= windowKm
              ? before.excessDb(core.row() + rowsOff, core.column() + columnsOff)
              : Float.NaN;
      if (!Float.isNaN(excessDb)) {
        double weight = 1 / (1 + Math.pow(distanceKm / Math.max(core.radiusKm(), halfWeightKm), 2));
        samples.add(new Sample(position, weight, excessDb));
        wholeWeight += weight;
      }
    }
  }

  /**
   * The step of one second; {@code known} if the volumes do not tell it.
   *
   * @param known the core's motion so far, if it has been followed
   */
  static @Nullable Shift around(
      HailCore core, @Nullable Shift known, ObservedEcho before, ObservedEcho after, long seconds) {
    Shift guess =
        known != null
            ? known.times((double) seconds)
            : new EchoMotion(
                    core, GUESS_HALF_WEIGHT_KM, Shift.NONE, FASTEST_KM_S * seconds, before, after)
                .bestStep();
    if (guess == null) {
      return null;
    }
    Shift step =
        new EchoMotion(core, HALF_WEIGHT_KM, guess, SHARPEST_TURN_KM_S * seconds, before, after)
            .bestStep();
    return (step == null ? guess : step).times(1.0 / seconds);
  }

  private @Nullable Shift bestStep() {
    Trial best = bestWholeCells();
    for (double step = 0.5; step >= FINEST_STEP_CELLS; step /= 2) {
      Trial middle = best;
      for (int north = -1; north <= 1; north++) {
        for (int east = -1; east <= 1; east++) {
          best = best.orBetter(trial(middle.north + north * step, middle.east + east * step));
        }
      }
    }
    return best.correlation >= LEAST_CORRELATION ? inKm(best.north, best.east) : null;
  }

  private Trial bestWholeCells() {
    Trial best = new Trial(0, 0, Double.NEGATIVE_INFINITY);
    double farthestKm = expected.lengthKm() + searchKm;
    for (int north = (int) (-farthestKm / CELL_HEIGHT_KM);
        north <= farthestKm / CELL_HEIGHT_KM;
        north++) {
      for (int east = (int) (-farthestKm / widthKm); east <= farthestKm / widthKm; east++) {
        if (inKm(north, east).distanceKm(expected) <= searchKm) {
          best = best.orBetter(trial(north, east));
        }
      }
    }
    return best;
  }

  /** Pearson's correlation, weighted. It is NaN if either is flat, or half the window is lost. */
  private Trial trial(double north, double east) {
    int offset = (int) Math.floor(north) * columns + (int) Math.floor(east);
    double up = north - Math.floor(north);
    double right = east - Math.floor(east);
    double weight = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumYy = 0;
    double sumXy = 0;
    for (Sample sample : samples) {
      int position = sample.position + offset;
      double x = sample.excessDb;
      double y = (1 - up) * along(position, right) + up * along(position + columns, right);
      if (!Double.isNaN(y)) {
        weight += sample.weight;
        sumX += sample.weight * x;
        sumY += sample.weight * y;
        sumXx += sample.weight * x * x;
        sumYy += sample.weight * y * y;
        sumXy += sample.weight * x * y;
      }
    }
    double spreadX = sumXx - sumX * sumX / weight;
    double spreadY = sumYy - sumY * sumY / weight;
    // Flat is a deviation under 0.1 dB.
    boolean tells = 2 * weight >= wholeWeight && Math.min(spreadX, spreadY) > 0.01 * weight;
    return new Trial(
        north,
        east,
        tells ? (sumXy - sumX * sumY / weight) / Math.sqrt(spreadX * spreadY) : Double.NaN);
  }

  private double along(int position, double right) {
    return (1 - right) * later[position] + right * later[position + 1];
  }

  private Shift inKm(double rows, double columnsEast) {
    return new Shift(columnsEast * widthKm, rows * CELL_HEIGHT_KM);
  }
}
