package dev.hailmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.Expected;
import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.fuzz.Reading;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.ByteSource;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real files of the radar makers' formats. */
@NeedsSamples
class VendorSamplesTest {
  static Stream<Expected.Row> rows() throws IOException {
    return Expected.byFile(Samples.shared("cases/vendors/expected.csv")).values().stream()
        .flatMap(List::stream);
  }

  private static ByteSource open(String name) {
    return Samples.open(Samples.shared("cases/vendors/" + name));
  }

  @ParameterizedTest
  @MethodSource("rows")
  void matchesOtherReaders(Expected.Row expected) throws Exception {
    Volume volume = Formats.read(List.of(open(expected.text("input"))), ReadOptions.DEFAULTS);

    assertThat(volume.defects()).isEmpty();
    assertThat(volume.omissions()).isEmpty();
    assertThat(volume.sweeps()).hasSize(expected.integer("sweeps"));
    MomentSums.of(volume.sweeps()).assertMatches(expected, 0.001);
  }

  /** The values are the files' own, as h5py and a dump of the bytes show them. */
  @ParameterizedTest
  @CsvSource({
    "SUR210819000847.RAWKPL0, Surgavere_Radar, 58.482, 25.519, 157, 2021-08-19T00:08:47Z, C, RHI, 150, 0, 300, 360",
    "cor-main131125105503.RAW2049, Corozal_Radar, 9.331, -75.283, 143, 2013-11-25T10:55:03Z, C, PPI, 0.5, 300, 450, 180",
    "2014-08-10--182000.ppi.mvol, N5073E00707, 50.731, 7.072, 99.5, 2014-08-10T18:23:35Z, X, PPI, 1.5, 50, 100, 360",
    "MC3E_NPOL_2011_0524_2356_hid.uf.gz, npol1, 36.544, -97.176, 0, 2011-05-24T23:55:41Z, S, RHI, 171, 0, 150, 360",
    "sample_rainbow_5_59.vol, BEWID, 49.914, 5.506, 590, 2023-01-12T00:00:18Z, C, PPI, 0.3, 125, 250, 360"
  })
  void findsSiteTimeBandAndGeometry(
      String name,
      String site,
      double latDeg,
      double lonDeg,
      double altitudeM,
      Instant time,
      Band band,
      ScanMode mode,
      double angleDeg,
      double firstGateM,
      double spacingM,
      double phasePeriodDeg)
      throws Exception {
    Volume volume = Formats.readAny(List.of(open(name)), ReadOptions.DEFAULTS);
    Header header = Formats.probe(open(name), ReadOptions.DEFAULTS);
    Sweep sweep = volume.sweeps().get(0);

    assertThat(List.of(volume.site().id(), header.site())).containsOnly(site);
    assertThat(List.of(volume.time(), header.time())).containsOnly(time);
    assertThat(volume.band()).isEqualTo(band);
    assertThat(sweep.mode()).isEqualTo(mode);
    assertThat(
            new double[] {
              volume.site().latDeg(),
              volume.site().lonDeg(),
              volume.site().altitudeM(),
              sweep.fixedAngleDeg(),
              sweep.range().firstGateM(),
              sweep.range().spacingM(),
              sweep.phasePeriodDeg()
            })
        .containsExactly(
            new double[] {
              latDeg, lonDeg, altitudeM, angleDeg, firstGateM, spacingM, phasePeriodDeg
            },
            within(0.002));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SUR210819000847.RAWKPL0",
        "cor-main131125105503.RAW2049",
        "MC3E_NPOL_2011_0524_2356_hid.uf.gz",
        "sample_rainbow_5_59.vol"
      })
  void aFileThatIsCutOffKeepsWhatCameBefore(String name) throws Exception {
    byte[] whole = open(name).all();
    Volume sound = Formats.readAny(List.of(open(name)), ReadOptions.DEFAULTS);

    Volume cut =
        Reading.everyGate(Arrays.copyOf(whole, whole.length * 2 / 3), ReadOptions.DEFAULTS)
            .orElseThrow();

    assertThat(cut.defects()).isNotEmpty();
    assertThat(WrittenFormats.values(cut.sweeps().get(0), Quantity.ZH))
        .isEqualTo(WrittenFormats.values(sound.sweeps().get(0), Quantity.ZH));
  }

  @Test
  void aRainbowFileAloneIsNotDualPol() {
    assertThatThrownBy(
            () -> Formats.read(List.of(open("sample_rainbow_5_59.vol")), ReadOptions.DEFAULTS))
        .hasMessage("Not dual-pol: it has no ZDR, PHIDP, RHOHV");
  }
}
