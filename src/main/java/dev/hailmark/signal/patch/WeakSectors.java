package dev.hailmark.signal.patch;

import dev.hailmark.radar.Angles;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.SpokeRays;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.Scans;
import dev.hailmark.terrain.Blockage;
import dev.hailmark.terrain.SiteTerrain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sectors in which a sweep is blocked, by holding it against the next one up. Below the
 * melting layer two such beams see the same rain, and an obstacle takes as many decibels from all
 * of it. An overhang, or a storm that has moved between the sweeps, changes some of it and not the
 * rest. So the weak, the middling and the strongest echo of a sector must all be down.
 */
public final class WeakSectors {
  /** The 3 dB of a beam that is half gone, and a margin for the rain's own change with height. */
  private static final double LEAST_LOSS_DB = 5.5;

  private static final double[] QUANTILES = {0.2, 0.5, 0.8, 0.95};

  // A sector widens until it holds enough rain.
  private static final int NARROWEST_HALF_DEG = 2;
  private static final int WIDEST_HALF_DEG = 10;
  private static final double LEAST_RAIN_KM2 = 50;
  private static final int LEAST_BINS = 25;

  /** Nearer, a storm moves by many rays between two sweeps, and clutter filters cut holes in it. */
  private static final double NEAREST_M = 15_000;

  private static final double FARTHEST_M = 150_000;
  private static final double BIN_M = 2000;

  /** The top of the upper beam keeps this far below 0 C, and so out of the bright band. */
  private static final double MELTING_DEPTH_M = 500;

  private static final double HALF_BEAM_DEG = 0.5;

  // The upper beam must be in rain or in a core. Melting snow and insects have a lower RHOHV.
  private static final float RAIN_DBZ = 25;
  private static final float RAIN_RHOHV = 0.96f;
  private static final float CORE_DBZ = 45;
  private static final float CLEAN_PHASE_RHOHV = 0.85f;

  /** No echo at all under the rain is an overhang, unless it goes on for longer than a storm. */
  private static final double LONGEST_OVERHANG_M = 30_000;

  /** An obstacle never raises RHOHV. If the lower beam's is higher, it is in rain under hail. */
  private static final double GREATEST_RHOHV_GAIN = 0.02;

  /** Both beams over one place. The gain is the lower one's, and 0 where either has no RHOHV. */
  private record BeamPair(double rangeM, double lowerDbz, double upperDbz, double rhohvGain) {}

  /** By whole degree of azimuth. */
  private final List<List<BeamPair>> pairs = new ArrayList<>();

  /**
   * @param warmM the height of 0 C above the antenna
   * @param zhDbPerDeg what rain takes for each degree of PHIDP; 0 if ZH is corrected for it
   */
  public WeakSectors(
      Sweep lower, Sweep upper, double warmM, double zhDbPerDeg, @Nullable SiteTerrain terrain) {
    double endM =
        Math.min(
            FARTHEST_M,
            Beam.rangeAtHeightM(warmM - MELTING_DEPTH_M, upper.fixedAngleDeg() + HALF_BEAM_DEG));
    BinnedRay low = new BinnedRay(lower, endM, terrain);
    BinnedRay high = new BinnedRay(upper, endM, terrain);
    for (int degree = 0; degree < 360; degree++) {
      List<BeamPair> along = new ArrayList<>();
      pairs.add(along);
      if (!high.readZh(degree) || !high.hasWetEcho() || !low.readZh(degree)) {
        continue;
      }
      high.readOthers();
      low.readOthers();
      for (double fromM = NEAREST_M; fromM + BIN_M <= endM; fromM += BIN_M) {
        double upperDbz = high.meanDbz(fromM);
        double lowerDbz = low.meanDbz(fromM);
        if (Math.max(lowerDbz, upperDbz) >= RAIN_DBZ
            && (upperDbz >= CORE_DBZ || high.meanRhohv(fromM) >= RAIN_RHOHV)) {
          // The lower beam may have come through more rain.
          double extraDeg =
              Angles.wrap(
                  low.cleanPhaseDeg(fromM) - high.cleanPhaseDeg(fromM), lower.phasePeriodDeg());
          along.add(
              new BeamPair(
                  fromM,
                  lowerDbz + zeroIfNan(zhDbPerDeg * extraDeg),
                  upperDbz,
                  zeroIfNan(low.meanRhohv(fromM) - high.meanRhohv(fromM))));
        }
      }
    }
  }

  /** By whole degree of azimuth. */
  public BitSet find() {
    BitSet weak = new BitSet();
    for (int centre = 0; centre < 360; centre++) {
      for (int half = NARROWEST_HALF_DEG; half <= WIDEST_HALF_DEG; half++) {
        int[] degrees =
            IntStream.rangeClosed(centre - half, centre + half)
                .map(degree -> Math.floorMod(degree, 360))
                .toArray();
        List<BeamPair> sector = withoutOverhang(degrees);
        if (holdsEnoughRain(sector)) {
          Arrays.stream(isWeak(sector) ? degrees : new int[0]).forEach(weak::set);
          break;
        }
      }
    }
    return weak;
  }

  private List<BeamPair> withoutOverhang(int[] degrees) {
    List<BeamPair> sector = new ArrayList<>();
    double nearestM = Double.POSITIVE_INFINITY;
    double farthestM = 0;
    for (int degree : degrees) {
      List<BeamPair> along = pairs.get(degree);
      if (!along.isEmpty()) {
        sector.addAll(along);
        nearestM = Math.min(nearestM, along.get(0).rangeM());
        farthestM = Math.max(farthestM, along.get(along.size() - 1).rangeM());
      }
    }
    if (farthestM - nearestM < LONGEST_OVERHANG_M) {
      sector.removeIf(pair -> pair.lowerDbz() < Sweep.LEAST_WET_DBZ);
    }
    return sector;
  }

  private static boolean holdsEnoughRain(List<BeamPair> sector) {
    return sector.size() >= LEAST_BINS
        && sector.stream().mapToDouble(BeamPair::rangeM).sum() * Math.toRadians(1) * BIN_M / 1e6
            >= LEAST_RAIN_KM2;
  }

  private static boolean isWeak(List<BeamPair> sector) {
    double sumDb = sector.stream().mapToDouble(pair -> pair.upperDbz() - pair.lowerDbz()).sum();
    if (sumDb < LEAST_LOSS_DB * sector.size()
        || sector.stream().mapToDouble(BeamPair::rhohvGain).sum()
            > GREATEST_RHOHV_GAIN * sector.size()) {
      return false;
    }
    double[] lower = sector.stream().mapToDouble(BeamPair::lowerDbz).sorted().toArray();
    double[] upper = sector.stream().mapToDouble(BeamPair::upperDbz).sorted().toArray();
    return Arrays.stream(QUANTILES)
        .mapToInt(share -> (int) (share * lower.length))
        .allMatch(rank -> upper[rank] - lower[rank] >= LEAST_LOSS_DB);
  }

  private static double zeroIfNan(double value) {
    return Double.isNaN(value) ? 0 : value;
  }

  /** One ray of a sweep at a time, averaged over bins of range. */
  private static final class BinnedRay {
    private final Sweep sweep;
    private final Blockage blockage;
    private final int[] rayAtDegree;
    private final float[] zh;
    private final float[] rhohv;
    private final float[] phidp;
    private int ray;

    BinnedRay(Sweep sweep, double endM, @Nullable SiteTerrain terrain) {
      this.sweep = sweep;
      blockage = terrain == null ? Blockage.NONE : terrain.blockage(sweep.fixedAngleDeg());
      rayAtDegree = SpokeRays.match(sweep.rays(), 360);
      zh = new float[sweep.range().firstGateFrom(endM)];
      rhohv = new float[zh.length];
      phidp = new float[zh.length];
    }

    /** False if no ray points there. */
    boolean readZh(int degree) {
      ray = rayAtDegree[degree];
      if (ray != SpokeRays.NONE) {
        sweep.moment(Quantity.ZH).readRay(ray, zh, zh.length);
      }
      return ray != SpokeRays.NONE;
    }

    boolean hasWetEcho() {
      return Scans.firstAtLeast(zh, Math.min(zh.length, firstGate(NEAREST_M)), zh.length, RAIN_DBZ)
          < zh.length;
    }

    void readOthers() {
      sweep.moment(Quantity.RHOHV).readRay(ray, rhohv, zh.length);
      sweep.moment(Quantity.PHIDP).readRay(ray, phidp, zh.length);
    }

    /** No echo counts as 0 dBZ. NaN where the ray has ended or was not observed. */
    double meanDbz(double fromM) {
      int from = firstGate(fromM);
      int to = firstGate(fromM + BIN_M);
      double sum = 0;
      for (int gate = from; gate < to; gate++) {
        sum +=
            zh[gate] > 0
                ? zh[gate]
                : sweep.unobserved().get(ray * sweep.range().gates() + gate) ? Double.NaN : 0;
      }
      return sum / (to - from) + blockage.along(sweep.rays().azimuthDeg()[ray]).correctionDb(fromM);
    }

    double meanRhohv(double fromM) {
      int from = firstGate(fromM);
      int to = firstGate(fromM + BIN_M);
      double sum = 0;
      for (int gate = from; gate < to; gate++) {
        sum += rhohv[gate];
      }
      return sum / (to - from);
    }

    /** NaN where it is too noisy. */
    double cleanPhaseDeg(double fromM) {
      return meanRhohv(fromM) >= CLEAN_PHASE_RHOHV ? phidp[firstGate(fromM)] : Double.NaN;
    }

    private int firstGate(double rangeM) {
      return Math.min(zh.length, sweep.range().firstGateFrom(rangeM));
    }
  }
}
