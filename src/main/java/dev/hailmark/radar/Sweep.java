package dev.hailmark.radar;

import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * One cut of a volume. All its moments share one range axis.
 *
 * @param index position among all cuts of the volume, from 0
 * @param fixedAngleDeg the elevation aimed at; for an RHI, the azimuth
 * @param moments those the file has; velocity may be borrowed from a split cut's twin
 * @param phasePeriodDeg where PHIDP folds: 360 or 180
 * @param unobserved gates, at {@code ray * gates + gate}, where the radar made no observation of
 *     ZH. Any other gate without a value was seen and held no echo.
 */
public record Sweep(
    int index,
    Instant time,
    ScanMode mode,
    double fixedAngleDeg,
    Rays rays,
    RangeAxis range,
    Map<Quantity, Moment> moments,
    double phasePeriodDeg,
    BitSet unobserved) {

  /** The quantities that a gate needs to count as measured. */
  public static final List<Quantity> DUAL_POL =
      List.of(Quantity.ZH, Quantity.ZDR, Quantity.PHIDP, Quantity.RHOHV);

  /** Weaker echo is dry air, whatever it is made of. As rain, this is 0.1 mm an hour. */
  public static final float LEAST_WET_DBZ = 10;

  private static final double SAME_ANGLE_DEG = 0.06;

  public boolean isDualPol() {
    return moments.keySet().containsAll(DUAL_POL);
  }

  /** Fixed angles are coded in steps, so a repeated sweep's may differ a little. */
  public boolean isAtAngleOf(Sweep other) {
    return mode == other.mode && Math.abs(fixedAngleDeg - other.fixedAngleDeg) < SAME_ANGLE_DEG;
  }

  /** A moment that the sweep is known to have. */
  public Moment moment(Quantity quantity) {
    Moment moment = moments.get(quantity);
    if (moment == null) {
      throw new IllegalArgumentException("Sweep " + index + " has no " + quantity);
    }
    return moment;
  }
}
