package dev.hailmark.climate.places;

import dev.hailmark.climate.stats.AnalysisGrid;
import dev.hailmark.product.CellGrid;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Place;
import java.io.Serializable;

/**
 * The cells that places are put in: the store's, or those of a climatology.
 *
 * @param hundredths the cell size in hundredths of a degree
 * @param southDeg where row 0 starts. Column 0 starts at 180 W
 */
public record CoverGrid(int hundredths, int southDeg) implements Serializable {
  /** Its keys are those of {@link SwathCell#key}. */
  public static final CoverGrid STORED = new CoverGrid(100 / CellGrid.CELLS_PER_DEGREE, -90);

  static final double KM_PER_DEGREE = Math.toRadians(Beam.EARTH_RADIUS_M / 1000.0);

  /** With the rows and columns of that grid. */
  public static CoverGrid of(AnalysisGrid grid) {
    return new CoverGrid(grid.hundredths(), -180);
  }

  /** Numbers the cells by row, then column. A column may lie beyond the date line. */
  public int key(int row, int column) {
    return row * columns() + Math.floorMod(column, columns());
  }

  public Place centre(int key) {
    int row = key / columns();
    return new Place(
        ((2 * row + 1) * hundredths + 200 * southDeg) / 200.0,
        ((2 * (key % columns()) + 1) * hundredths - 200 * 180) / 200.0);
  }

  double areaKm2(int key) {
    return Math.pow(KM_PER_DEGREE / perDegree(), 2)
        * Math.cos(Math.toRadians(centre(key).latDeg()));
  }

  int keyOf(Place place) {
    return key((int) Math.floor(rowAt(place.latDeg())), (int) Math.floor(columnAt(place.lonDeg())));
  }

  /** With its fraction, so that the edges of cells are whole numbers. */
  double rowAt(double latDeg) {
    return (latDeg - southDeg) * perDegree();
  }

  double columnAt(double lonDeg) {
    return (lonDeg + 180) * perDegree();
  }

  private double perDegree() {
    return 100.0 / hundredths;
  }

  private int columns() {
    return 360 * 100 / hundredths;
  }
}
