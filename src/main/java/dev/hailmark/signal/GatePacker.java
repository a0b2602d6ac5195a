package dev.hailmark.signal;

import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import java.util.Arrays;

/** Picks the measured gates out of sweeps. Each result overwrites the arrays of the one before. */
public final class GatePacker {
  private int[] gate = new int[0];
  private float[] zh = new float[0];
  private float[] zdr = new float[0];
  private float[] phidp = new float[0];
  private float[] rhohv = new float[0];

  /** The gates of the last ray that have ZH but not all the other moments. */
  private int[] lacking = new int[0];

  private int lackingCount;

  public MeasuredGates pack(Sweep sweep) {
    int rays = sweep.rays().count();
    int gates = sweep.range().gates();
    float[][] moments = new float[Sweep.DUAL_POL.size()][gates];
    int[] rayStart = new int[rays + 1];
    lacking = new int[gates];
    IncompleteGates incomplete = new IncompleteGates();
    for (int ray = 0; ray < rays; ray++) {
      int reach = sweep.moment(Quantity.ZH).reach(ray, gates);
      sweep.moment(Quantity.ZH).readRay(ray, moments[0], reach);
      while (reach > 0 && Float.isNaN(moments[0][reach - 1])) {
        reach--;
      }
      sweep.moment(Quantity.ZDR).readRay(ray, moments[1], reach);
      sweep.moment(Quantity.PHIDP).readRay(ray, moments[2], reach);
      sweep.moment(Quantity.RHOHV).readRay(ray, moments[3], reach);
      if (rayStart[ray] + reach > gate.length) {
        grow(rayStart[ray] + reach, (long) rays * gates);
      }
      rayStart[ray + 1] = append(moments, reach, rayStart[ray]);
      for (int k = 0; k < lackingCount; k++) {
        // The reader has counted the gates that it lost.
        if (!sweep.unobserved().get(ray * gates + lacking[k])) {
          incomplete.add(ray * gates + lacking[k], moments[0][lacking[k]]);
        }
      }
    }
    return new MeasuredGates(sweep, rayStart, gate, zh, zdr, phidp, rhohv, incomplete);
  }

  private int append(float[][] moments, int reach, int start) {
    float[] rayZh = moments[0];
    float[] rayZdr = moments[1];
    float[] rayPhidp = moments[2];
    float[] rayRhohv = moments[3];
    int next = start;
    lackingCount = 0;
    for (int g = 0; g < reach; g++) {
      if (Float.isFinite(rayZh[g] + rayZdr[g] + rayPhidp[g] + rayRhohv[g])) {
        gate[next] = g;
        zh[next] = rayZh[g];
        zdr[next] = rayZdr[g];
        phidp[next] = rayPhidp[g];
        rhohv[next] = rayRhohv[g];
        next++;
      } else if (!Float.isNaN(rayZh[g])) {
        lacking[lackingCount++] = g;
      }
    }
    return next;
  }

  private void grow(int needed, long most) {
    int capacity = (int) Math.min(most, Math.max(2L * needed, most / 8));
    gate = Arrays.copyOf(gate, capacity);
    zh = Arrays.copyOf(zh, capacity);
    zdr = Arrays.copyOf(zdr, capacity);
    phidp = Arrays.copyOf(phidp, capacity);
    rhohv = Arrays.copyOf(rhohv, capacity);
  }
}
