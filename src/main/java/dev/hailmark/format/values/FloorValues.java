package dev.hailmark.format.values;

import dev.hailmark.format.Sweeps;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import java.util.EnumMap;
import java.util.Map;

/**
 * Finds the value that a writer put where there was no echo, and did not declare. xradar, for one,
 * passes Level II's code 0 on as -33 dBZ. Measured values never pile up at their least in this way.
 */
public final class FloorValues {
  /** A uniform field above these may be real. */
  private static final Map<Quantity, Float> HIGHEST_FLOOR =
      Map.of(Quantity.ZH, 0f, Quantity.ZDR, -4f, Quantity.RHOHV, 0.3f);

  /** Of a sweep's gates. Even a hurricane leaves more than this empty. */
  private static final double LEAST_SHARE = 0.1;

  private static final int SAMPLED_RAYS = 32;

  private FloorValues() {}

  public static Sweep removed(Sweep sweep) {
    Map<Quantity, Moment> moments = new EnumMap<>(Quantity.class);
    moments.putAll(sweep.moments());
    HIGHEST_FLOOR.forEach(
        (quantity, highest) -> {
          if (moments.get(quantity) instanceof NamedMoment moment) {
            float floor = floor(sweep, moment);
            moments.put(quantity, floor <= highest ? moment.with(without(floor, moment)) : moment);
          }
        });
    return Sweeps.with(sweep, sweep.index(), moments, sweep.phasePeriodDeg(), sweep.unobserved());
  }

  /** The least value, if it fills enough of the sweep; else NaN. */
  private static float floor(Sweep sweep, Moment moment) {
    float[] values = new float[sweep.range().gates()];
    float least = Float.POSITIVE_INFINITY;
    long atLeast = 0;
    long sampled = 0;
    int rays = sweep.rays().count();
    for (int ray = 0; ray < rays; ray += Math.max(1, rays / SAMPLED_RAYS)) {
      moment.readRay(ray, values, values.length);
      sampled += values.length;
      for (float value : values) {
        if (value <= least) {
          atLeast = value < least ? 1 : atLeast + 1;
          least = value;
        }
      }
    }
    return atLeast > LEAST_SHARE * sampled ? least : Float.NaN;
  }

  private static Moment without(float floor, Moment moment) {
    return (ray, values, gates) -> {
      moment.readRay(ray, values, gates);
      for (int gate = 0; gate < gates; gate++) {
        values[gate] = values[gate] == floor ? Float.NaN : values[gate];
      }
    };
  }
}
