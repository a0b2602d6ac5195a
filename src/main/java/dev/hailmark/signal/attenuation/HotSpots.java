package dev.hailmark.signal.attenuation;

import dev.hailmark.radar.RangeAxis;
import dev.hailmark.signal.PreparedRay;
import dev.hailmark.signal.RayWindows;
import java.util.Arrays;

/**
 * Big drops and melting hail absorb far more for each degree of PHIDP than rain does. The ZDR of
 * the lighter echo behind such a hot spot is roughly known from its ZH, so what it lacks measures
 * the extra loss (after Gu et al. 2011).
 */
final class HotSpots {
  private static final float HOT_DBZ = 45;

  /** Weaker echo is too near the noise for its ZDR to be believed. */
  private static final float LEAST_SHADOW_DBZ = 10;

  private static final double LEAST_SHADOW_M = 2000;

  /** Weaker rain, and dry snow, have about the ZDR of rain of this strength. */
  private static final float LIGHT_DBZ = 20;

  private final Attenuation attenuation;
  private final int leastShadow;
  private final float[] belowLeast;
  private final float[] belowUsual;

  HotSpots(RangeAxis range, RayWindows windows, Attenuation attenuation) {
    this.attenuation = attenuation;
    leastShadow = Math.max(3, windows.reach(LEAST_SHADOW_M));
    belowLeast = new float[range.gates()];
    belowUsual = new float[range.gates()];
  }

  /** Adds the extra losses to a ray that is corrected for rain, and to its {@code lossDb}. */
  void correct(PreparedRay ray, int count, int frozenFrom, float[] lossDb) {
    int spot = nextHot(ray, 0, count);
    int shadow = spot;
    while (shadow < count) {
      while (shadow < count && isHot(ray, shadow)) {
        shadow++;
      }
      int next = nextHot(ray, shadow, count);
      float zdrDb = extraLossDb(ray, shadow, next, frozenFrom);
      // Spots with too little echo between them are corrected together.
      if (!Float.isNaN(zdrDb)) {
        if (zdrDb > 0) {
          restore(ray, spot, shadow, count, zdrDb, lossDb);
        }
        spot = next;
      }
      shadow = next;
    }
  }

  private static boolean isHot(PreparedRay ray, int i) {
    return ray.zh()[i] >= HOT_DBZ && ray.kept()[i];
  }

  private static int nextHot(PreparedRay ray, int from, int count) {
    int i = from;
    while (i < count && !isHot(ray, i)) {
      i++;
    }
    return i;
  }

  /**
   * What a shadow's ZDR lacks of the usual; NaN if there is too little echo to tell. Small drops
   * could explain a ZDR within rain's range, so the loss sets in gradually below that range.
   */
  private float extraLossDb(PreparedRay ray, int from, int to, int frozenFrom) {
    int found = 0;
    int withinRange = 0;
    for (int i = from; i < to; i++) {
      if (ray.kept()[i] && ray.zh()[i] >= LEAST_SHADOW_DBZ) {
        float zh = ray.gate()[i] < frozenFrom ? Math.max(LIGHT_DBZ, ray.zh()[i]) : LIGHT_DBZ;
        // The range of rain's ZDR, from Park et al. (2009).
        float least = -0.5f + zh * (2.5e-3f + zh * 7.5e-4f);
        float most = 0.68f + zh * (-4.81e-2f + zh * 2.92e-3f);
        belowLeast[found] = least - ray.zdr()[i];
        withinRange += belowLeast[found] <= 0 ? 1 : 0;
        belowUsual[found++] = (least + most) / 2 - ray.zdr()[i];
      }
    }
    if (found < leastShadow) {
      return Float.NaN;
    }
    // Most shadows lack nothing, which a count tells without sorting.
    return withinRange > found / 2
        ? 0
        : Math.min(median(belowUsual, found), 2 * median(belowLeast, found));
  }

  private static float median(float[] values, int count) {
    Arrays.sort(values, 0, count);
    return values[count / 2];
  }

  /** ZH takes its extra loss in rain's proportion to ZDR's, as far as the spot's phase allows. */
  private void restore(PreparedRay ray, int from, int to, int count, float zdrDb, float[] lossDb) {
    float riseDeg = Math.max(0, ray.pathPhase()[to] - ray.pathPhase()[Math.max(0, from - 1)]);
    float zhDb =
        Math.min(
            zdrDb * attenuation.zhDbPerDeg() / attenuation.zdrDbPerDeg(),
            riseDeg * attenuation.hotSpotDbPerDeg());
    double total = 0;
    for (int i = from; i < to; i++) {
      total += absorption(ray, i);
    }
    double passed = 0;
    for (int i = from; i < count; i++) {
      double own = i < to ? absorption(ray, i) : 0;
      float share = (float) ((passed + own / 2) / total);
      passed += own;
      ray.zdr()[i] += share * zdrDb;
      ray.zh()[i] += share * zhDb;
      lossDb[i] += share * zhDb;
    }
  }

  private static double absorption(PreparedRay ray, int i) {
    return isHot(ray, i) ? Zphi.absorption(ray.zh()[i]) : 0;
  }
}
