package dev.hailmark.format.nexrad;

import dev.hailmark.format.Limits;
import dev.hailmark.format.Losses;
import dev.hailmark.format.RayAlignment;
import dev.hailmark.format.Sweeps;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.values.BlankedRays;
import dev.hailmark.format.values.CodedMoment;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Rays;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rays of one cut, on their way to a sweep. */
final class Level2Cut {
  /** A ray number above this is garbled, and is not believed. */
  private static final int MOST_RAYS_IN_A_TURN = 800;

  private final List<Radial> radials = new ArrayList<>();

  /** NaN until it is asked for, which it is again after every later cut. */
  private double medianElevationDeg = Double.NaN;

  void add(Radial radial) throws UnreadableException {
    radials.add(radial);
    medianElevationDeg = Double.NaN;
    Limits.check(radials.size(), Limits.RAYS_PER_SWEEP, "rays in a sweep");
  }

  Radial first() {
    return radials.get(0);
  }

  Radial last() {
    return radials.get(radials.size() - 1);
  }

  int number() {
    return first().cutNumber();
  }

  boolean isWhole() {
    return first().opensCut() && last().endsCut() && inPlace().size() == radials.size();
  }

  boolean isDualPol() {
    return radials.stream()
        .anyMatch(radial -> radial.moments().keySet().containsAll(Sweep.DUAL_POL));
  }

  double medianElevationDeg() {
    if (Double.isNaN(medianElevationDeg)) {
      medianElevationDeg =
          Sweeps.median(radials.stream().mapToDouble(Radial::elevationDeg).toArray());
    }
    return medianElevationDeg;
  }

  Sweep toSweep(double fixedAngleDeg, Limits.Budget budget, Losses losses)
      throws UnreadableException {
    List<@Nullable Radial> rays = inPlace();
    Map<Quantity, RangeAxis> axes = axes();
    RangeAxis range =
        Objects.requireNonNullElse(
            axes.get(Quantity.PHIDP),
            axes.values().stream().findFirst().orElse(new RangeAxis(0, 1, 0)));
    budget.addSweep(rays.size(), range.gates());
    Map<Quantity, Moment> moments = new EnumMap<>(Quantity.class);
    BitSet unobserved = new BitSet();
    Rays angles = angles(rays);
    axes.forEach(
        (quantity, own) -> {
          CodedMoment moment = moment(rays, quantity, own);
          moments.put(quantity, RayAlignment.onto(range, moment, own));
          if (quantity == Quantity.ZH && RayAlignment.isAligned(own, range)) {
            unobserved.or(moment.unobserved(range.gates(), Radial.FIRST_VALUE_CODE));
          }
          if (quantity == Quantity.ZH && axes.keySet().containsAll(Sweep.DUAL_POL)) {
            losses.addGates(
                RayAlignment.valuesBeyond(range, moment, own, angles),
                RayAlignment.BEYOND_OTHER_MOMENTS);
            losses.addGates(
                moment.rays().stream().filter(Objects::isNull).count() * range.gates(),
                Losses.DAMAGED);
          }
        });
    Sweep sweep =
        new Sweep(
            number() - 1,
            first().time(),
            ScanMode.PPI,
            fixedAngleDeg,
            angles,
            range,
            moments,
            360,
            unobserved);
    BitSet blanked = new BitSet();
    for (int ray = 0; ray < rays.size() && sweep.isDualPol(); ray++) {
      Radial radial = rays.get(ray);
      blanked.set(ray, radial != null && radial.isBlanked());
    }
    return BlankedRays.marked(sweep, blanked, losses);
  }

  /** Each ray at the place of its number, so that lost rays do not renumber the others. */
  private List<@Nullable Radial> inPlace() {
    List<@Nullable Radial> rays = new ArrayList<>();
    for (Radial radial : radials) {
      while (rays.size() < radial.number() - 1
          && radial.number() <= MOST_RAYS_IN_A_TURN
          && !radial.opensCut()) {
        rays.add(null);
      }
      rays.add(radial);
    }
    return rays;
  }

  /**
   * A lost ray is given the azimuth that it would have had, counted back from the next sound one.
   */
  private Rays angles(List<@Nullable Radial> rays) {
    float[] azimuths = new float[rays.size()];
    float[] elevations = new float[rays.size()];
    double stepDeg = first().stepDeg();
    for (int ray = rays.size() - 1; ray >= 0; ray--) {
      Radial radial = rays.get(ray);
      azimuths[ray] =
          radial == null
              ? (float) ((azimuths[ray + 1] - stepDeg + 360) % 360)
              : radial.azimuthDeg();
      elevations[ray] = radial == null ? elevations[ray + 1] : radial.elevationDeg();
    }
    return new Rays(azimuths, elevations, stepDeg);
  }

  /** For each moment the first ray's geometry, with as many gates as its longest ray. */
  private Map<Quantity, RangeAxis> axes() {
    Map<Quantity, RangeAxis> axes = new EnumMap<>(Quantity.class);
    for (Radial radial : radials) {
      radial
          .moments()
          .forEach(
              (quantity, block) ->
                  axes.merge(
                      quantity,
                      block.range(),
                      (known, next) ->
                          RayAlignment.isAligned(known, next) && next.gates() > known.gates()
                              ? next
                              : known));
    }
    return axes;
  }

  private static CodedMoment moment(
      List<@Nullable Radial> rays, Quantity quantity, RangeAxis range) {
    List<CodedMoment.@Nullable RayCodes> gates = new ArrayList<>();
    for (Radial radial : rays) {
      Radial.MomentBlock block = radial == null ? null : radial.moments().get(quantity);
      gates.add(
          block != null && RayAlignment.isAligned(block.range(), range) ? block.codes() : null);
    }
    return new CodedMoment(gates, ByteOrder.BIG_ENDIAN);
  }

  /** Whether some ray puts a moment's gates elsewhere than the others do; it is then left out. */
  boolean hasStrayGeometry() {
    Map<Quantity, RangeAxis> axes = axes();
    return radials.stream()
        .flatMap(radial -> radial.moments().entrySet().stream())
        .anyMatch(
            moment ->
                !RayAlignment.isAligned(
                    moment.getValue().range(), Objects.requireNonNull(axes.get(moment.getKey()))));
  }
}
