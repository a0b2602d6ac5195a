package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.Tool;
import dev.hailmark.Volumes;
import dev.hailmark.format.WrittenFormats;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Archives as their owners keep them, each of which once lost gates or whole volumes. */
@NeedsSpark
class FaultCasesTest extends StoreCase {
  private static final String SUMMARY =
      "SELECT concat_ws(' ', status, dual_pol_sweeps, measured_gates) FROM {volumes} ORDER BY volume_time";

  private static Path fault(String name) {
    return Samples.shared("cases/faults/" + name);
  }

  private void classifyFault(String name) {
    Cli.run("classify", fault(name), "--output", store, "--freezing-level", "4000m").expect(0);
  }

  @NeedsSamples
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sub-volumes/whole                 | ok 9 13500
          sub-volumes/same-time             | ok 9 13500
          sub-volumes/own-time              | ok 9 13500
          chunks.tar                        | partial 1 105732
          valid-range/kdmx_pyart.nc         | ok 1 200179
          valid-range/phase-past-180.nc     | ok 2 3000
          unequal-gates                     | ok 1 1260
          vendor-names.nc                   | ok 2 3000
          71_20230620.pvol.zip              | ok 2 3000, ok 2 3000, ok 2 3000
          ../../data/cfradial/MXPol-polar-20120929-064418-RHI-166_6.nc | ok 1 11842
          """)
  void givesItsVolumesWhole(String name, String volumes) throws Exception {
    classifyFault(name);

    assertThat(String.join(", ", query(SUMMARY))).isEqualTo(volumes);
  }

  @NeedsSamples
  @Test
  void aCoreBehindAPhasePast180IsHail() throws Exception {
    classifyFault("valid-range/phase-past-180.nc");

    assertThat(query("SELECT count(*) FROM {gates} WHERE zh > 60 AND class LIKE '%hail'"))
        .containsExactly("60");
  }

  @NeedsSamples
  @Test
  void sweepsOfRoundedTimesGoByTheCycleInTheirNames() throws Exception {
    classifyFault("lema-subset");

    assertThat(
            query(
                "SELECT concat_ws(' ', regexp_extract(source, '[^/]*$'), dual_pol_sweeps) FROM {volumes} ORDER BY 1"))
        .containsExactly("MLL2217907300U.001.nc 3", "MLL2217907350U.001.nc 3");
  }

  @NeedsSamples
  @Test
  void volumesSaysWhatWasLeftOut() throws Exception {
    classifyFault("unequal-gates");

    assertThat(
            query(
                "SELECT concat_ws('|', left_out_sweeps, left_out_gates, left_out) FROM {volumes}"))
        .containsExactly("0|240|240 gates of ZH beyond the range of the other moments");
  }

  @NeedsSamples
  @Test
  void aSubVolumeThatArrivesLaterJoinsTheOther() throws Exception {
    for (String name : List.of("1500_high.h5", "1500_low.h5")) {
      TestFiles.write(
          archive.resolve(name), Files.readAllBytes(fault("sub-volumes/own-time/" + name)));
      classify().expect(0);
    }

    assertThat(query(SUMMARY)).containsExactly("ok 9 13500");
    assertSameAsACleanRun();
  }

  @NeedsSamples
  @ParameterizedTest
  @CsvSource({
    "sub-volumes/own-time, ok 9 13500",
    "sub-volumes/same-time, ok 9 13500",
    "unequal-gates, ok 1 1260"
  })
  void runsThatEachNameOneFileStillMakeOneVolume(String name, String volume) throws Exception {
    for (Path file : TestFiles.below(fault(name))) {
      Cli.run("classify", file, "--output", store);
    }

    assertThat(query(SUMMARY)).containsExactly(volume);
  }

  @NeedsPrograms(Tool.PYTHON)
  @Test
  void aVolumeWithoutItsRadarsUsualLowSweepsDoesNotShowTheSurface() throws Exception {
    Cli.run("classify", WrittenFormats.path("other/one-lacks-its-low-sweeps"), "--output", store)
        .expect(0);

    assertThat(
            query(
                "SELECT concat_ws(' ', status, round(surface_elevation, 1)) FROM {volumes} ORDER BY volume_time"))
        .containsExactly("ok 0.5", "partial", "ok 0.5");
    assertThat(query("SELECT count(DISTINCT volume_time) FROM {cells}")).containsExactly("2");
  }

  @NeedsSamples
  @Test
  void onlyAFileWithTheSameSweepsIsACopy() throws Exception {
    byte[] whole = Files.readAllBytes(fault("sub-volumes/whole/0.h5"));
    TestFiles.write(archive.resolve("a.h5"), whole);
    TestFiles.write(archive.resolve("b.h5.gz"), Volumes.gzip(whole));

    classify().expect(0);

    assertThat(statuses()).containsExactly("a.h5 ok", "b.h5.gz skipped");
  }

  @NeedsSamples
  @Test
  void theHailCoreInTheNpolRhisIsHail() throws Exception {
    Cli.run(
            "classify",
            Samples.shared("cases/vendors/MC3E_NPOL_2011_0524_2356_hid.uf.gz"),
            "--output",
            store,
            "--freezing-level",
            "4200m")
        .expect(0);

    String share = "SELECT avg((class LIKE '%hail')::INT) FROM {gates} WHERE zh > 58";
    assertThat(Double.parseDouble(query(share).get(0))).isGreaterThan(0.9);
  }
}
