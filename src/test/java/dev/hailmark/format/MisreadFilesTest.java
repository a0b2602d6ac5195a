package dev.hailmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hailmark.NeedsPrograms;
import dev.hailmark.Samples;
import dev.hailmark.Tool;
import dev.hailmark.radar.Omission;
import dev.hailmark.radar.QualityFlag;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.GatePacker;
import dev.hailmark.storage.ByteSource;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up files with the faults that real ones were found to have. */
@NeedsPrograms(Tool.PYTHON)
class MisreadFilesTest {

  private static Volume read(String name) throws Exception {
    return WrittenFormats.read("faults/" + name, ReadOptions.DEFAULTS);
  }

  private static int measuredGates(Volume volume) {
    return new GatePacker().pack(volume.sweeps().get(0)).count();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gamic", "odim", "cfradial"})
  void theMeasuredPhaseComesBeforeTheSmoothedOne(String format) throws Exception {
    ReadOptions smoothed =
        new ReadOptions(
            90,
            null,
            null,
            Map.of(Quantity.PHIDP, format.equals("cfradial") ? "differential_phase" : "PHIDP"),
            ReadOptions.Velocity.SKIP);
    int all = measuredGates(WrittenFormats.original());

    assertThat(measuredGates(read("smoothed-phase/" + format))).isEqualTo(all);
    assertThat(measuredGates(WrittenFormats.read("faults/smoothed-phase/" + format, smoothed)))
        .isLessThan(all / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rainbow", "odim", "cfradial"})
  void raysWithoutPowerAreUnobservedAndCountedOnce(String format) throws Exception {
    Volume volume = read("blanked-" + format);

    BitSet expected = new BitSet();
    expected.set(0, 25 * 120);
    expected.set(221 * 120, 360 * 120);
    assertThat(volume.sweeps().get(0).unobserved()).isEqualTo(expected);
    assertThat(Omission.describeAll(volume.omissions()))
        .isEqualTo("19,680 gates in rays that were not transmitted");
  }

  @Test
  void aPowerOfZeroOnEveryRayWasNotRecorded() throws Exception {
    assertThat(read("power-unrecorded-odim").sweeps().get(0).unobserved().isEmpty()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"odim", "cfradial"})
  void anUndeclaredFloorIsNoEchoAndIsObserved(String format) throws Exception {
    Volume volume = read("floor/" + format);

    assertThat(measuredGates(volume)).isEqualTo(measuredGates(WrittenFormats.original()));
    assertThat(volume.sweeps().get(0).unobserved().isEmpty()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"corrected, true", "denied, false", "gas, false", "clutter, false"})
  void onlyAMomentThatIsCalledSoIsCorrectedForAttenuation(String name, boolean isCorrected)
      throws Exception {
    Sweep sweep = read("attenuation/" + name).sweeps().get(0);

    assertThat(sweep.moment(Quantity.ZH).isCorrectedForAttenuation()).isEqualTo(isCorrected);
    assertThat(sweep.moment(Quantity.ZDR).isCorrectedForAttenuation()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gamic-noise",
        "gamic-years-early",
        "2021-05-31_2200.nc",
        "one-reset-ray",
        "written-later",
        "one-sweep-in-2000"
      })
  void timesThatDisagreeAreOutvotedAndFlagged(String name) throws Exception {
    Instant time = WrittenFormats.original().time();

    Volume volume = read("times/" + name);

    assertThat(volume.time()).isEqualTo(time);
    assertThat(volume.flags()).containsExactly(QualityFlag.TIME_CONFLICT);
    assertThat(volume.sweeps())
        .hasSize(3)
        .allSatisfy(sweep -> assertThat(sweep.time()).isBetween(time, time.plusSeconds(120)));
    assertThat(
            Formats.probe(
                    Samples.open(WrittenFormats.path("faults/times/" + name)), ReadOptions.DEFAULTS)
                .time())
        .isEqualTo(time);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "same/odim",
        "same/cfradial",
        "same/cinrad",
        "vendor/gamic",
        "vendor/sigmet",
        "vendor/uf",
        "vendor/rainbow"
      })
  void aSoundFileHasNoFlag(String name) throws Exception {
    assertThat(WrittenFormats.read(name, ReadOptions.DEFAULTS).flags()).isEmpty();
  }

  @Test
  void aPhasedArrayWithoutItsMagicWordIsSkippedByName() throws Exception {
    byte[] file = WrittenFormats.small("cinrad").get(0);
    Arrays.fill(file, 0, 4, (byte) 0);
    file[8] = 16;

    assertThatThrownBy(
            () -> Formats.read(List.of(ByteSource.of("file", file)), ReadOptions.DEFAULTS))
        .isInstanceOfSatisfying(
            UnreadableException.class,
            refusal -> assertThat(refusal.kind()).isEqualTo(UnreadableException.Cause.NOT_DUAL_POL))
        .hasMessageContaining("phased-array");
  }
}
