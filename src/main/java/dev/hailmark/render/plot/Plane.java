package dev.hailmark.render.plot;

import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A surface through a volume, and the gates that lie on it by the 4/3-earth beam model. Gates are
 * numbered through all of its sweeps: sweep after sweep, and ray after ray.
 */
public interface Plane {
  /** What {@link #gateAt} gives where the radar did not look. */
  int NOT_SCANNED = -1;

  /** Is shown a gate and its place. */
  interface GateVisitor {
    void visit(int gate, Point point);
  }

  /** A PPI from above, or an RHI from the side. */
  static Plane of(Sweep sweep, Site site) {
    return sweep.mode() == ScanMode.RHI
        ? new SweepPlane.RhiPlane(sweep, site.altitudeM())
        : new SweepPlane.PpiPlane(sweep);
  }

  List<Sweep> sweeps();

  /** The gate that covers a point. */
  int gateAt(Point point);

  /** Each gate that can be seen on it, once. */
  void forEachGate(GateVisitor visitor);

  /** Whether its points are distance and height, and not east and north. */
  boolean isVertical();

  /** East and north of the radar, what lies below a point. */
  Point groundBelow(Point point);

  /** Of a section that has two ends. */
  default OptionalDouble lengthKm() {
    return OptionalDouble.empty();
  }

  Instant time();

  /** Such as "PPI at elevation 0.5°". */
  String title();

  /** Which part of the volume it is made of. */
  String source();

  default String acrossLabel() {
    return isVertical() ? "Distance from the radar (km)" : "East of the radar (km)";
  }
}
