package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsSpark;
import dev.hailmark.SweepFiles;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands say of flagged volumes, and what becomes of volumes that were misdated. */
@NeedsSpark
class FlagsTest extends StoreCase {
  private static final Instant NOON = Instant.parse("2021-05-31T12:00:00Z");

  @Test
  void flagsAreStoredSummedUpByRadarAndCanBeLeftOut() throws Exception {
    for (String site : List.of("SIMA", "SIMB")) {
      Volumes.of(site, "2021-05-31T22:00:00Z").writeTo(archive);
    }
    Path offsets =
        Files.writeString(folder.resolve("offsets.csv"), "site,zdr_offset_db\nSIMA,0\nSIMB,-3\n");
    String[] warning = {"zdr_bias at SIMB (1 volume, +3", "--zdr-offset"};

    Cli run =
        classify("--freezing-level", "4km", "--zdr-offset", offsets, "--format", "json").expect(0);

    assertThat(run.err()).contains(warning);
    assertThat(run.out()).contains("{\"site\":\"SIMB\",\"flag\":\"zdr_bias\",\"volumes\":1}");
    assertThat(query("SELECT concat_ws(' ', site, quality) FROM {volumes} ORDER BY 1"))
        .containsExactly("SIMA", "SIMB zdr_bias");
    assertThat(Cli.run("status", store).expect(0).out())
        .contains(warning)
        .containsPattern("(?m)^SIMB .* 1$")
        .doesNotContain("--redo");

    Path climate = folder.resolve("climate");
    Cli.run("climatology", store, "--output", climate, "--cell-size=0.5", "--leave-out", "flagged")
        .expect(0);
    assertThat(Files.readString(climate.resolve("report.html")))
        .contains(warning)
        .contains("left out, as unobserved");
    assertThat(Cli.sql(climate, "SELECT site FROM sites")).containsExactly("SIMA");
  }

  @Test
  void aStoreKeepsItsChoiceOfPhaseAndAttenuation() throws Exception {
    Volumes.archive(archive, 1, "SIMA");
    classify("--freezing-level", "4km").expect(0);

    assertThat(
            classify("--freezing-level", "4km", "--attenuation", "none", "--phase", "falling")
                .expect(1)
                .err())
        .contains(
            "--attenuation: the store has auto, this run has none",
            "--phase: the store has auto, this run has falling");
    assertThat(classify("--phase", "down").expect(2).err())
        .contains("one of rising, falling, auto");
  }

  /** Stores a file as an earlier reader did that took it for one of another time. */
  private void storeMisdated(Instant wrong) throws Exception {
    Path file = archive.resolve("volume.nc");
    FileTime written =
        Files.getLastModifiedTime(
            SweepFiles.write(file, SweepFiles.cycle(wrong, 30, 25, 0.5, 1.5)));
    classify("--freezing-level", "4km").expect(0);
    Files.setLastModifiedTime(
        SweepFiles.write(file, SweepFiles.cycle(NOON, 30, 25, 0.5, 1.5)), written);
    for (Path entry : TestFiles.below(store.resolve("_catalog"))) {
      try (InputStream packed =
          new GZIPInputStream(new ByteArrayInputStream(Files.readAllBytes(entry)))) {
        String json = new String(packed.readAllBytes(), StandardCharsets.UTF_8);
        Files.write(
            entry,
            Volumes.gzip(
                json.replaceAll("(readerVersion\" *: *)\\d+", "$12")
                    .getBytes(StandardCharsets.UTF_8)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1982-05-04T22:23:53Z, --gates=weather", "2021-05-31T03:00:00Z, --redo"})
  void aMisdatedVolumeMovesToItsRightTime(Instant wrong, String option) throws Exception {
    storeMisdated(wrong);

    classify("--freezing-level", "4km", option).expect(0);

    assertThat(
            Cli.sql(
                store,
                "SELECT unix_seconds(volume_time) FROM volumes UNION SELECT unix_seconds(volume_time) FROM gates"))
        .containsExactly(Long.toString(NOON.getEpochSecond()));
    Cli.run("check", store).expect(0);
  }
}
