package dev.hailmark.signal;

/** Tells weather from clutter, insects, birds and noise, on smoothed moments and textures. */
final class Screen {
  private static final float LEAST_RHOHV = 0.8f;
  private static final float ROUGH_PHASE_DEG = 20;
  private static final float ROUGH_ZH_DB = 6;

  /** Insects and birds seldom give more. */
  private static final float BIOLOGICAL_DBZ = 35;

  private static final float CORE_DBZ = 45;
  private static final float CORE_ROUGH_PHASE_DEG = 45;
  private static final double CORE_LENGTH_M = 2000;

  private final double coreGates;

  Screen(double spacingM) {
    coreGates = Math.max(3, CORE_LENGTH_M / spacingM);
  }

  void apply(PreparedRay ray, RunningMean neighbours, int count) {
    float[] zh = ray.zh();
    float[] zdr = ray.zdr();
    float[] rhohv = ray.rhohv();
    for (int i = 0; i < count; i++) {
      ray.kept()[i] =
          neighbours.isFilled(i)
              && rhohv[i] > LEAST_RHOHV
              && ray.phaseTexture()[i] < ROUGH_PHASE_DEG
              && ray.zhTexture()[i] < ROUGH_ZH_DB
              && !isBiological(zh[i], zdr[i], rhohv[i]);
    }
    keepCores(ray, count);
  }

  private static boolean isBiological(float zh, float zdr, float rhohv) {
    return zh < BIOLOGICAL_DBZ && ((zdr > 2 && rhohv < 0.9f) || (zdr > 4 && rhohv < 0.97f));
  }

  private void keepCores(PreparedRay ray, int count) {
    int[] gate = ray.gate();
    float[] zh = ray.zh();
    for (int from = 0; from < count; from++) {
      if (zh[from] >= CORE_DBZ) {
        int to = from;
        float zhTexture = 0;
        float phaseTexture = 0;
        while (to < count && zh[to] >= CORE_DBZ && gate[to] - gate[from] == to - from) {
          zhTexture += ray.zhTexture()[to];
          phaseTexture += ray.phaseTexture()[to];
          to++;
        }
        int gates = to - from;
        if (gates >= coreGates
            && zhTexture < gates * ROUGH_ZH_DB
            && phaseTexture < gates * CORE_ROUGH_PHASE_DEG) {
          java.util.Arrays.fill(ray.kept(), from, to, true);
        }
        from = to - 1;
      }
    }
  }
}
