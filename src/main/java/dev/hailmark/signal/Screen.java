package dev.hailmark.signal;

import dev.hailmark.radar.Band;
import java.util.Arrays;

/**
 * Tells weather from clutter, insects, birds and noise, on smoothed moments and their textures.
 * docs/science/screening.md gives the reason for each limit.
 */
final class Screen {
  private static final float LEAST_DBZ = -10;
  private static final float LEAST_RHOHV = 0.8f;
  private static final float ROUGH_PHASE_DEG = 20;
  private static final float ROUGH_ZH_DB = 6;
  private static final float BIOLOGICAL_DBZ = 35;

  private static final float CORE_DBZ = 45;
  private static final double CORE_LENGTH_M = 2000;
  private static final float CORE_ROUGH_PHASE_DEG = 45;
  private static final float SMOOTH_ZH_DB = 3;

  /** A core is embedded if weather this strong lies within a core's least length of it. */
  private static final float EMBEDDING_DBZ = 30;

  // Only large hail scatters enough to the ground and back for a three-body spike.
  private static final float SPIKING_DBZ = 60;
  private static final float SPIKE_DBZ = 30;
  private static final float SPIKE_RHOHV = 0.9f;
  private static final double SPIKE_LENGTH_M = 15_000;

  private final int coreGates;
  private final int spikeGates;

  Screen(double spacingM, Band band) {
    // At C and X band, real rain in a core's shadow looks the same as a spike.
    spikeGates = band == Band.S ? (int) Math.min(Short.MAX_VALUE, SPIKE_LENGTH_M / spacingM) : 0;
    coreGates = (int) Math.max(3, Math.min(Short.MAX_VALUE, Math.round(CORE_LENGTH_M / spacingM)));
  }

  void apply(PreparedRay ray, RunningMean neighbours, int count) {
    float[] zh = ray.zh();
    float[] rhohv = ray.rhohv();
    for (int i = 0; i < count; i++) {
      ray.kept()[i] =
          rhohv[i] > LEAST_RHOHV
              && ray.phaseTexture()[i] < ROUGH_PHASE_DEG
              && ray.zhTexture()[i] < ROUGH_ZH_DB
              && zh[i] >= LEAST_DBZ
              && neighbours.isFilled(i)
              && !isBiological(zh[i], ray.zdr()[i], rhohv[i]);
    }
    keepCores(ray, count);
  }

  /** Sets aside the weak, poorly correlated echo behind a core that is strong enough. */
  private void dropSpike(PreparedRay ray, int from, int to, int count) {
    float[] zh = ray.zh();
    int last = to - 1;
    while (last >= from && zh[last] < SPIKING_DBZ) {
      last--;
    }
    if (last < from) {
      return;
    }
    for (int i = to; i < count && ray.gate()[i] - ray.gate()[last] <= spikeGates; i++) {
      ray.kept()[i] &= zh[i] >= SPIKE_DBZ || ray.rhohv()[i] >= SPIKE_RHOHV;
    }
  }

  private static boolean isBiological(float zh, float zdr, float rhohv) {
    return ((zdr > 2 && rhohv < 0.9f) || (zdr > 4 && rhohv < 0.97f)) && zh < BIOLOGICAL_DBZ;
  }

  /** Large wet hail has the low RHOHV and rough phase of clutter, but lies in a smooth core. */
  private void keepCores(PreparedRay ray, int count) {
    int[] gate = ray.gate();
    float[] zh = ray.zh();
    int to;
    for (int from = Scans.firstAtLeast(zh, 0, count, CORE_DBZ);
        from < count;
        from = Scans.firstAtLeast(zh, to, count, CORE_DBZ)) {
      to = from;
      while (to < count && zh[to] >= CORE_DBZ && gate[to] - gate[from] == to - from) {
        to++;
      }
      if (to - from >= coreGates && isCore(ray, from, to, count)) {
        Arrays.fill(ray.kept(), from, to, true);
        dropSpike(ray, from, to, count);
      }
    }
  }

  private boolean isCore(PreparedRay ray, int from, int to, int count) {
    float zhTexture = mean(ray.zhTexture(), from, to);
    return mean(ray.phaseTexture(), from, to) < CORE_ROUGH_PHASE_DEG
        && (zhTexture < SMOOTH_ZH_DB
            || (zhTexture < ROUGH_ZH_DB && isEmbedded(ray, from, to, count)));
  }

  private boolean isEmbedded(PreparedRay ray, int from, int to, int count) {
    int weather = 0;
    for (int i = Math.max(0, from - coreGates); i < Math.min(count, to + coreGates); i++) {
      weather += ray.kept()[i] && ray.zh()[i] >= EMBEDDING_DBZ ? 1 : 0;
    }
    return 2 * weather >= coreGates;
  }

  private static float mean(float[] values, int from, int to) {
    float sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }
}
