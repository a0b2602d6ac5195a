package dev.hailmark.product;

import dev.hailmark.atmosphere.TemperatureHeights;
import java.util.List;

/**
 * The hail size discrimination algorithm, after Ortega et al. (2016). Dry-bulb heights stand in for
 * its wet-bulb ones, and its ZDR offset is 0: a radar's bias is taken out of ZDR before, for every
 * product alike.
 */
final class Hsda {
  /** From the smallest up. */
  static final List<HailSize> SIZES = List.of(HailSize.values());

  private static final double LEAST_MEMBERSHIP = 0.2;
  private static final double LEAST_SCORE = 0.6;
  private static final double MELTING_ZDR_DB = 2;

  // By layer from the top down, then by size from small to giant.
  private static final double[][] WEIGHTS = {
    {1, 0.3, 0.6}, {1, 0.3, 0.6}, {0.8, 0.5, 0.6}, {0.7, 0.8, 0.6}, {0.7, 1, 0.6}, {0.7, 1, 0.6}
  };
  private static final double[][][] ZH = {
    {{45, 50, 60, 65}, {48, 58, 63, 68}, {50, 60, 100, 101}},
    {{45, 50, 60, 65}, {48, 58, 63, 68}, {50, 60, 100, 101}},
    {{45, 50, 60, 65}, {48, 58, 63, 68}, {50, 60, 100, 101}},
    {{45, 52, 62, 67}, {50, 60, 65, 70}, {52, 62, 100, 101}},
    {{45, 49, 59, 64}, {50, 57, 62, 67}, {50, 59, 100, 101}},
    {{45, 47, 57, 62}, {50, 55, 60, 65}, {50, 57, 100, 101}}
  };
  private static final double[][][] RHOHV = {
    {{0.92, 0.96, 0.99, 1}, {0.92, 0.96, 0.99, 1}, {-1, 0, 0.99, 1}},
    {{0.92, 0.96, 0.99, 1}, {0.86, 0.90, 0.96, 0.98}, {-1, 0, 0.93, 0.98}},
    {{0.93, 0.96, 0.99, 1}, {0.80, 0.91, 0.97, 0.98}, {-1, 0, 0.94, 0.98}},
    {{0.94, 0.96, 0.98, 1}, {0.80, 0.91, 0.97, 0.98}, {-1, 0, 0.96, 0.98}},
    {{0.91, 0.94, 0.96, 0.99}, {0.80, 0.90, 0.96, 0.99}, {-1, 0, 0.93, 0.98}},
    {{0.91, 0.94, 0.96, 0.99}, {0.80, 0.90, 0.96, 0.99}, {-1, 0, 0.93, 0.98}}
  };
  private static final double[][][] ZDR_OF_DRY_HAIL = {
    {{-0.5, -0.3, 0.3, 0.5}, {-0.5, -0.3, 0.3, 0.5}, {-8.75, -7.75, 0.3, 0.5}},
    {{-0.5, -0.3, 0.3, 0.5}, {-0.5, -0.3, 0.3, 0.5}, {-8.75, -7.75, 0.2, 0.5}},
    {{-0.1, 0.3, 0.7, 1.2}, {-0.3, 0.1, 0.5, 1.0}, {-8.75, -7.75, 0.2, 0.7}}
  };

  private final double freezingM;
  private final double minus25M;

  Hsda(TemperatureHeights heights) {
    freezingM = heights.freezingM();
    minus25M = freezingM + (heights.minus20M() - freezingM) * 25 / 20;
  }

  /** The size of the hail in a gate that holds some, {@code heightM} above sea level. */
  HailSize size(double zh, double zdr, double rhohv, double heightM) {
    if (zdr >= MELTING_ZDR_DB) {
      return HailSize.SMALL;
    }
    int layer = layer(heightM);
    double[][] zdrCorners = zdrCorners(layer, zh);
    double[] weights = WEIGHTS[layer];
    int winner = 0;
    double best = 0;
    for (int size = 0; size < zdrCorners.length; size++) {
      double ofZh = trapezoid(zh, ZH[layer][size]);
      double ofZdr = trapezoid(zdr, zdrCorners[size]);
      double ofRhohv = trapezoid(rhohv, RHOHV[layer][size]);
      double score =
          (weights[0] * ofZh + weights[1] * ofZdr + weights[2] * ofRhohv)
              / (weights[0] + weights[1] + weights[2]);
      if (Math.min(ofZh, Math.min(ofZdr, ofRhohv)) >= LEAST_MEMBERSHIP && score > best) {
        best = score;
        winner = size;
      }
    }
    return best < LEAST_SCORE ? HailSize.SMALL : SIZES.get(winner);
  }

  /** Above -25 C; above 0 C; each of the three kilometres below; and all that is lower. */
  private int layer(double heightM) {
    if (heightM >= freezingM) {
      return heightM >= minus25M ? 0 : 1;
    }
    return (int) Math.min(5, 2 + (freezingM - heightM) / 1000);
  }

  /** Melting hail has a coat of water, so its ZDR rises with ZH. */
  private static double[][] zdrCorners(int layer, double zh) {
    if (layer < ZDR_OF_DRY_HAIL.length) {
      return ZDR_OF_DRY_HAIL[layer];
    }
    boolean first = layer == ZDR_OF_DRY_HAIL.length;
    double small =
        first ? -0.9 + 1.5e-2 * zh + 5.0e-4 * zh * zh : -0.5 + 2.5e-3 * zh + 7.5e-4 * zh * zh;
    double large = (first ? 0.075 : 0.1) * (zh - 50);
    double giant = (first ? 0.075 : 0.1) * (zh - 60);
    return new double[][] {
      {large - 0.3, large, small, small + 0.3},
      {giant - 0.3, giant, large, large + 0.3},
      {-8.75, -7.75, giant, giant + 0.3}
    };
  }

  private static double trapezoid(double x, double[] corners) {
    double rising = (x - corners[0]) / (corners[1] - corners[0]);
    double falling = (corners[3] - x) / (corners[3] - corners[2]);
    return Math.max(0, Math.min(1, Math.min(rising, falling)));
  }
}
