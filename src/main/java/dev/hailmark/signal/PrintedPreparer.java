package dev.hailmark.signal;

import dev.hailmark.radar.RangeAxis;
import java.util.Arrays;
import java.util.BitSet;

/** The inputs of Cao et al. (2005): the moments as measured, and KDP from every measured gate. */
final class PrintedPreparer implements RayPreparer {
  private final MeasuredGates measured;
  private final float zdrOffsetDb;
  private final float phaseSign;
  private final RayWindows windows;
  private final KdpFit kdpFit;
  private final float[] phase;

  PrintedPreparer(MeasuredGates measured, Corrections corrections) {
    RangeAxis range = measured.sweep().range();
    this.measured = measured;
    zdrOffsetDb = (float) corrections.zdrOffsetDb();
    phaseSign = corrections.phaseSign();
    windows = new RayWindows(range);
    kdpFit = new KdpFit(range, windows, KdpFit.CoreWindow.PRINTED);
    phase = new float[range.gates()];
  }

  @Override
  public int prepare(int ray, PreparedRay into) {
    int first = measured.rayStart()[ray];
    int count = measured.rayStart()[ray + 1] - first;
    System.arraycopy(measured.gate(), first, into.gate(), 0, count);
    System.arraycopy(measured.zh(), first, into.zh(), 0, count);
    System.arraycopy(measured.rhohv(), first, into.rhohv(), 0, count);
    for (int i = 0; i < count; i++) {
      into.zdr()[i] = measured.zdr()[first + i] - zdrOffsetDb;
    }
    Arrays.fill(into.kept(), 0, count, true);
    unfoldGateToGate(measured, first, count, phaseSign, phase);
    windows.index(into.gate(), count);
    kdpFit.fit(into, phase, into.kept(), count);
    return count;
  }

  @Override
  public BitSet unobserved() {
    return measured.sweep().unobserved();
  }

  /**
   * Shifts each phase by whole periods to within half a period of the one before it, and signs it.
   */
  static void unfoldGateToGate(
      MeasuredGates measured, int first, int count, float sign, float[] phase) {
    float[] phidp = measured.phidp();
    double period = measured.sweep().phasePeriodDeg();
    double perDegree = 1 / period;
    float nearlyHalf = (float) (0.49 * period);
    float shift = 0;
    float previous = count > 0 ? phidp[first] : 0;
    for (int i = 0; i < count; i++) {
      float value = phidp[first + i];
      if (Math.abs(value - previous) > nearlyHalf) {
        shift -= (float) (period * Math.rint(((double) value - previous) * perDegree));
      }
      phase[i] = sign * (value + shift);
      previous = value;
    }
  }
}
