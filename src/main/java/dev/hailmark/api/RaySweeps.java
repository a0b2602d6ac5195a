package dev.hailmark.api;

import com.google.common.collect.Range;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.format.Limits;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.values.NamedMoment;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Rays;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a sweep of a caller's rays, whose arrays it shares. */
final class RaySweeps {
  private static final Range<Double> AZIMUTH = Range.closed(0.0, 360.0);

  /** An RHI may pass over the zenith. */
  private static final Range<Double> ELEVATION = Range.closed(-90.0, 270.0);

  /** No moment has such values, but many files mark a missing one with them. */
  private static final float LOW_FILL = -999;

  private static final float HIGH_FILL = 9999;

  /** Noise lifts single gates above 1, and percent lifts nearly all of them above this. */
  private static final float HIGHEST_RHOHV = 2;

  private RaySweeps() {}

  static Sweep of(RayGroup group, VolumeId volume, Limits.Budget budget) {
    Map<Quantity, List<float[]>> values = values(group);
    RangeAxis range = range(group, values);
    try {
      budget.addSweep(group.rays().size(), range.gates());
    } catch (UnreadableException e) {
      throw group.wrong(String.valueOf(e.getMessage()));
    }
    Map<Quantity, Moment> moments = new EnumMap<>(Quantity.class);
    values.forEach((quantity, rays) -> moments.put(quantity, moment(rays)));
    if (group.shared("zhCorrected", RadarRay::getZhCorrected).orElse(false)) {
      moments.computeIfPresent(Quantity.ZH, (quantity, zh) -> corrected(zh));
    }
    if (group.shared("zdrCorrected", RadarRay::getZdrCorrected).orElse(false)) {
      moments.computeIfPresent(Quantity.ZDR, (quantity, zdr) -> corrected(zdr));
    }
    double periodDeg = group.shared("phasePeriodDeg", RadarRay::getPhasePeriodDeg).orElse(360.0);
    if (periodDeg != 360 && periodDeg != 180) {
      throw group.wrong("phasePeriodDeg is " + periodDeg + ", and must be 360 or 180");
    }
    return new Sweep(
        group.required("sweep", group.rays().get(0).getSweep()),
        group.shared("sweepTime", RadarRay::getSweepTime).orElse(volume.time()),
        group.choice("scanMode", RadarRay::getScanMode, ScanMode.class).orElse(ScanMode.PPI),
        group.number("fixedAngleDeg", RadarRay::getFixedAngleDeg, Range.closed(-360.0, 360.0)),
        angles(group),
        range,
        moments,
        periodDeg,
        unobserved(group, range.gates()));
  }

  private static Map<Quantity, List<float[]>> values(RayGroup group) {
    Map<Quantity, List<float[]>> values = new EnumMap<>(Quantity.class);
    values.put(Quantity.ZH, checked(group, "zh", RadarRay::getZh));
    values.put(Quantity.ZDR, checked(group, "zdr", RadarRay::getZdr));
    values.put(Quantity.PHIDP, checked(group, "phidp", RadarRay::getPhidp));
    List<float[]> rhohv = checked(group, "rhohv", RadarRay::getRhohv);
    refusePercent(group, rhohv);
    values.put(Quantity.RHOHV, rhohv);
    if (group.rays().stream().anyMatch(ray -> ray.getVelocity() != null)) {
      values.put(
          Quantity.VELOCITY,
          checked(
              group,
              "velocity",
              ray -> Objects.requireNonNullElse(ray.getVelocity(), new float[0])));
    }
    return values;
  }

  private static List<float[]> checked(
      RayGroup group, String property, Function<RadarRay, float @Nullable []> getter) {
    List<float[]> rays = new ArrayList<>();
    for (RadarRay ray : group.rays()) {
      float[] values = group.required(property, getter.apply(ray));
      for (float value : values) {
        if (value <= LOW_FILL || value >= HIGH_FILL) {
          throw group.wrong(
              "ray %d has a %s of %s. Give NaN where there is no value"
                  .formatted(ray.getRay(), property, value));
        }
      }
      rays.add(values);
    }
    return rays;
  }

  private static void refusePercent(RayGroup group, List<float[]> rhohv) {
    int tooHighLessSound = 0;
    for (float[] ray : rhohv) {
      for (float value : ray) {
        tooHighLessSound += value > HIGHEST_RHOHV ? 1 : value > 0 ? -1 : 0;
      }
    }
    if (tooHighLessSound > 0) {
      throw group.wrong("most of its rhohv is far above 1. Give a fraction, not percent or counts");
    }
  }

  private static RangeAxis range(RayGroup group, Map<Quantity, List<float[]>> values) {
    int longest =
        values.values().stream().flatMap(List::stream).mapToInt(ray -> ray.length).max().orElse(0);
    int gates = group.shared("gatesPerRay", RadarRay::getGatesPerRay).orElse(Math.max(1, longest));
    if (gates < Math.max(1, longest)) {
      throw group.wrong("gatesPerRay is " + gates + ", and its longest moment has " + longest);
    }
    return new RangeAxis(
        group.number("firstGateM", RadarRay::getFirstGateM, Range.closed(-1e4, 1e6)),
        group.number("gateSpacingM", RadarRay::getGateSpacingM, Range.closed(1.0, 1e4)),
        gates);
  }

  private static Rays angles(RayGroup group) {
    float[] azimuthDeg = new float[group.rays().size()];
    float[] elevationDeg = new float[azimuthDeg.length];
    for (int index = 0; index < azimuthDeg.length; index++) {
      RadarRay ray = group.rays().get(index);
      azimuthDeg[index] = (float) group.within("azimuth", ray.getAzimuth(), AZIMUTH);
      elevationDeg[index] = (float) group.within("elevation", ray.getElevation(), ELEVATION);
    }
    return new Rays(
        azimuthDeg,
        elevationDeg,
        group.number("rayStepDeg", RadarRay::getRayStepDeg, Range.openClosed(0.0, 360.0)));
  }

  private static Moment moment(List<float[]> rays) {
    return (ray, values, gates) -> {
      int given = Math.min(gates, rays.get(ray).length);
      System.arraycopy(rays.get(ray), 0, values, 0, given);
      Arrays.fill(values, given, gates, Float.NaN);
    };
  }

  private static Moment corrected(Moment moment) {
    return new NamedMoment(moment, 0, "", Double.NaN, 0).correctedForAttenuation();
  }

  private static BitSet unobserved(RayGroup group, int gates) {
    BitSet unobserved = new BitSet();
    for (int index = 0; index < group.rays().size(); index++) {
      byte[] bits = group.rays().get(index).getUnobserved();
      int first = index * gates;
      if (bits != null) {
        BitSet.valueOf(bits).get(0, gates).stream().forEach(gate -> unobserved.set(first + gate));
      }
    }
    return unobserved;
  }
}
