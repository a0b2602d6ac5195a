package dev.hailmark.store.parquet.gates;

import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Site;
import dev.hailmark.store.parquet.GateColumn;

/**
 * Positions along one ray: exact at knots, and on straight lines between them. At 8 km between
 * knots the lines stray by at most 5 m across and 1 m in height, and spare the trigonometry of each
 * gate.
 */
final class RayTrack {
  private static final double KNOT_SPACING_M = 8000;

  /** Poleward of this, lines of latitude bend too fast for that spacing. */
  private static final double POLAR_LAT_DEG = 70;

  private final Site site;
  private final RangeAxis range;
  private final int gatesPerKnot;

  private double azimuthDeg;
  private double elevationDeg;
  private Knot near = new Knot(0, 0, 0, 0);
  private Knot far = near;

  private record Knot(int gate, double latDeg, double lonDeg, double heightM) {}

  RayTrack(Site site, RangeAxis range) {
    this.site = site;
    this.range = range;
    double spacingM = Math.abs(site.latDeg()) > POLAR_LAT_DEG ? KNOT_SPACING_M / 8 : KNOT_SPACING_M;
    gatesPerKnot = (int) Math.max(1, Math.min(range.gates(), spacingM / range.spacingM()));
  }

  /** Fills the keys of the rows from {@code from} to {@code to}, whose gates lie on one ray. */
  void fill(
      float azimuth,
      float elevation,
      int[] gates,
      int from,
      int to,
      int[] lat,
      int[] lon,
      int[] height) {
    azimuthDeg = azimuth;
    elevationDeg = elevation;
    far = new Knot(-1, 0, 0, 0);
    double perDegree = GateColumn.LAT.stepsPerUnit();
    int halfTurn = 180 * GateColumn.LON.stepsPerUnit();
    for (int row = from; row < to; ) {
      int start = gates[row] / gatesPerKnot * gatesPerKnot;
      near = far.gate() == start ? far : knot(start);
      far = knot(start + gatesPerKnot);
      double latPerGate = (far.latDeg() - near.latDeg()) / gatesPerKnot;
      double lonPerGate = Math.IEEEremainder(far.lonDeg() - near.lonDeg(), 360) / gatesPerKnot;
      double heightPerGate = (far.heightM() - near.heightM()) / gatesPerKnot;
      for (; row < to && gates[row] < far.gate(); row++) {
        int step = gates[row] - start;
        int east = (int) Math.rint((near.lonDeg() + step * lonPerGate) * perDegree);
        lat[row] = (int) Math.rint((near.latDeg() + step * latPerGate) * perDegree);
        lon[row] = Math.abs(east) <= halfTurn ? east : east - Integer.signum(east) * 2 * halfTurn;
        height[row] = (int) Math.rint(near.heightM() + step * heightPerGate);
      }
    }
  }

  private Knot knot(int gate) {
    double rangeM = range.rangeM(gate);
    Place place = Place.of(site).travel(azimuthDeg, Beam.groundRangeM(rangeM, elevationDeg));
    double heightM =
        site.altitudeM() + Beam.heightM(rangeM, Math.sin(Math.toRadians(elevationDeg)));
    return new Knot(gate, place.latDeg(), place.lonDeg(), heightM);
  }
}
