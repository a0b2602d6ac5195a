package dev.hailmark.format.values;

import dev.hailmark.format.Sweeps;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Holds each {@link NamedMoment} against its quantity's range, and converts or refuses other units.
 */
public final class ValueRanges {
  private static final double TURN_RAD = 2 * Math.PI;

  /** Fewer values than this say nothing by their range. */
  private static final int ENOUGH_VALUES = 100;

  /** How far the extremes of a noisy, quantised phase may fall from its folds. */
  private static final double FOLD_SLACK = 0.015;

  private ValueRanges() {}

  /**
   * What one quantity's values look like over a volume.
   *
   * @param outside how many lie outside the range that was asked about
   */
  private record Spread(long count, long outside, double least, double most) {
    boolean isOutside(double share) {
      return outside > count * share;
    }

    /** Whether the values reach both ends of a period that starts at 0 or is centred on it. */
    boolean fills(double period) {
      double slack = period * FOLD_SLACK;
      return count >= ENOUGH_VALUES
          && Math.abs(most - least - period) <= 2 * slack
          && (Math.abs(least) <= slack || Math.abs(least + period / 2) <= slack);
    }

    double largest() {
      return Math.max(-least, most);
    }

    UnreadableException refusal(Quantity quantity, String problem) {
      return UnreadableException.damaged(
          String.format(
              Locale.ROOT,
              "Its %s runs from %.4g to %.4g, %s. Choose another field with --field",
              quantity,
              least,
              most,
              problem));
    }
  }

  public static List<Sweep> inStandardUnits(List<Sweep> sweeps) throws UnreadableException {
    List<Sweep> checked =
        sweeps.stream()
            .filter(
                sweep -> sweep.isDualPol() && sweep.moment(Quantity.PHIDP) instanceof NamedMoment)
            .toList();
    if (checked.isEmpty()) {
      return sweeps;
    }
    Spread zh = spread(checked, Quantity.ZH, -100, 100);
    if (zh.isOutside(0.02) || field(checked, Quantity.ZH).units().matches("mm\\W*6.*")) {
      throw zh.refusal(Quantity.ZH, "and is not in dBZ");
    }
    Spread zdr = spread(checked, Quantity.ZDR, -25, 25);
    if (zdr.isOutside(0.5)) {
      throw zdr.refusal(Quantity.ZDR, "and is not in dB");
    }
    double rhohvFactor = rhohvFactor(checked);
    NamedMoment phase = field(checked, Quantity.PHIDP);
    Spread phidp = spread(checked, Quantity.PHIDP, -720, 1440);
    double phidpFactor = phidpFactor(phase, phidp);
    boolean foldsAt180 = phidp.fills(180 / phidpFactor);
    return sweeps.stream()
        .map(
            sweep ->
                converted(
                    sweep,
                    rhohvFactor,
                    phidpFactor,
                    foldsAt180 || isCodedTo180(sweep, phidpFactor) ? 180 : 360))
        .toList();
  }

  /** Asked of each sweep, since sub-volumes may be coded differently. */
  private static boolean isCodedTo180(Sweep sweep, double phidpFactor) {
    return sweep.moments().get(Quantity.PHIDP) instanceof NamedMoment phase
        && Math.abs(phase.codedSpan() * phidpFactor - 180) <= 180 * FOLD_SLACK;
  }

  private static double rhohvFactor(List<Sweep> sweeps) throws UnreadableException {
    Spread asRatio = spread(sweeps, Quantity.RHOHV, 0, 1.5);
    if (!asRatio.isOutside(0.5)) {
      return 1;
    }
    if (asRatio.most() > 15 && !spread(sweeps, Quantity.RHOHV, 0, 130).isOutside(0.01)) {
      return 0.01;
    }
    throw asRatio.refusal(Quantity.RHOHV, "and is neither a ratio nor in percent");
  }

  private static double phidpFactor(NamedMoment phase, Spread spread) throws UnreadableException {
    String units = phase.units().toLowerCase(Locale.ROOT);
    if (spread.isOutside(0.1)) {
      throw spread.refusal(Quantity.PHIDP, "and is in neither degrees nor radians");
    }
    if (units.startsWith("rad") && spread.largest() > 4 * TURN_RAD) {
      throw spread.refusal(Quantity.PHIDP, "though it is said to be in radians");
    }
    if (units.startsWith("rad") || spread.fills(TURN_RAD)) {
      return Math.toDegrees(1);
    }
    if (units.startsWith("deg") || spread.largest() > TURN_RAD * (1 + FOLD_SLACK)) {
      return 1;
    }
    if (phase.codedSpan() < 2 * TURN_RAD) {
      return Math.toDegrees(1);
    }
    if (spread.count() < ENOUGH_VALUES
        || spread.least() == spread.most()
        || (phase.codedSpan() > 170 && phase.codedSpan() < 730)) {
      return 1;
    }
    throw spread.refusal(Quantity.PHIDP, "and nothing tells whether in degrees or radians");
  }

  private static Sweep converted(
      Sweep sweep, double rhohvFactor, double phidpFactor, double periodDeg) {
    Map<Quantity, Moment> moments = new EnumMap<>(Quantity.class);
    moments.putAll(sweep.moments());
    moments.computeIfPresent(Quantity.RHOHV, (quantity, moment) -> times(moment, rhohvFactor));
    moments.computeIfPresent(Quantity.PHIDP, (quantity, moment) -> times(moment, phidpFactor));
    return Sweeps.with(sweep, sweep.index(), moments, periodDeg, sweep.unobserved());
  }

  private static Moment times(Moment moment, double factor) {
    return factor != 1 && moment instanceof NamedMoment field ? field.times(factor) : moment;
  }

  private static NamedMoment field(List<Sweep> sweeps, Quantity quantity) {
    Moment moment = sweeps.get(0).moment(quantity);
    return moment instanceof NamedMoment field
        ? field
        : new NamedMoment(moment, 0, "", Double.NaN, 0);
  }

  private static Spread spread(List<Sweep> sweeps, Quantity quantity, double low, double high) {
    long count = 0;
    long outside = 0;
    float least = Float.POSITIVE_INFINITY;
    float most = Float.NEGATIVE_INFINITY;
    for (Sweep sweep : sweeps) {
      float[] values = new float[sweep.range().gates()];
      for (int ray = 0; ray < sweep.rays().count(); ray++) {
        sweep.moment(quantity).readRay(ray, values, values.length);
        for (float value : values) {
          if (!Float.isNaN(value)) {
            count++;
            outside += value < low || value > high ? 1 : 0;
            least = Math.min(least, value);
            most = Math.max(most, value);
          }
        }
      }
    }
    return count == 0 ? new Spread(0, 0, 0, 0) : new Spread(count, outside, least, most);
  }
}
