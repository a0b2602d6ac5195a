package dev.hailmark.product;

import java.util.BitSet;
import java.util.List;

/**
 * Finds hail that the near-surface beam misses under a shaft. That beam is the likeliest to be
 * partly blocked or attenuated, and heavy rain hides the last of the stones. So where the next two
 * beams up both hold hail, that which is below 0 C is falling through the heavy rain beneath.
 */
final class HailShafts {
  /** How far the wind moves a shaft from one beam to the next. */
  private static final double DRIFT_M = 2000;

  private static final int DRIFT_BINS = (int) (DRIFT_M / ColumnLevel.BIN_M);

  private final List<ColumnLevel> levels;
  private final SurfacePlan plan;
  private final int spokes;
  private final double freezingM;

  /** {@code levels} has one sweep for each angle, from the lowest up. */
  HailShafts(List<ColumnLevel> levels, SurfacePlan plan, int spokes, double freezingM) {
    this.levels = levels;
    this.plan = plan;
    this.spokes = spokes;
    this.freezingM = freezingM;
  }

  /**
   * The bins of a spoke under a shaft. Where the near-surface beam has hail within its drift, that
   * is where it lands, and nothing is added.
   */
  BitSet along(int spoke) {
    BitSet found = new BitSet();
    for (int level = 0; level < plan.sweeps().size() && level + 2 < levels.size(); level++) {
      ColumnLevel surface = levels.get(level);
      ColumnLevel middle = levels.get(level + 1);
      ColumnLevel top = levels.get(level + 2);
      BitSet heavy = surface.along(spoke).strong();
      for (int bin = heavy.nextSetBit(0); bin >= 0; bin = heavy.nextSetBit(bin + 1)) {
        double rangeM = (bin + 0.5) * ColumnLevel.BIN_M;
        if (rangeM >= plan.fromM(level, spoke)
            && rangeM < plan.untilM(level, spoke)
            && (hasMeltingHail(middle, spoke, bin) || hasMeltingHail(top, spoke, bin))
            && hasHailNear(middle, spoke, bin)
            && hasHailNear(top, spoke, bin)
            && !hasHailNear(surface, spoke, bin)) {
          found.set(bin);
        }
      }
    }
    return found;
  }

  private boolean hasMeltingHail(ColumnLevel level, int spoke, int bin) {
    return level.heightM[bin] < freezingM && level.along(spoke).hail().get(bin);
  }

  private boolean hasHailNear(ColumnLevel level, int spoke, int bin) {
    double spokeM = 2 * Math.PI * (bin + 0.5) * ColumnLevel.BIN_M / spokes;
    int reach = (int) Math.min(spokes / 2.0, DRIFT_M / spokeM);
    for (int turn = -reach; turn <= reach; turn++) {
      BitSet hail = level.along(Math.floorMod(spoke + turn, spokes)).hail();
      int next = hail.nextSetBit(Math.max(0, bin - DRIFT_BINS));
      if (next >= 0 && next <= bin + DRIFT_BINS) {
        return true;
      }
    }
    return false;
  }
}
