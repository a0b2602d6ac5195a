package dev.hailmark.compare;

import dev.hailmark.labels.SweepLabels;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.signal.MeasuredGates;
import java.io.Serializable;

/**
 * Which gates are counted.
 *
 * @param leastDbz of ZH as measured, so that it picks the same gates under every scheme
 * @param belowM above sea level
 */
public record GateLimits(double leastDbz, double belowM) implements Serializable {
  public static final GateLimits NONE =
      new GateLimits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Takes the label from each gate that does not count. */
  public void apply(MeasuredGates measured, Site site, short[] label) {
    Sweep sweep = measured.sweep();
    for (int ray = 0; ray < sweep.rays().count() && !equals(NONE); ray++) {
      double sine = Math.sin(Math.toRadians(sweep.rays().elevationDeg()[ray]));
      for (int i = measured.rayStart()[ray]; i < measured.rayStart()[ray + 1]; i++) {
        double heightM =
            site.altitudeM() + Beam.heightM(sweep.range().rangeM(measured.gate()[i]), sine);
        if (measured.zh()[i] < (float) leastDbz || heightM >= belowM) {
          label[i] = SweepLabels.UNLABELLED;
        }
      }
    }
  }
}
