package dev.hailmark.signal.attenuation;

import dev.hailmark.radar.RangeAxis;
import dev.hailmark.signal.PreparedRay;
import dev.hailmark.signal.RayWindows;
import java.util.Arrays;

/**
 * The loss of ZH along a ray at C or X band, by the ZPHI method (after Testud et al. 2000). The
 * rise of PHIDP across a core fixes the core's whole loss, and ZH says where in it the loss lies.
 * The phase inside the core is not used, since large drops and hail add backscatter phase there.
 */
final class Zphi {
  /** Specific attenuation goes as z to this power, as in Py-ART. */
  private static final double Z_POWER = 0.65;

  private static final double NEPERS_PER_DB = 0.1 * Math.log(10) * Z_POWER;
  private static final float CORE_DBZ = 40;

  /** The fitted phase is free of a core's backscatter from this far outside it. */
  private static final double MARGIN_M = 3000;

  private final float dbPerDeg;
  private final int margin;

  /** Whether a gate lies in a core or its margin, and so takes its loss from ZH. */
  private final boolean[] inCore;

  private final RisingFit risingFit;
  private final double[] weight;

  Zphi(RangeAxis range, RayWindows windows, Attenuation attenuation) {
    dbPerDeg = attenuation.zhDbPerDeg();
    margin = windows.reach(MARGIN_M);
    inCore = new boolean[range.gates()];
    risingFit = new RisingFit(range.gates());
    weight = new double[range.gates()];
  }

  /** In proportion to the specific attenuation of an echo. */
  static double absorption(float zh) {
    return Math.exp(NEPERS_PER_DB * zh);
  }

  /**
   * Fills {@code lossDb} with the two-way loss up to each gate, which never falls.
   *
   * @param frozenFrom weak echo from this gate on is ice, which shifts the phase but hardly absorbs
   */
  void estimate(PreparedRay ray, int count, int frozenFrom, float[] lossDb) {
    markCores(ray, count);
    float[] phase = risingFit.of(ray.pathPhase(), inCore, count);
    int before = -1;
    float phaseBefore = 0;
    float lossBefore = 0;
    for (int i = 0; i < count; i++) {
      if (!inCore[i]) {
        float addedDb = dbPerDeg * (phase[i] - phaseBefore);
        if (i > before + 1) {
          spread(ray, before + 1, i, lossBefore, addedDb, lossDb);
        } else if (ray.gate()[i] >= frozenFrom) {
          addedDb = 0;
        }
        lossDb[i] = lossBefore + addedDb;
        lossBefore = lossDb[i];
        phaseBefore = phase[i];
        before = i;
      }
    }
  }

  private void markCores(PreparedRay ray, int count) {
    int[] gate = ray.gate();
    Arrays.fill(inCore, 0, count, false);
    for (int i = 0; i < count; i++) {
      if (ray.kept()[i] && ray.zh()[i] + dbPerDeg * ray.pathPhase()[i] >= CORE_DBZ) {
        for (int k = Math.max(0, i - margin); k < Math.min(count - 1, i + margin + 1); k++) {
          inCore[k] |= Math.abs(gate[k] - gate[i]) <= margin;
        }
      }
    }
  }

  /** The solution of Hitschfeld and Bordan's equation that loses {@code totalDb} in all. */
  private void spread(
      PreparedRay ray, int from, int to, float beforeDb, float totalDb, float[] lossDb) {
    double total = Double.MIN_NORMAL;
    for (int i = from; i < to; i++) {
      weight[i] = ray.kept()[i] ? absorption(ray.zh()[i]) : 0;
      total += weight[i];
    }
    double left = Math.exp(-NEPERS_PER_DB * totalDb);
    double passed = 0;
    for (int i = from; i < to; i++) {
      double ahead = Math.max(0, 1 - (passed + weight[i] / 2) / total);
      lossDb[i] = beforeDb - (float) (Math.log(left + (1 - left) * ahead) / NEPERS_PER_DB);
      passed += weight[i];
    }
  }
}
