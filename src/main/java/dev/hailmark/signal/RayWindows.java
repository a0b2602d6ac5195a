package dev.hailmark.signal;

import dev.hailmark.radar.RangeAxis;
import java.util.Arrays;

/**
 * Finds which of a ray's measured gates lie within a window of range. With running sums over those
 * gates, any window then costs two look-ups, however wide it is and whatever gaps it has.
 */
public final class RayWindows {
  /** No window reaches further than this to either side. */
  private static final double WIDEST_REACH_M = 3000;

  private final RangeAxis range;
  private final int margin;

  /** At {@code margin + g}: how many measured gates lie before gate g. */
  private final int[] before;

  RayWindows(RangeAxis range) {
    this.range = range;
    margin = reach(WIDEST_REACH_M);
    before = new int[range.gates() + 2 * margin + 2];
  }

  /** How many gates a window reaches each way: at least one, and never past a whole ray. */
  public int reach(double reachM) {
    return (int) Math.max(1, Math.min(range.gates(), Math.round(reachM / range.spacingM())));
  }

  void index(int[] gate, int count) {
    int position = 0;
    for (int i = 0; i < count; i++) {
      int own = margin + gate[i];
      // Most gates follow the one before, and should not pay for entering a loop.
      if (position < own) {
        Arrays.fill(before, position, own, i);
      }
      before[own] = i;
      position = own + 1;
    }
    Arrays.fill(before, position, position + margin + 1, count);
  }

  /** The first measured gate of the window around {@code gate}. */
  int start(int gate, int reach) {
    return before[margin + gate - reach];
  }

  /** One past the last measured gate of the window around {@code gate}. */
  int end(int gate, int reach) {
    return before[margin + gate + reach + 1];
  }
}
