package dev.hailmark.render.plot;

import dev.hailmark.radar.Beam;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Sweep;
import dev.hailmark.render.canvas.Canvas;
import java.time.Instant;
import java.util.List;

/** One height above sea level, from above. Each beam that passes through it shows as a ring. */
public record LevelPlane(BeamStack beams, double heightM) implements Plane {
  @Override
  public List<Sweep> sweeps() {
    return beams.sweeps();
  }

  @Override
  public int gateAt(Point point) {
    return beams.gateAt(point, heightM);
  }

  @Override
  public void forEachGate(GateVisitor visitor) {
    double aboveAntennaM = heightM - beams.volume().site().altitudeM();
    for (BeamStack.Tilt tilt : beams.tilts()) {
      RangeAxis range = tilt.sweep().range();
      float[] azimuthsDeg = tilt.sweep().rays().azimuthDeg();
      for (int gate = 0; gate < range.gates(); gate++) {
        double groundM = Beam.groundRangeAtHeightM(range.rangeM(gate), aboveAntennaM);
        Beam.Sight sight = Beam.sightOf(groundM, aboveAntennaM);
        for (int ray = 0; ray < azimuthsDeg.length && tilt.mayHold(sight.elevationDeg()); ray++) {
          int number = tilt.firstGate() + ray * range.gates() + gate;
          if (beams.gateAt(azimuthsDeg[ray], sight) == number) {
            visitor.visit(number, Point.polar(azimuthsDeg[ray], groundM / 1000));
          }
        }
      }
    }
  }

  @Override
  public boolean isVertical() {
    return false;
  }

  @Override
  public Point groundBelow(Point point) {
    return point;
  }

  @Override
  public Instant time() {
    return beams.volume().time();
  }

  @Override
  public String title() {
    return "Level at " + Canvas.number(Math.round(heightM) / 1000.0) + " km above sea level";
  }

  @Override
  public String source() {
    return beams.describe();
  }
}
