package dev.hailmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.Expected;
import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@NeedsSamples
class OtherFormatSamplesTest {
  static Stream<Expected.Row> rows() throws IOException {
    return Expected.byFile("other-formats.csv").values().stream().flatMap(List::stream);
  }

  private static Volume read(String input) throws Exception {
    List<Path> files = TestFiles.below(Samples.shared("data/" + input));
    return Formats.read(files.stream().map(Samples::open).toList(), ReadOptions.DEFAULTS);
  }

  @ParameterizedTest
  @MethodSource("rows")
  void matchesOtherReaders(Expected.Row expected) throws Exception {
    Volume volume = read(expected.text("input"));

    assertThat(volume.defects()).isEmpty();
    assertThat(volume.sweeps()).hasSize(expected.integer("sweeps"));
    if (expected.text("input").contains("MXPol")) {
      // The table has what is left after masking by valid_min and valid_max, which real data
      // exceeds.
      assertThat(MomentSums.of(volume.sweeps()).measured()).isEqualTo(11_842);
    } else {
      MomentSums.of(volume.sweeps()).assertMatches(expected, 0.001);
    }
  }

  /** The values are the files' own, as h5py, netCDF4 and a dump of the bytes show them. */
  @ParameterizedTest
  @CsvSource({
    "odim/WKR_201209090100_POLPPI.h5, cawkr, 2012-09-09T01:00:00Z, C, PPI, 359.99, 125, 250, 180",
    "odim/dkbor_pvol_20151010T0000Z.h5, dkbor, 2015-10-10T00:10:00Z, C, PPI, 0.5, 750, 500, 360",
    "odim/seang_bioRad_volume.h5, seang, 2015-10-18T18:00:00Z, C, PPI, 0.56, 250, 500, 360",
    "odim/sydney/terrey_08.h5, S3370E15121, 2018-12-20T05:52:34Z, , PPI, 0.5, 125, 250, 360",
    "cfradial/jma, ID47937, 2023-08-01T19:59:01Z, C, PPI, 315.34, 125, 250, 360",
    "cfradial/lema/MLL2217907250U.001.nc, L, 2022-06-28T07:21:36Z, C, PPI, 0.52, 250, 500, 360",
    "cfradial/MXPol-polar-20120929-064418-RHI-166_6.nc, N4461E00455, 2012-09-29T06:44:18Z, , RHI, 166.67, 204.3, 75, 360",
    "cinrad, ZG170, 2026-03-29T06:48:00Z, X, PPI, 76.82, 37.5, 75, 360"
  })
  void findsSiteTimeBandAndGeometry(
      String input,
      String site,
      Instant time,
      Band band,
      ScanMode mode,
      double firstAzimuthDeg,
      double firstGateM,
      double spacingM,
      double phasePeriodDeg)
      throws Exception {
    Volume volume = read(input);
    Path file = TestFiles.below(Samples.shared("data/" + input)).get(0);
    Header header = Formats.probe(Samples.open(file), ReadOptions.DEFAULTS);
    Sweep sweep = volume.sweeps().get(0);

    assertThat(List.of(volume.site().id(), header.site())).containsOnly(site);
    assertThat(List.of(volume.time(), header.time())).containsOnly(time);
    assertThat(volume.band()).isEqualTo(band);
    assertThat(sweep.mode()).isEqualTo(mode);
    assertThat((double) sweep.rays().azimuthDeg()[0]).isCloseTo(firstAzimuthDeg, within(0.01));
    assertThat(sweep.range().firstGateM()).isCloseTo(firstGateM, within(0.01));
    assertThat(sweep.range().spacingM()).isCloseTo(spacingM, within(0.01));
    assertThat(sweep.phasePeriodDeg()).isEqualTo(phasePeriodDeg);
  }

  @Test
  void raysOfNodataAreUnobservedUnlessUndetectHasTheSameCode() throws Exception {
    assertThat(read("odim/dkbor_pvol_20151010T0000Z.h5").sweeps().get(0).unobserved().cardinality())
        .isEqualTo(7 * 472);
    assertThat(read("odim/sydney/terrey_07.h5").sweeps().get(0).unobserved().isEmpty()).isTrue();
  }
}
