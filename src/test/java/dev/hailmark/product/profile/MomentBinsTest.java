package dev.hailmark.product.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MomentBinsTest {
  static List<MomentBins> all() {
    return List.of(MomentBins.ZH, MomentBins.ZDR, MomentBins.KDP, MomentBins.RHOHV);
  }

  @ParameterizedTest
  @MethodSource("all")
  void anEdgeBelongsToTheBinAboveIt(MomentBins bins) {
    for (int slot = bins.firstSlot(); slot < bins.lastSlot(); slot++) {
      float edge = (float) bins.high(slot);
      assertThat(bins.slot(edge)).as("%s", edge).isEqualTo(slot + 1);
      assertThat(bins.slot(edge - 0.006f)).as("below %s", edge).isEqualTo(slot);
      assertThat(bins.low(slot + 1)).isEqualTo(bins.high(slot));
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void theEndsAreOpenAndWhatIsMissingHasNoBin(MomentBins bins) {
    assertThat(bins.low(bins.slot(Float.NEGATIVE_INFINITY))).isNaN();
    assertThat(bins.high(bins.slot(1e30f))).isNaN();
    assertThat(MomentBins.withSlot(bins.slot(1e30f))).contains(bins);
    assertThat(MomentBins.withSlot(bins.slot(Float.NaN))).isEmpty();
  }
}
