package dev.hailmark.render.plot;

import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.render.canvas.Canvas;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A vertical section through the PPIs of a volume. Its line is straight on the radar's own map,
 * which within 300 km of it is a great circle to some tens of metres.
 */
public final class SectionPlane implements Plane {
  /** So that few of the gates whose corner the line cuts are missed. */
  private static final int STEPS_PER_GATE = 8;

  private record Ends(Place from, Place to) {}

  private final BeamStack beams;
  private final Point start;
  private final Point direction;
  private final double lengthKm;

  /** Null for a section along a ray. */
  private final @Nullable Ends ends;

  private SectionPlane(BeamStack beams, Point start, Point end, @Nullable Ends ends) {
    this.beams = beams;
    this.start = start;
    this.ends = ends;
    Point line = new Point(end.xKm() - start.xKm(), end.yKm() - start.yKm());
    lengthKm = line.distanceM() / 1000;
    direction = Point.polar(line.azimuthDeg(), 1);
  }

  public static SectionPlane between(BeamStack beams, Place from, Place to) {
    Site site = beams.volume().site();
    return new SectionPlane(beams, Point.of(from, site), Point.of(to, site), new Ends(from, to));
  }

  /** From the radar outwards. */
  public static SectionPlane along(BeamStack beams, double azimuthDeg) {
    return new SectionPlane(beams, Point.RADAR, Point.polar(azimuthDeg, beams.reachKm()), null);
  }

  @Override
  public List<Sweep> sweeps() {
    return beams.sweeps();
  }

  @Override
  public int gateAt(Point point) {
    return point.xKm() < 0 || point.xKm() > lengthKm
        ? NOT_SCANNED
        : beams.gateAt(groundBelow(point), 1000 * point.yKm());
  }

  /** Follows the centre of each beam along the line. */
  @Override
  public void forEachGate(GateVisitor visitor) {
    BitSet seen = new BitSet();
    for (BeamStack.Tilt tilt : beams.tilts()) {
      double stepKm = tilt.sweep().range().spacingM() / 1000 / STEPS_PER_GATE;
      for (int step = 0; step * stepKm <= lengthKm; step++) {
        Point ground = groundBelow(new Point(step * stepKm, 0));
        int ray = tilt.rays().rayAt(ground.azimuthDeg());
        if (ray == RayFinder.NONE) {
          continue;
        }
        double heightM =
            beams.volume().site().altitudeM()
                + Beam.heightOverGroundPointM(
                    ground.distanceM(), tilt.sweep().rays().elevationDeg()[ray]);
        int gate = beams.gateAt(ground, heightM);
        if (gate != NOT_SCANNED && !seen.get(gate)) {
          seen.set(gate);
          visitor.visit(gate, new Point(step * stepKm, heightM / 1000));
        }
      }
    }
  }

  @Override
  public boolean isVertical() {
    return true;
  }

  @Override
  public Point groundBelow(Point point) {
    return new Point(
        start.xKm() + point.xKm() * direction.xKm(), start.yKm() + point.xKm() * direction.yKm());
  }

  @Override
  public OptionalDouble lengthKm() {
    return ends == null ? OptionalDouble.empty() : OptionalDouble.of(lengthKm);
  }

  @Override
  public Instant time() {
    return beams.volume().time();
  }

  @Override
  public String title() {
    double azimuthDeg = Math.floorMod(Math.round(10 * direction.azimuthDeg()), 3600) / 10.0;
    return ends == null
        ? "Section at azimuth " + Canvas.number(azimuthDeg) + "°"
        : "Section from " + Graticule.name(ends.from()) + " to " + Graticule.name(ends.to());
  }

  @Override
  public String source() {
    return beams.describe();
  }

  @Override
  public String acrossLabel() {
    return ends == null
        ? Plane.super.acrossLabel()
        : "Distance from " + Graticule.name(ends.from()) + " (km)";
  }
}
