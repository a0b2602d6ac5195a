package dev.hailmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.Volumes;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InspectCommandTest {
  @TempDir Path folder;

  @Test
  void listsEveryCutWithTheMomentsThatItHasInTheFile() throws Exception {
    Path file = Volumes.of("SIMA", "2021-05-31T22:00:00Z").writeTo(folder);
    assertThat(Cli.run("inspect", file).expect(0).out())
        .contains("NEXRAD Level II (simulated)", "SIMA", "2021-05-31T22:00:00Z")
        .contains("latitude 35.2500, longitude -97.5000", "3, 2 of them dual-pol")
        .containsPattern("0 +PPI +0.50 +360 +40 +2375 +750.0 +ZH ZDR PHIDP RHOHV\n")
        .containsPattern("1 +PPI +0.50 +360 .* ZH VELOCITY\n")
        .doesNotContain("Partial");
  }

  @NeedsSamples
  @ParameterizedTest
  @ValueSource(strings = {Samples.HEAVY_RAIN, Samples.CONVECTION, Samples.INSECTS, Samples.HARVEY})
  void theEndsOfTheCutsTellWhatTheWholeFileTells(String name) {
    Path file = Samples.nexrad(name);
    String checked = Cli.run("inspect", file, "--check").expect(0).out();
    assertThat(Cli.run("inspect", file).expect(0).out())
        .isEqualTo(
            checked
                .replaceFirst("[\\d,]+ gates? of ZH beyond [^;\n]*; ", "")
                .replaceFirst("; [\\d,]+ gates? of ZH without [^;\n]*", ""));
  }

  @NeedsSamples
  @Test
  void checkCountsTheGatesLeftOut() {
    assertThat(Cli.run("inspect", Samples.nexrad(Samples.HEAVY_RAIN), "--check").expect(0).out())
        .contains(
            "Left out      71,224 gates of ZH beyond the range of the other moments; 4 sweeps");
  }

  @Test
  void checkFindsADamagedRecordWithinACut() throws Exception {
    Path file = Volumes.of("SIMA", "2021-05-31T22:00:00Z").writeTo(folder);
    byte[] content = Files.readAllBytes(file);
    content[Volumes.chunks(content).get(0).length + 100] ^= 1;
    Files.write(file, content);
    assertThat(Cli.run("inspect", file, "--check").expect(0).out()).contains("1 record is damaged");
  }

  @NeedsSamples
  @Test
  void describesASinglePolVolume() {
    Path file = Samples.shared("data/nexrad-odd/Level2_TSTL_20220213_2357.ar2v");
    assertThat(Cli.run("inspect", file).expect(0).out()).contains("none of them dual-pol");
  }

  @Test
  void namesTheFileAndTheCauseIfItIsNoVolume() throws Exception {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "Radar files");
    assertThat(Cli.run("inspect", notes).expect(1).err()).contains("notes.txt", "not radar data");
    assertThat(Cli.run("inspect", folder.resolve("x")).expect(1).err()).contains("does not exist");
  }
}
