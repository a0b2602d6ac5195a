package dev.hailmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.Expected;
import dev.hailmark.radar.Sweep;
import java.util.List;
import java.util.Locale;

/** The count of measured gates, and each dual-pol moment's sum over them. */
public record MomentSums(long measured, List<Double> sums) {
  public static MomentSums of(List<Sweep> sweeps) {
    long measured = 0;
    double[] sums = new double[4];
    for (Sweep sweep : sweeps.stream().filter(Sweep::isDualPol).toList()) {
      int gates = sweep.range().gates();
      float[][] values = new float[4][gates];
      for (int ray = 0; ray < sweep.rays().count(); ray++) {
        for (int moment = 0; moment < 4; moment++) {
          sweep.moment(Sweep.DUAL_POL.get(moment)).readRay(ray, values[moment], gates);
        }
        for (int gate = 0; gate < gates; gate++) {
          if (!Float.isNaN(values[0][gate] + values[1][gate] + values[2][gate] + values[3][gate])) {
            measured++;
            for (int moment = 0; moment < 4; moment++) {
              sums[moment] += values[moment][gate];
            }
          }
        }
      }
    }
    return new MomentSums(measured, List.of(sums[0], sums[1], sums[2], sums[3]));
  }

  public void assertMatches(Expected.Row expected, double tolerance) {
    assertThat(measured).as("%s", expected).isEqualTo(expected.integer("measured"));
    for (int moment = 0; moment < 4 && measured > 0; moment++) {
      String column = "mean_" + Sweep.DUAL_POL.get(moment).name().toLowerCase(Locale.ROOT);
      assertThat(sums.get(moment) / measured)
          .as("%s of %s", column, expected)
          .isCloseTo(expected.number(column), within(tolerance));
    }
  }
}
