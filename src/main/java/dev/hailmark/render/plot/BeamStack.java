package dev.hailmark.render.plot;

import dev.hailmark.radar.Beam;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.render.canvas.Canvas;
import dev.hailmark.text.Amounts;
import dev.hailmark.text.InputException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The PPIs of a volume as beams of their true width. A point has the gate of the beam whose centre
 * is nearest, and none if it is outside every beam: nothing is interpolated.
 */
public final class BeamStack {
  /** What the classifier and the products take every beam to be. */
  private static final double USUAL_WIDTH_DEG = 1;

  /** A sweep repeats an earlier one at its angle if that has more than this share of its rays. */
  private static final double REPEATED_SHARE = 0.9;

  /** A sweep, the number of its first gate, and the elevations between which its beams lie. */
  record Tilt(Sweep sweep, RayFinder rays, int firstGate, double lowestDeg, double highestDeg) {
    boolean mayHold(double elevationDeg) {
      return elevationDeg >= lowestDeg && elevationDeg <= highestDeg;
    }

    private boolean isRepeatedBy(Sweep other) {
      float[] azimuthsDeg = other.rays().azimuthDeg();
      return sweep.isAtAngleOf(other)
          && IntStream.range(0, azimuthsDeg.length)
                  .filter(ray -> rays.rayAt(azimuthsDeg[ray]) != RayFinder.NONE)
                  .count()
              > REPEATED_SHARE * azimuthsDeg.length;
    }
  }

  private final Volume volume;
  private final List<Tilt> tilts = new ArrayList<>();
  private final double widthDeg;
  private final boolean isWidthKnown;

  /** The user's width comes before the file's. Throws {@link InputException} if it has no PPI. */
  public BeamStack(Volume volume, OptionalDouble givenWidthDeg) {
    this.volume = volume;
    OptionalDouble known =
        givenWidthDeg.isPresent() ? givenWidthDeg : volume.calibration().beamWidthDeg();
    widthDeg = known.orElse(USUAL_WIDTH_DEG);
    isWidthKnown = known.isPresent();
    int gates = 0;
    for (Sweep sweep : volume.dualPolSweeps()) {
      if (sweep.mode() == ScanMode.PPI && tilts.stream().noneMatch(t -> t.isRepeatedBy(sweep))) {
        tilts.add(tilt(sweep, gates));
        gates += sweep.rays().count() * sweep.range().gates();
      }
    }
    if (tilts.isEmpty()) {
      throw new InputException(
          "%s at %s has no dual-pol PPI to make a section or a level of. Draw an RHI with --sweep"
              .formatted(volume.site().id(), volume.time()));
    }
  }

  private Tilt tilt(Sweep sweep, int firstGate) {
    DoubleSummaryStatistics elevations =
        IntStream.range(0, sweep.rays().count())
            .mapToDouble(ray -> sweep.rays().elevationDeg()[ray])
            .summaryStatistics();
    return new Tilt(
        sweep,
        new RayFinder(sweep.rays().azimuthDeg(), sweep.rays().stepDeg()),
        firstGate,
        elevations.getMin() - widthDeg / 2,
        elevations.getMax() + widthDeg / 2);
  }

  Volume volume() {
    return volume;
  }

  List<Tilt> tilts() {
    return tilts;
  }

  List<Sweep> sweeps() {
    return tilts.stream().map(Tilt::sweep).toList();
  }

  /** How far the longest ray goes. */
  double reachKm() {
    return sweeps().stream()
            .mapToDouble(sweep -> sweep.range().rangeM(sweep.range().gates()))
            .max()
            .orElseThrow()
        / 1000;
  }

  /** The gate at a height above sea level, over a point east and north of the radar. */
  int gateAt(Point ground, double heightM) {
    return gateAt(
        ground.azimuthDeg(), Beam.sightOf(ground.distanceM(), heightM - volume.site().altitudeM()));
  }

  int gateAt(double azimuthDeg, Beam.Sight sight) {
    int found = Plane.NOT_SCANNED;
    double nearestDeg = widthDeg / 2;
    for (Tilt tilt : tilts) {
      int ray = tilt.mayHold(sight.elevationDeg()) ? tilt.rays().rayAt(azimuthDeg) : RayFinder.NONE;
      if (ray == RayFinder.NONE) {
        continue;
      }
      double offDeg = Math.abs(sight.elevationDeg() - tilt.sweep().rays().elevationDeg()[ray]);
      int gate = SweepPlane.gateOnRay(tilt.sweep(), ray, sight.rangeM());
      if (offDeg < nearestDeg && gate != Plane.NOT_SCANNED) {
        nearestDeg = offDeg;
        found = tilt.firstGate() + gate;
      }
    }
    return found;
  }

  String describe() {
    DoubleSummaryStatistics angles =
        sweeps().stream().mapToDouble(Sweep::fixedAngleDeg).summaryStatistics();
    String span =
        tilts.size() == 1
            ? String.format(Locale.ROOT, " at %.1f°", angles.getMin())
            : String.format(Locale.ROOT, " from %.1f° to %.1f°", angles.getMin(), angles.getMax());
    return Amounts.count(tilts.size(), "sweep")
        + span.replace('-', '−')
        + (isWidthKnown ? ", beam " : ", beam taken as ")
        + Canvas.number(Math.round(widthDeg * 100) / 100.0)
        + "° wide";
  }
}
