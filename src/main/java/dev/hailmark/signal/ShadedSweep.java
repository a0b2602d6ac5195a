package dev.hailmark.signal;

import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Rays;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.terrain.BeamShadow;
import dev.hailmark.terrain.Blockage;
import dev.hailmark.terrain.SiteTerrain;
import java.util.Arrays;
import java.util.BitSet;

/** What terrain takes from each gate of one sweep. */
public final class ShadedSweep {
  private final Sweep sweep;
  private final BeamShadow[] shadows;

  /** Of each gate's centre. */
  private final double[] groundM;

  public ShadedSweep(Sweep sweep, SiteTerrain terrain) {
    this.sweep = sweep;
    Rays rays = sweep.rays();
    shadows = new BeamShadow[rays.count()];
    boolean plan = sweep.mode() == ScanMode.PPI;
    Blockage blockage = plan ? terrain.blockage(sweep.fixedAngleDeg()) : Blockage.NONE;
    Arrays.setAll(
        shadows,
        ray ->
            plan
                ? blockage.along(rays.azimuthDeg()[ray])
                : terrain.shadow(rays.azimuthDeg()[ray], rays.elevationDeg()[ray]));
    // The rays of an RHI that terrain can reach are so low that their range is that on the ground.
    double elevationDeg = plan ? sweep.fixedAngleDeg() : 0;
    groundM = new double[sweep.range().gates()];
    Arrays.setAll(groundM, gate -> Beam.groundRangeM(sweep.range().rangeM(gate), elevationDeg));
  }

  /** The same gates with the blocked power put back into ZH. {@code measured} stays as it is. */
  public MeasuredGates corrected(MeasuredGates measured) {
    if (Arrays.stream(shadows).allMatch(BeamShadow::isClear)) {
      return measured;
    }
    int[] rayStart = measured.rayStart();
    int[] gate = measured.gate();
    float[] zh = Arrays.copyOf(measured.zh(), measured.count());
    for (int ray = 0; ray < shadows.length; ray++) {
      for (int i = rayStart[ray]; i < rayStart[ray + 1] && !shadows[ray].isClear(); i++) {
        zh[i] += shadows[ray].correctionDb(groundM[gate[i]]);
      }
    }
    return new MeasuredGates(
        sweep,
        rayStart,
        gate,
        zh,
        measured.zdr(),
        measured.phidp(),
        measured.rhohv(),
        measured.incomplete());
  }

  /** At {@code ray * gates + gate}: where over half of the beam is blocked. */
  public BitSet hiddenGates() {
    BitSet hidden = new BitSet();
    for (int ray = 0; ray < shadows.length; ray++) {
      int found = Arrays.binarySearch(groundM, shadows[ray].hiddenFromM());
      int first = found < 0 ? -found - 1 : found;
      hidden.set(ray * groundM.length + first, (ray + 1) * groundM.length);
    }
    return hidden;
  }
}
