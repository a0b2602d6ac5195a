package dev.hailmark.product;

import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Place;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The cells around one place, as seen along fixed spokes from it. Each spoke stands for a thin
 * wedge and is cut into segments at the cells' borders. A sweep is laid on the spokes, so its own
 * azimuths never enter the geometry, and cells narrower than its rays are still sampled.
 *
 * <p>Cells are numbered row by row within a box around the place.
 */
final class CellLattice {
  /** The near-surface picture ends here at the latest. */
  static final double RANGE_LIMIT_M = 230_000;

  /** Spokes run on past the limit, so that the cells which it cuts have their whole area. */
  private static final double LENGTH_M = RANGE_LIMIT_M + 5000;

  /** A spoke is taken as straight in latitude and longitude over this far: an error of a metre. */
  private static final double STRIDE_M = 5000;

  private static final double CELL_HEIGHT_M =
      Math.toRadians(1.0 / CellGrid.CELLS_PER_DEGREE) * Beam.EARTH_RADIUS_M;
  private static final int FEWEST_SPOKES = 1440;

  /** Nearer the poles, cells become too narrow to be worth sampling. */
  private static final double GREATEST_LATITUDE_DEG = 82;

  private static final int CACHED_PLACES = 8;
  private static final Map<Place, CellLattice> CACHE = new LinkedHashMap<>(16, 0.75f, true);

  final int spokes;

  /** Where each spoke's segments begin, and then where the last one's end. */
  final int[] spokeStart;

  /** The ground range at which each segment ends; it begins where the one before ends. */
  float[] segmentEndM = new float[1 << 16];

  int[] segmentCell = new int[1 << 16];

  /** The area of each cell's segments, which weighs them but is not quite the cell's own. */
  final float[] sampledKm2;

  private final Place centre;
  private final int firstRow;
  private final int firstColumn;
  private final int columns;
  private int segments;

  static boolean covers(Place place) {
    return Math.abs(place.latDeg()) <= GREATEST_LATITUDE_DEG && Double.isFinite(place.lonDeg());
  }

  /** It depends on the place alone, so a radar's volumes share it. */
  static CellLattice around(Place place) {
    synchronized (CACHE) {
      CellLattice lattice = CACHE.computeIfAbsent(place, CellLattice::new);
      if (CACHE.size() > CACHED_PLACES) {
        CACHE.remove(CACHE.keySet().iterator().next());
      }
      return lattice;
    }
  }

  private CellLattice(Place centre) {
    this.centre = centre;
    double polewardDeg = Math.abs(centre.latDeg()) + Math.toDegrees(LENGTH_M / Beam.EARTH_RADIUS_M);
    double narrowestM = CELL_HEIGHT_M * Math.cos(Math.toRadians(polewardDeg));
    int halfRows = (int) (LENGTH_M / CELL_HEIGHT_M) + 2;
    int halfColumns = (int) (LENGTH_M / narrowestM) + 2;
    firstRow = CellGrid.row(centre.latDeg()) - halfRows;
    firstColumn =
        (int) Math.floor((centre.lonDeg() + 180) * CellGrid.CELLS_PER_DEGREE) - halfColumns;
    columns = 2 * halfColumns + 1;
    sampledKm2 = new float[(2 * halfRows + 1) * columns];
    spokes = FEWEST_SPOKES * (int) Math.ceil(2 * Math.PI * LENGTH_M / FEWEST_SPOKES / narrowestM);
    spokeStart = new int[spokes + 1];
    for (int spoke = 0; spoke < spokes; spoke++) {
      trace(spoke);
      spokeStart[spoke + 1] = segments;
    }
  }

  int cells() {
    return sampledKm2.length;
  }

  int row(int cell) {
    return firstRow + cell / columns;
  }

  int column(int cell) {
    return Math.floorMod(firstColumn + cell % columns, CellGrid.COLUMNS);
  }

  /** The cell's true area. */
  double areaKm2(int cell) {
    return CELL_HEIGHT_M
        * CELL_HEIGHT_M
        / 1e6
        * Math.cos(Math.toRadians(CellGrid.latDeg(row(cell))));
  }

  /** Ground distance to the cell's centre. */
  double rangeM(int cell) {
    return centre.distanceM(new Place(CellGrid.latDeg(row(cell)), CellGrid.lonDeg(column(cell))));
  }

  /** Those of the box whose centres are within a distance of a cell's own. */
  IntStream cellsNear(int cell, double distanceM) {
    double widthM = CELL_HEIGHT_M * Math.cos(Math.toRadians(CellGrid.latDeg(row(cell))));
    int up = (int) (distanceM / CELL_HEIGHT_M);
    int across = (int) (distanceM / widthM);
    return IntStream.rangeClosed(-up, up)
        .flatMap(
            north ->
                IntStream.rangeClosed(-across, across)
                    .filter(east -> Math.hypot(north * CELL_HEIGHT_M, east * widthM) <= distanceM)
                    .map(east -> cell + north * columns + east))
        .filter(near -> near >= 0 && near < cells());
  }

  /** The area of a spoke's wedge between two ground ranges. */
  float wedgeKm2(float fromM, float toM) {
    return (toM - fromM) * (toM + fromM) * ((float) (Math.PI / 1e6) / spokes);
  }

  private void trace(int spoke) {
    double azimuthDeg = (spoke + 0.5) * 360 / spokes;
    double x = x(centre);
    double y = y(centre);
    float doneM = 0;
    for (double fromM = 0; fromM < LENGTH_M; fromM += STRIDE_M) {
      Place next = centre.travel(azimuthDeg, fromM + STRIDE_M);
      double dx = x(next) - x;
      double dy = y(next) - y;
      double part = 0;
      while (part < 1) {
        double end = Math.min(1, Math.min(nextBorder(x, dx, part), nextBorder(y, dy, part)));
        double middle = (part + end) / 2;
        int boxRow = (int) (y + middle * dy);
        int cell = boxRow * columns + (int) (x + middle * dx);
        float endM = (float) (fromM + end * STRIDE_M);
        sampledKm2[cell] += wedgeKm2(doneM, endM);
        extend(spoke, cell, endM);
        doneM = endM;
        part = end;
      }
      x += dx;
      y += dy;
    }
  }

  /** The part of a stride, after {@code part}, at which a coordinate next passes a whole number. */
  private static double nextBorder(double start, double change, double part) {
    double justPast = start + (part + 1e-6) * change;
    double border = change > 0 ? Math.floor(justPast) + 1 : Math.ceil(justPast) - 1;
    return change == 0 ? 1 : Math.max(part + 1e-6, (border - start) / change);
  }

  private void extend(int spoke, int cell, float endM) {
    if (segments == spokeStart[spoke] || segmentCell[segments - 1] != cell) {
      if (segments == segmentCell.length) {
        segmentCell = Arrays.copyOf(segmentCell, 2 * segments);
        segmentEndM = Arrays.copyOf(segmentEndM, 2 * segments);
      }
      segmentCell[segments++] = cell;
    }
    segmentEndM[segments - 1] = endM;
  }

  /** In cells from the box's west side, running on across the date line. */
  private double x(Place place) {
    double lonDeg = centre.lonDeg() + Math.IEEEremainder(place.lonDeg() - centre.lonDeg(), 360);
    return (lonDeg + 180) * CellGrid.CELLS_PER_DEGREE - firstColumn;
  }

  private double y(Place place) {
    return (place.latDeg() + 90) * CellGrid.CELLS_PER_DEGREE - firstRow;
  }
}
