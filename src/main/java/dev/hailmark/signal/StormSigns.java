package dev.hailmark.signal;

import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Sweep;
import java.util.Arrays;

/**
 * Tells from a low sweep whether anything over it could be a storm. It is generous: a core aloft
 * may stand over the faintest rain, so any precipitation counts, and so does any strong echo that
 * is larger than a tower's.
 */
public final class StormSigns {
  /** Precipitation is better correlated than insects and birds, over some way. */
  private static final float RAIN_DBZ = 0;

  private static final float RAIN_RHOHV = 0.95f;
  private static final double RAIN_LENGTH_M = 2000;

  /** Hail may have any RHOHV. */
  private static final float STRONG_DBZ = 40;

  private static final double STRONG_LENGTH_M = 500;

  /** Far off, the least patch of hail fills only one ray. */
  private static final double LONE_RAY_M2 = 1e6;

  /** Cells end at 230 km, and a core overhangs its rain by less than the rest. */
  private static final double REACH_M = 250_000;

  private StormSigns() {}

  public static boolean areIn(Sweep sweep) {
    RangeAxis range = sweep.range();
    int gates = Math.min(range.gates(), range.firstGateFrom(REACH_M));
    int rays = sweep.rays().count();
    Streaks rain = new Streaks(RAIN_LENGTH_M, range);
    Streaks strong = new Streaks(STRONG_LENGTH_M, range);
    double gateM2PerM = Math.toRadians(sweep.rays().stepDeg()) * range.spacingM();
    float[] zh = new float[gates];
    float[] rhohv = new float[gates];
    // The first ray comes again, beside the last.
    for (int turn = 0; rays > 0 && turn <= rays; turn++) {
      int reach = sweep.moment(Quantity.ZH).reach(turn % rays, gates);
      sweep.moment(Quantity.ZH).readRay(turn % rays, zh, reach);
      sweep.moment(Quantity.RHOHV).readRay(turn % rays, rhohv, reach);
      for (int gate = 0; gate < reach; gate++) {
        if (rhohv[gate] >= RAIN_RHOHV && zh[gate] >= RAIN_DBZ && rain.add(turn, gate)) {
          return true;
        }
        if (zh[gate] >= STRONG_DBZ
            && (strong.add(turn, gate)
                || strong.gatesOnThisRay * gateM2PerM * range.rangeM(gate) >= LONE_RAY_M2)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Follows runs of gates of one kind, which are added ray by ray and outwards. */
  private static final class Streaks {
    private final int leastGates;

    /** By gate: the last ray that had it. */
    private final int[] lastRay;

    private int gatesOnThisRay;
    private int gatesAbreast;

    Streaks(double leastM, RangeAxis range) {
      leastGates = (int) Math.max(2, Math.round(leastM / range.spacingM()));
      lastRay = new int[range.gates()];
      Arrays.fill(lastRay, Integer.MIN_VALUE);
    }

    /** Returns whether the run is now long enough on two rays abreast. */
    boolean add(int ray, int gate) {
      boolean continues = gate > 0 && lastRay[gate - 1] == ray;
      gatesOnThisRay = continues ? gatesOnThisRay + 1 : 1;
      gatesAbreast = lastRay[gate] != ray - 1 ? 0 : continues ? gatesAbreast + 1 : 1;
      lastRay[gate] = ray;
      return gatesAbreast >= leastGates;
    }
  }
}
