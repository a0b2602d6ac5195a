package dev.hailmark.format.values;

import dev.hailmark.format.Losses;
import dev.hailmark.format.Sweeps;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Rays for which the transmitter was off, as towards a town or another radar. Files code them as if
 * they held no echo.
 */
public final class BlankedRays {
  /** A share that holds whether the power is in watts or in dBm. */
  private static final double OFF_BELOW_SHARE = 0.1;

  /** The usual power is read this far up the rays, since most of them may be blanked. */
  private static final double USUAL_QUANTILE = 0.95;

  private BlankedRays() {}

  /** None unless there is a power for each ray. All zeros mean that none was recorded. */
  public static BitSet byPower(double[] power, int rays) {
    double[] sorted = Arrays.stream(power).filter(Double::isFinite).sorted().toArray();
    BitSet blanked = new BitSet();
    if (power.length == rays && sorted.length > 0) {
      double usual = sorted[(int) (USUAL_QUANTILE * sorted.length)];
      for (int ray = 0; ray < rays; ray++) {
        blanked.set(ray, usual > 0 && power[ray] < OFF_BELOW_SHARE * usual);
      }
    }
    return blanked;
  }

  /** Makes their gates unobserved, but for those whose echo shows that the record is wrong. */
  public static Sweep marked(Sweep sweep, BitSet blanked, Losses losses) {
    Moment zh = sweep.moments().get(Quantity.ZH);
    if (zh == null || blanked.isEmpty()) {
      return sweep;
    }
    BitSet unobserved = (BitSet) sweep.unobserved().clone();
    float[] values = new float[sweep.range().gates()];
    long empty = 0;
    for (int ray = blanked.nextSetBit(0); ray >= 0; ray = blanked.nextSetBit(ray + 1)) {
      zh.readRay(ray, values, values.length);
      for (int gate = 0; gate < values.length; gate++) {
        empty += Float.isNaN(values[gate]) ? 1 : 0;
        if (!(values[gate] >= Sweep.LEAST_WET_DBZ)) {
          unobserved.set(ray * values.length + gate);
        }
      }
    }
    losses.addGates(empty, "in rays that were not transmitted");
    return Sweeps.with(sweep, sweep.index(), sweep.moments(), sweep.phasePeriodDeg(), unobserved);
  }
}
