package dev.hailmark.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.Tool;
import dev.hailmark.radar.Omission;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.ByteSource;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever a reader leaves out, the volume says how much and why. */
class LeftOutTest {
  private static Volume read(String name) throws Exception {
    return WrittenFormats.read("other/" + name, ReadOptions.DEFAULTS);
  }

  private static void assertGatesLeftOut(Volume volume, long gates, String why) {
    assertThat(gates).isPositive();
    assertThat(volume.omissions())
        .containsExactly(new Omission(Omission.Counted.GATES, gates, why));
  }

  private static long lostFromTheLowestSweep(Volume volume) throws Exception {
    return MomentSums.of(WrittenFormats.original().sweeps().subList(0, 1)).measured()
        - MomentSums.of(volume.sweeps()).measured();
  }

  @NeedsPrograms(Tool.PYTHON)
  @ParameterizedTest
  @CsvSource({
    "valid-max.nc, with an impossible value outside the file's valid range",
    "transition.nc, in rays between sweeps",
    "spare-rays.nc, in rays between sweeps",
    "short-phase.h5, of ZH beyond the range of the other moments"
  })
  void everyMeasuredGateIsReadOrCounted(String name, String why) throws Exception {
    Volume volume = read(name);

    assertGatesLeftOut(volume, lostFromTheLowestSweep(volume), why);
    assertThat(volume.defects()).isEmpty();
  }

  @NeedsPrograms(Tool.PYTHON)
  @Test
  void aDamagedChunkCountsAllItsGates() throws Exception {
    assertGatesLeftOut(read("bomb.h5"), 360 * 120, Losses.DAMAGED);
  }

  @NeedsPrograms(Tool.PYTHON)
  @Test
  void aSweepThatLacksAMomentIsCounted() throws Exception {
    assertThat(read("single-pol-aloft.h5").omissions())
        .extracting(Omission::describe)
        .containsExactly("1 sweep without all of ZH, ZDR, PHIDP and RHOHV");
  }

  @NeedsPrograms(Tool.PYTHON)
  @Test
  void aMomentWithCoarserGatesCostsTheOthersNone() throws Exception {
    Sweep sweep = read("coarse-zdr").sweeps().get(0);
    float[] written =
        WrittenFormats.values(WrittenFormats.original().sweeps().get(0), Quantity.ZDR);
    float[] zdr = new float[sweep.range().gates()];
    sweep.moment(Quantity.ZDR).readRay(42, zdr, zdr.length);

    assertThat(sweep.range()).isEqualTo(new RangeAxis(2125, 250, 119));
    assertThat(Arrays.copyOfRange(zdr, 68, 71))
        .containsOnly(written[42 * 120 + 69])
        .doesNotContain(Float.NaN);
  }

  @NeedsSamples
  @ParameterizedTest
  @EnumSource(ReadOptions.Velocity.class)
  void theDopplerCutsOfLevelIiAreCountedWhetherOrNotTheyAreUnpacked(ReadOptions.Velocity velocity)
      throws Exception {
    List<ByteSource> file = List.of(Samples.open(Samples.nexrad(Samples.GZIPPED_CLEAR_AIR)));
    List<ByteSource> records = List.of(Samples.open(Samples.nexrad(Samples.INSECTS)));

    for (List<ByteSource> files : List.of(file, records)) {
      int cuts =
          Formats.skim(files, ReadOptions.DEFAULTS.withVelocity(ReadOptions.Velocity.AS_IN_FILE))
              .sweeps()
              .size();
      Volume volume = Formats.read(files, ReadOptions.DEFAULTS.withVelocity(velocity));

      assertThat(volume.omissions())
          .contains(
              new Omission(
                  Omission.Counted.SWEEPS,
                  cuts - volume.dualPolSweeps().size(),
                  Losses.NOT_DUAL_POL));
    }
  }
}
