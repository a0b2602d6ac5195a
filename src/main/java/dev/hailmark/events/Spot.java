package dev.hailmark.events;

import dev.hailmark.product.CellGrid;
import dev.hailmark.radar.Place;
import java.io.Serializable;

/** A cell of the {@link CellGrid} that had hail at one time. */
public record Spot(long epochSecond, int row, int column) implements Serializable {
  private static final double HALF_CELL_DEG = 0.5 / CellGrid.CELLS_PER_DEGREE;

  public Place centre() {
    return new Place(CellGrid.latDeg(row), CellGrid.lonDeg(column));
  }

  /** The shorter way round the earth. */
  public int columnsTo(Spot other) {
    int across = Math.abs(column - other.column);
    return Math.min(across, CellGrid.COLUMNS - across);
  }

  /** To the cell's nearest point, and so zero within it. */
  public double distanceKm(Place place) {
    Place centre = centre();
    double northDeg = beyondEdge(centre.latDeg() - place.latDeg());
    double eastDeg = beyondEdge(Math.IEEEremainder(centre.lonDeg() - place.lonDeg(), 360));
    return place.distanceM(new Place(place.latDeg() + northDeg, place.lonDeg() + eastDeg)) / 1000;
  }

  private static double beyondEdge(double toCentreDeg) {
    return Math.copySign(Math.max(0, Math.abs(toCentreDeg) - HALF_CELL_DEG), toCentreDeg);
  }
}
