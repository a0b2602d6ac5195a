package dev.hailmark.format.nexrad;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Expected;
import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.format.Formats;
import dev.hailmark.format.MomentSums;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@NeedsSamples
class Level2SamplesTest {
  @Test
  void everyDualPolSweepHasTheExpectedGatesAndMeans() throws Exception {
    for (Map.Entry<String, List<Expected.Row>> file :
        Expected.byFile("nexrad-sweeps.csv").entrySet()) {
      Volume volume =
          Formats.read(List.of(Samples.open(Samples.nexrad(file.getKey()))), ReadOptions.DEFAULTS);
      List<Sweep> sweeps = volume.sweeps().stream().filter(Sweep::isDualPol).toList();
      assertThat(sweeps).as(file.getKey()).hasSameSizeAs(file.getValue());
      for (int index = 0; index < sweeps.size(); index++) {
        Sweep sweep = sweeps.get(index);
        Expected.Row expected = file.getValue().get(index);
        assertThat(sweep.index()).as("%s", expected).isEqualTo(expected.integer("sweep"));
        assertThat(sweep.rays().count()).as("%s", expected).isEqualTo(expected.integer("rays"));
        MomentSums.of(List.of(sweep)).assertMatches(expected, 1e-4);
      }
    }
  }
}
