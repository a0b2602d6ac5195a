package dev.hailmark.product.profile;

import dev.hailmark.radar.Beam;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.SpokeRays;
import dev.hailmark.radar.Sweep;

/**
 * The ground under each gate of a sweep: its ray's spokes, times the ground that one spoke has at
 * its range. An RHI or a vertical scan covers none.
 *
 * @param spokeM2 by gate
 * @param spokes by ray
 */
record GateAreas(long[] spokeM2, int[] spokes) {
  private static final int SPOKES = 3600;

  static GateAreas of(Sweep sweep) {
    long[] spokeM2 = new long[sweep.range().gates()];
    int[] spokes = new int[sweep.rays().count()];
    if (sweep.mode() == ScanMode.PPI) {
      long insideM2 = sectorM2(sweep, 0);
      for (int gate = 0; gate < spokeM2.length; gate++) {
        long outsideM2 = sectorM2(sweep, gate + 1);
        spokeM2[gate] = outsideM2 - insideM2;
        insideM2 = outsideM2;
      }
      // By spokes, so that rays which overlap share their ground.
      for (int ray : SpokeRays.match(sweep.rays(), SPOKES)) {
        if (ray != SpokeRays.NONE) {
          spokes[ray]++;
        }
      }
    }
    return new GateAreas(spokeM2, spokes);
  }

  /** Of one spoke, from the radar to a gate's near edge. */
  private static long sectorM2(Sweep sweep, int gate) {
    double edgeM = Math.max(0, sweep.range().rangeM(gate) - sweep.range().spacingM() / 2);
    double radiusM = Beam.groundRangeM(edgeM, sweep.fixedAngleDeg());
    return Math.round(Math.PI * radiusM * radiusM / SPOKES);
  }
}
