package dev.hailmark.events;

import dev.hailmark.product.CellGrid;
import dev.hailmark.radar.Angles;
import dev.hailmark.radar.Place;
import java.io.Serializable;

/** A step over the ground. A storm's motion is its step in one second. */
public record Shift(double eastKm, double northKm) implements Serializable {
  static final Shift NONE = new Shift(0, 0);

  /** Of places so near that the earth is flat between them. */
  static Shift between(Place from, Place to) {
    return new Shift(
            Angles.wrap(to.lonDeg() - from.lonDeg())
                * SubCells.widthKm(CellGrid.row(from.latDeg())),
            (to.latDeg() - from.latDeg()) * SubCells.HEIGHT_KM)
        .times(SubCells.PER_DEGREE);
  }

  Shift times(double factor) {
    return new Shift(eastKm * factor, northKm * factor);
  }

  Shift plus(Shift other) {
    return new Shift(eastKm + other.eastKm, northKm + other.northKm);
  }

  /** Of a motion. */
  public double speedMS() {
    return 1000 * lengthKm();
  }

  /** Clockwise from north, 0 to 360; NaN if it goes nowhere. */
  public double headingDeg() {
    return lengthKm() == 0 ? Double.NaN : (Math.toDegrees(Math.atan2(eastKm, northKm)) + 360) % 360;
  }

  double lengthKm() {
    return distanceKm(NONE);
  }

  double distanceKm(Shift other) {
    double east = eastKm - other.eastKm;
    double north = northKm - other.northKm;
    return Math.sqrt(east * east + north * north);
  }
}
