package dev.hailmark.render.plot;

import dev.hailmark.radar.Beam;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Sweep;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/** One sweep as the antenna swept it. */
abstract sealed class SweepPlane implements Plane {
  final Sweep sweep;
  final RayFinder rays;

  private SweepPlane(Sweep sweep, float[] sweptDeg) {
    this.sweep = sweep;
    rays = new RayFinder(sweptDeg, sweep.rays().stepDeg());
  }

  /** As {@code ray * gates + gate}. */
  static int gateOnRay(Sweep sweep, int ray, double slantRangeM) {
    RangeAxis range = sweep.range();
    long gate = Math.round((slantRangeM - range.firstGateM()) / range.spacingM());
    if (!(slantRangeM >= 0) || gate < 0 || gate >= range.gates()) {
      return NOT_SCANNED;
    }
    int index = ray * range.gates() + (int) gate;
    return sweep.unobserved().get(index) ? NOT_SCANNED : index;
  }

  abstract Point centreOf(int ray, double rangeM);

  @Override
  public List<Sweep> sweeps() {
    return List.of(sweep);
  }

  @Override
  public void forEachGate(GateVisitor visitor) {
    RangeAxis range = sweep.range();
    for (int ray = 0; ray < sweep.rays().count(); ray++) {
      for (int gate = 0; gate < range.gates(); gate++) {
        visitor.visit(ray * range.gates() + gate, centreOf(ray, range.rangeM(gate)));
      }
    }
  }

  @Override
  public Instant time() {
    return sweep.time();
  }

  @Override
  public String title() {
    String kind = isVertical() ? "RHI at azimuth" : "PPI at elevation";
    return String.format(Locale.ROOT, "%s %.1f°", kind, sweep.fixedAngleDeg());
  }

  @Override
  public String source() {
    return "sweep " + sweep.index();
  }

  /** A PPI from above, with north up. */
  static final class PpiPlane extends SweepPlane {
    PpiPlane(Sweep sweep) {
      super(sweep, sweep.rays().azimuthDeg());
    }

    @Override
    public int gateAt(Point point) {
      int ray = rays.rayAt(point.azimuthDeg());
      return ray == RayFinder.NONE
          ? NOT_SCANNED
          : gateOnRay(
              sweep, ray, Beam.slantRangeM(point.distanceM(), sweep.rays().elevationDeg()[ray]));
    }

    @Override
    Point centreOf(int ray, double rangeM) {
      double groundM = Beam.groundRangeM(rangeM, sweep.rays().elevationDeg()[ray]);
      return Point.polar(sweep.rays().azimuthDeg()[ray], groundM / 1000);
    }

    @Override
    public boolean isVertical() {
      return false;
    }

    @Override
    public Point groundBelow(Point point) {
      return point;
    }
  }

  /** An RHI from the side. Rays past the zenith lie at negative distances. */
  static final class RhiPlane extends SweepPlane {
    private final double antennaM;

    RhiPlane(Sweep sweep, double antennaM) {
      super(sweep, sweep.rays().elevationDeg());
      this.antennaM = antennaM;
    }

    @Override
    public int gateAt(Point point) {
      Beam.Sight sight = Beam.sightOf(1000 * point.xKm(), 1000 * point.yKm() - antennaM);
      int ray = rays.rayAt(sight.elevationDeg());
      return ray == RayFinder.NONE ? NOT_SCANNED : gateOnRay(sweep, ray, sight.rangeM());
    }

    @Override
    Point centreOf(int ray, double rangeM) {
      double elevationDeg = sweep.rays().elevationDeg()[ray];
      double heightM = antennaM + Beam.heightM(rangeM, Math.sin(Math.toRadians(elevationDeg)));
      return new Point(Beam.groundRangeM(rangeM, elevationDeg) / 1000, heightM / 1000);
    }

    @Override
    public boolean isVertical() {
      return true;
    }

    @Override
    public Point groundBelow(Point point) {
      return Point.polar(sweep.fixedAngleDeg(), point.xKm());
    }
  }
}
