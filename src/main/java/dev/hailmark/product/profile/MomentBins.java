package dev.hailmark.product.profile;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * The bins of a moment's histograms, of which the outermost have no outer edge. All moments' bins
 * are numbered through as slots. It is a record and no enum, since Java's compiler then knows that
 * a constant's fields are constant.
 *
 * @param firstEdge the upper edge of the first bin
 */
record MomentBins(
    String moment,
    double firstEdge,
    double width,
    int firstSlot,
    int lastSlot,
    float perUnit,
    float slotOfZero) {
  private static final int MISSING = 0;

  static final MomentBins ZH = after(MISSING, "zh", -20, 70, 5, 0);
  static final MomentBins ZDR = after(ZH.lastSlot, "zdr", -2, 6, 0.5, 0);
  static final MomentBins KDP = after(ZDR.lastSlot, "kdp", -1, 6, 0.25, 0.005);
  static final MomentBins RHOHV = after(KDP.lastSlot, "rhohv", 0.8, 1, 0.01, 2e-7);
  static final int SLOTS_OF_ALL = RHOHV.lastSlot + 1;

  /** A value up to {@code slack} below an edge counts as on it, as the float 0.95 must. */
  private static MomentBins after(
      int slot, String moment, double firstEdge, double lastEdge, double width, double slack) {
    return new MomentBins(
        moment,
        firstEdge,
        width,
        slot + 1,
        slot + 2 + (int) Math.round((lastEdge - firstEdge) / width),
        (float) (1 / width),
        (float) (slot + 2 + (slack - firstEdge) / width));
  }

  /** Empty for the slot of what is missing. */
  static Optional<MomentBins> withSlot(int slot) {
    return Stream.of(ZH, ZDR, KDP, RHOHV)
        .filter(bins -> bins.firstSlot <= slot && slot <= bins.lastSlot)
        .findFirst();
  }

  int slot(float value) {
    return Float.isNaN(value)
        ? MISSING
        : Math.max(firstSlot, Math.min(lastSlot, (int) (value * perUnit + slotOfZero)));
  }

  double low(int slot) {
    return slot == firstSlot ? Double.NaN : high(slot - 1);
  }

  double high(int slot) {
    return slot == lastSlot
        ? Double.NaN
        : Math.rint(100 * (firstEdge + (slot - firstSlot) * width)) / 100;
  }
}
