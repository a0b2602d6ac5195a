package dev.hailmark.signal.patch;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Looks above a place for the core in which its hail would have grown: 45 dBZ at -20 C. It reads ZH
 * as measured, so no sweep need be classified before another, and only where hail is suspected.
 */
public final class CoresAloft {
  /** The echo whose height Waldvogel et al. (1979) tied to hail. */
  private static final float CORE_DBZ = 45;

  /** ZH is a mean over this far, so that an aircraft or a noisy gate is no core. */
  private static final double MEAN_M = 1000;

  private static final double STORM_CEILING_M = 16_000;

  /** Enough for the next ray of a scan in steps of 2 degrees. */
  private static final double NEXT_RAY_DEG = 2;

  /** What the beams above a place show. */
  public enum Finding {
    CORE,
    NO_CORE,
    /** They do not reach high enough, or lie too far apart, or an estimated level leaves doubt. */
    NOT_SEEN
  }

  private record SweepRay(Sweep sweep, int ray) {
    double azimuthDeg() {
      return sweep.rays().azimuthDeg()[ray];
    }

    double elevationDeg() {
      return sweep.rays().elevationDeg()[ray];
    }
  }

  private final List<Sweep> sweeps;
  private final float[] zh;
  private final double freezingM;
  private final double growthM;
  private final double uncertaintyM;

  // Both by whole degree of azimuth, and filled when first needed.
  private final Map<Integer, List<SweepRay>> rays = new HashMap<>();
  private final Map<Integer, List<GatePosition>> strongEcho = new HashMap<>();

  public CoresAloft(Volume volume, TemperatureHeights heights) {
    sweeps = volume.dualPolSweeps();
    zh = new float[sweeps.stream().mapToInt(sweep -> sweep.range().gates()).max().orElse(0)];
    uncertaintyM = heights.uncertaintyM();
    freezingM = heights.freezingM() - volume.site().altitudeM();
    growthM = heights.minus20M() - volume.site().altitudeM();
  }

  /** Within {@code radiusM} of a place, on any sweep. */
  public Finding above(GatePosition place, double radiusM) {
    double rangeM = place.groundRangeM();
    double halfDeg = radiusM < rangeM ? Math.toDegrees(Math.asin(radiusM / rangeM)) : 180;
    double topM = freezingM;
    for (int degree : degreesAround(place, halfDeg)) {
      for (GatePosition echo : strongEcho.computeIfAbsent(degree, this::findStrongEcho)) {
        if (echo.heightM() > topM && echo.isOver(place, radiusM)) {
          topM = echo.heightM();
        }
      }
    }
    if (topM >= growthM + uncertaintyM) {
      return Finding.CORE;
    }
    // The core ends somewhere between its highest gate and the next beam up.
    return (topM + nextBeamM(place, topM)) / 2 < growthM ? Finding.NO_CORE : Finding.NOT_SEEN;
  }

  private static int[] degreesAround(GatePosition place, double halfDeg) {
    double azimuthDeg = place.azimuthDeg();
    return IntStream.rangeClosed(
            (int) Math.floor(azimuthDeg - halfDeg), (int) Math.floor(azimuthDeg + halfDeg))
        .map(degree -> Math.floorMod(degree, 360))
        .toArray();
  }

  private List<SweepRay> raysAt(int degree) {
    if (rays.isEmpty()) {
      for (Sweep sweep : sweeps) {
        for (int ray = 0; ray < sweep.rays().count(); ray++) {
          SweepRay found = new SweepRay(sweep, ray);
          int at = Math.floorMod((int) Math.floor(found.azimuthDeg()), 360);
          rays.computeIfAbsent(at, unused -> new ArrayList<>()).add(found);
        }
      }
    }
    return rays.getOrDefault(degree, List.of());
  }

  /** Above the freezing level. */
  private List<GatePosition> findStrongEcho(int degree) {
    List<GatePosition> found = new ArrayList<>();
    for (SweepRay ray : raysAt(degree)) {
      RangeAxis range = ray.sweep().range();
      int from = range.firstGateFrom(Beam.rangeAtHeightM(freezingM, ray.elevationDeg()));
      int to = range.firstGateFrom(Beam.rangeAtHeightM(STORM_CEILING_M, ray.elevationDeg()));
      int window = (int) Math.max(1, Math.min(to, Math.round(MEAN_M / range.spacingM())));
      Moment moment = ray.sweep().moment(Quantity.ZH);
      int reach = moment.reach(ray.ray(), to);
      moment.readRay(ray.ray(), zh, from < reach ? reach : 0);
      for (int gate = from; gate + window <= reach; gate += window) {
        float sum = 0;
        for (int k = gate; k < gate + window; k++) {
          sum += zh[k];
        }
        if (sum >= CORE_DBZ * window) {
          found.add(GatePosition.of(ray.sweep(), ray.ray(), gate + window / 2));
        }
      }
    }
    return found;
  }

  /** The lowest beam that observed the column above a height; infinite if there is none. */
  private double nextBeamM(GatePosition place, double aboveM) {
    double azimuthDeg = place.azimuthDeg();
    double groundRangeM = place.groundRangeM();
    return IntStream.of(degreesAround(place, NEXT_RAY_DEG))
        .boxed()
        .flatMap(degree -> raysAt(degree).stream())
        .filter(ray -> observes(ray, azimuthDeg, groundRangeM))
        .mapToDouble(ray -> Beam.heightOverGroundPointM(groundRangeM, ray.elevationDeg()))
        .filter(heightM -> heightM > aboveM)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static boolean observes(SweepRay ray, double azimuthDeg, double groundRangeM) {
    Sweep sweep = ray.sweep();
    if (Math.abs(Math.IEEEremainder(ray.azimuthDeg() - azimuthDeg, 360)) > sweep.rays().stepDeg()) {
      return false;
    }
    double rangeM = Beam.slantRangeM(groundRangeM, ray.elevationDeg());
    int gate = sweep.range().firstGateFrom(rangeM);
    return rangeM > 0
        && gate < sweep.range().gates()
        && !sweep.unobserved().get(ray.ray() * sweep.range().gates() + gate);
  }
}
