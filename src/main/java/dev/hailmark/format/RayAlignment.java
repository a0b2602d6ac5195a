package dev.hailmark.format;

import dev.hailmark.radar.Moment;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Rays;
import java.util.Arrays;

/** Puts a moment that has gates or rays of its own onto those of a sweep, by nearest neighbour. */
public final class RayAlignment {
  public static final String BEYOND_OTHER_MOMENTS = "of ZH beyond the range of the other moments";

  private static final int BINS_PER_DEGREE = 10;

  private RayAlignment() {}

  public static Moment onto(RangeAxis wanted, Moment moment, RangeAxis own) {
    if (isAligned(own, wanted) && own.gates() >= wanted.gates()) {
      return moment;
    }
    if (isAligned(own, wanted)) {
      return (ray, values, gates) -> {
        int have = Math.min(gates, own.gates());
        moment.readRay(ray, values, have);
        Arrays.fill(values, have, gates, Float.NaN);
      };
    }
    return (ray, values, gates) -> {
      float[] source = new float[own.gates()];
      moment.readRay(ray, source, source.length);
      for (int gate = 0; gate < gates; gate++) {
        int nearest = nearestGate(own, wanted.rangeM(gate));
        values[gate] = nearest < 0 ? Float.NaN : source[nearest];
      }
    };
  }

  /** For the velocity of a split cut's Doppler twin, which starts at another azimuth. */
  public static Moment onto(Rays wanted, Moment moment, Rays own) {
    int[] rayAt = new int[360 * BINS_PER_DEGREE];
    Arrays.fill(rayAt, -1);
    int reach = (int) Math.ceil(Math.min(own.stepDeg(), 5) * BINS_PER_DEGREE * 0.6);
    // Farthest first, so that each bin ends with the nearest ray.
    for (int distance = reach; distance >= 0; distance--) {
      for (int ray = 0; ray < own.count(); ray++) {
        rayAt[bin(own.azimuthDeg()[ray], distance)] = ray;
        rayAt[bin(own.azimuthDeg()[ray], -distance)] = ray;
      }
    }
    return (ray, values, gates) -> {
      int twin = rayAt[bin(wanted.azimuthDeg()[ray], 0)];
      if (twin < 0) {
        Arrays.fill(values, 0, gates, Float.NaN);
      } else {
        moment.readRay(twin, values, gates);
      }
    };
  }

  public static boolean isAligned(RangeAxis first, RangeAxis second) {
    return first.firstGateM() == second.firstGateM() && first.spacingM() == second.spacingM();
  }

  /** How many values of a moment lie past the last of the wanted gates. */
  public static long valuesBeyond(RangeAxis wanted, Moment moment, RangeAxis own, Rays rays) {
    int first = nearestGate(own, wanted.rangeM(wanted.gates()));
    if (first < 0) {
      return 0;
    }
    long count = 0;
    float[] values = new float[own.gates()];
    for (int ray = 0; ray < rays.count(); ray++) {
      int reach = moment.reach(ray, values.length);
      moment.readRay(ray, values, reach > first ? reach : 0);
      for (int gate = first; gate < reach; gate++) {
        count += Float.isNaN(values[gate]) ? 0 : 1;
      }
    }
    return count;
  }

  /** -1 outside the axis. */
  static int nearestGate(RangeAxis axis, double rangeM) {
    double nearest = Math.floor((rangeM - axis.firstGateM()) / axis.spacingM() + 0.5);
    return nearest >= 0 && nearest < axis.gates() ? (int) nearest : -1;
  }

  private static int bin(float azimuthDeg, int shift) {
    return Math.floorMod((long) (azimuthDeg * BINS_PER_DEGREE) + shift, 360 * BINS_PER_DEGREE);
  }
}
