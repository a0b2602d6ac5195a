package dev.hailmark.events;

import dev.hailmark.climate.KnownWeather;
import dev.hailmark.product.Cell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.radar.Place;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The cells of a real volume, carried along a known course. The series is simulated: its shapes are
 * real, but they change only by noise, and by hail that appears and fades.
 *
 * @param origin where {@code anchor} is put at second 0
 * @param turnDegPerHour clockwise
 */
record ShiftedEcho(
    List<Cell> cells,
    Place anchor,
    Place origin,
    double speedMS,
    double headingDeg,
    double turnDegPerHour) {
  private static final double NOISE_DB = 2;

  double headingAt(double second) {
    return headingDeg + turnDegPerHour * second / 3600;
  }

  /** Where a place of the real volume has got to. */
  Place moved(Place place, long second) {
    Shift way = Shift.NONE;
    for (long time = 5; time < second; time += 10) {
      double heading = Math.toRadians(headingAt((double) time));
      way = way.plus(new Shift(Math.sin(heading), Math.cos(heading)).times(speedMS / 100));
    }
    double degreesPerKm = 1 / (SubCells.HEIGHT_KM * SubCells.PER_DEGREE);
    return new Place(
        place.latDeg() - anchor.latDeg() + origin.latDeg() + way.northKm() * degreesPerKm,
        place.lonDeg()
            - anchor.lonDeg()
            + origin.lonDeg()
            + way.eastKm() * degreesPerKm / Math.cos(Math.toRadians(origin.latDeg())));
  }

  /** Its cores, as they were before any shift. */
  List<HailCore> cores() {
    return HailCore.of(
        HailDefinition.DEFAULT.hailOf(0, cells.stream().map(KnownWeather::evidence).toList(), 1000),
        1);
  }

  /** What a radar stores of some echoes, with the hail of those cores that {@code alive} gives. */
  static List<Cell> scan(
      List<ShiftedEcho> echoes,
      Function<ShiftedEcho, List<HailCore>> alive,
      long second,
      Random random) {
    Map<Integer, Double> dbz = new TreeMap<>();
    Map<Integer, Double> hailKm2 = new TreeMap<>();
    for (ShiftedEcho echo : echoes) {
      Place offset = echo.moved(new Place(0, 0), second);
      Map<Integer, Double> own = new TreeMap<>();
      for (Cell cell : echo.cells) {
        for (int square = 0; square < SubCells.COUNT && cell.maxZh() > 0; square++) {
          int row = cell.row() * SubCells.SIDE + square / SubCells.SIDE;
          int column = cell.column() * SubCells.SIDE + square % SubCells.SIDE;
          own.merge(
              keyOf(row, column, offset), (double) cell.maxZh() / SubCells.COUNT, Double::sum);
        }
      }
      own.forEach((key, value) -> dbz.merge(key, value, Math::max));
      for (HailCore core : alive.apply(echo)) {
        for (SwathCell cell : core.cells()) {
          double shareKm2 = (double) cell.seenKm2() / Integer.bitCount(cell.squares());
          cell.forEachSquare(
              (row, column) -> hailKm2.merge(keyOf(row, column, offset), shareKm2, Double::sum));
        }
      }
    }
    return dbz.entrySet().stream()
        .map(
            cell ->
                new Cell(
                    cell.getKey() / CellGrid.COLUMNS,
                    cell.getKey() % CellGrid.COLUMNS,
                    50,
                    800,
                    "rain",
                    (float) (cell.getValue() + random.nextGaussian(0, NOISE_DB)),
                    hailKm2.getOrDefault(cell.getKey(), 0.0).floatValue(),
                    10,
                    0,
                    0,
                    null))
        .toList();
  }

  private static int keyOf(int squareRow, int squareColumn, Place offset) {
    return SwathCell.key(
        CellGrid.row((squareRow + 0.5) / SubCells.PER_DEGREE - 90 + offset.latDeg()),
        CellGrid.column((squareColumn + 0.5) / SubCells.PER_DEGREE - 180 + offset.lonDeg()));
  }
}
