package dev.hailmark.simulate;

import dev.hailmark.radar.RangeAxis;
import java.util.List;

/**
 * How a simulated radar scans.
 *
 * @param rays in each cut: 360 or 720
 * @param splitCuts how many of the lowest angles are followed by a Doppler twin
 */
public record Scan(List<Double> elevationsDeg, int rays, RangeAxis range, int splitCuts) {
  /** Samples a storm's whole depth out to 125 km. */
  public static final Scan STORM =
      new Scan(List.of(0.5, 1.8, 3.4, 5.3, 8.0, 12.0, 18.0), 360, new RangeAxis(2250, 500, 246), 0);

  /** One low, coarse sweep over the same ground. */
  public static final Scan CLEAR_AIR =
      new Scan(List.of(0.5), 360, new RangeAxis(2500, 1000, 123), 0);
}
