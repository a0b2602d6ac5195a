package dev.hailmark.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import dev.hailmark.NeedsPrograms;
import dev.hailmark.TestFiles;
import dev.hailmark.Tool;
import dev.hailmark.Volumes;
import dev.hailmark.Zips;
import dev.hailmark.format.MomentSums;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.WrittenFormats;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.pipeline.VolumeReader;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.storage.Uris;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Members of bundles are assembled as files in a folder are, and within limits. */
class BundleMembersTest {
  private static final Storage STORAGE = new Storage(Configuration::new);

  @TempDir Path folder;

  /** What a file gives: for each volume its status and gates, and for each refusal its reason. */
  private List<String> outcomes(byte[] bundle) throws IOException {
    return outcomes(TestFiles.write(folder.resolve("bundle"), bundle));
  }

  private static List<String> outcomes(Path input) throws IOException {
    VolumeReader reader = new VolumeReader(STORAGE, ReadOptions.DEFAULTS);
    List<String> outcomes = new ArrayList<>();
    for (VolumeFiles files :
        new VolumeAssembler(Selection.ALL, new Storage(Configuration::new))
            .assemble(identify(input))) {
      DuplicateResolver.Decoded decoded =
          files.refusal() == null
              ? reader.read(files)
              : new DuplicateResolver.Decoded(null, files.refusal());
      Volume volume = decoded.volume();
      outcomes.add(
          volume == null
              ? decoded.refusal().verdict() + " " + decoded.refusal().reason()
              : (volume.defects().isEmpty() ? "ok " : "partial ")
                  + volume.time()
                  + " "
                  + MomentSums.of(volume.sweeps()));
    }
    return outcomes.stream().sorted().toList();
  }

  private static List<IdentifiedPart> identify(Path input) throws IOException {
    List<StoredFile> files = new ArrayList<>();
    for (Path file : TestFiles.below(input)) {
      files.add(new StoredFile(Uris.normalise(file.toString()), Files.size(file), "1"));
    }
    return new PartIdentifier(STORAGE, ReadOptions.DEFAULTS)
        .identifyAll(PartIdentifier.parts(files)).stream().flatMap(List::stream).toList();
  }

  private static byte[] level2(int minute) throws IOException {
    return Volumes.of("SIMA", "2021-05-31T22:%02d:00Z".formatted(minute)).toLevel2();
  }

  private static Map<String, byte[]> threeVolumes() throws IOException {
    return Map.of("a", level2(0), "b", level2(10), "c", level2(20));
  }

  /** Files by moment, files by sweep, chunks, and wrapped files. */
  private static Map<String, byte[]> everyKindOfMember() throws IOException {
    Map<String, byte[]> members = new HashMap<>();
    for (Path file :
        TestFiles.below(WrittenFormats.path("same/odim-file-per-sweep-and-quantity"))) {
      members.put("pieces/" + file.getFileName(), Files.readAllBytes(file));
    }
    List<byte[]> chunks = Volumes.chunks(level2(30));
    for (int index = 0; index < chunks.size(); index++) {
      String kind = index == 0 ? "S" : index == chunks.size() - 1 ? "E" : "I";
      members.put("feed/20210531-223000-%03d-%s".formatted(index + 1, kind), chunks.get(index));
    }
    members.put("v.gz", Volumes.gzip(level2(40)));
    members.put("v.zip", Zips.deflated(Map.of("v", level2(50))));
    members.put("README", "Notes".getBytes(StandardCharsets.UTF_8));
    return members;
  }

  @NeedsPrograms(Tool.PYTHON)
  @ParameterizedTest
  @ValueSource(
      strings = {
        "tar",
        "tar gz",
        "zip",
        "stored",
        "zip64",
        "bzip2",
        "zip zip",
        "zip stored",
        "tar gz zip",
        "tar zip",
        "zip tar gz"
      })
  void aBundleGivesWhatItsFilesGiveInAFolder(String layers) throws Exception {
    Map<String, byte[]> members = everyKindOfMember();
    for (Map.Entry<String, byte[]> member : members.entrySet()) {
      TestFiles.write(folder.resolve("loose/" + member.getKey()), member.getValue());
    }
    for (String layer : layers.split(" ", -1)) {
      byte[] packed =
          switch (layer) {
            case "tar" -> Volumes.tar(members);
            case "gz" -> Volumes.gzip(members.get("inner"));
            case "stored" -> Zips.of(members, ZipEntry.STORED, Zip64Mode.Never);
            case "zip64" -> Zips.of(members, ZipEntry.DEFLATED, Zip64Mode.Always);
            case "bzip2" -> Zips.bzip2(members);
            default -> Zips.deflated(members);
          };
      members = Map.of("inner", packed);
    }

    List<String> loose = outcomes(folder.resolve("loose"));

    assertThat(loose).filteredOn(outcome -> outcome.startsWith("ok")).hasSize(4);
    assertThat(outcomes(members.get("inner"))).isEqualTo(loose);
  }

  @Test
  void aZipOfOneFileIsThatFileAsItAlwaysWas() throws Exception {
    Path zip = TestFiles.write(folder.resolve("v.zip"), Zips.deflated(Map.of("v", level2(0))));

    assertThat(identify(zip)).singleElement().matches(found -> found.part().members().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aZipThatBreaksOffKeepsWhatItHas(boolean sizesFollow) throws Exception {
    byte[] zip =
        sizesFollow
            ? Zips.deflated(threeVolumes())
            : Zips.of(threeVolumes(), ZipEntry.DEFLATED, Zip64Mode.Never);

    assertThat(outcomes(Arrays.copyOf(zip, zip.length * 5 / 6)))
        .map(outcome -> outcome.replaceFirst(" 2021.*", ""))
        .containsExactly(
            "FAILED The bundle breaks off after 3 files; any after them are lost",
            "ok",
            "ok",
            "partial");
  }

  @NeedsPrograms(Tool.PYTHON)
  @Test
  void aChangedByteInAStoredMemberShowsByItsChecksum() throws Exception {
    byte[] plain = Files.readAllBytes(WrittenFormats.path("same/cinrad/v.bin"));
    byte[] zip = Zips.of(Map.of("v", plain, "w", level2(10)), ZipEntry.STORED, Zip64Mode.Never);
    zip[new String(zip, StandardCharsets.ISO_8859_1).indexOf("RSTM") + plain.length - 1] ^= 1;

    assertThat(outcomes(zip))
        .map(outcome -> outcome.replaceFirst(" 2021.*", ""))
        .containsExactly("ok", "partial");
  }

  @Test
  void noNameOfAMemberReachesAPath() throws Exception {
    Path outside = folder.resolve("outside");
    byte[] zip =
        Zips.deflated(
            Map.of("../outside", level2(0), outside.toString(), level2(10), "..\\x\n", level2(20)));

    assertThat(outcomes(zip)).hasSize(3).allMatch(outcome -> outcome.startsWith("ok"));
    assertThat(TestFiles.names(folder)).containsExactly("bundle");
    assertThat(identify(folder))
        .allMatch(found -> found.part().uri().matches("file:" + folder + "/bundle!/[^/].*"));
  }

  @Test
  void aZipThatClaimsTooMuchIsNotUnpacked() throws Exception {
    byte[] zip = Zips.deflated(threeVolumes());

    assertThat(outcomes(Zips.withDirectoryField(zip, 24, 2_000_000_000)))
        .singleElement(STRING)
        .contains("FAILED", "200-fold");
  }

  @Test
  void aZipWhoseMembersTogetherClaimTooMuchIsRefusedAtTheFirst() throws Exception {
    byte[] noise = new byte[1 << 20];
    new Random(1).nextBytes(noise);
    byte[] zip = Zips.deflated(Map.of("a", noise, "b", noise, "c", noise));

    assertThat(outcomes(Zips.withDirectoryField(zip, 24, 300 << 20)))
        .singleElement(STRING)
        .contains("FAILED", "200-fold");
  }

  @Test
  void aMemberIsNotUnpackedPastTheSizeThatItClaims() throws Exception {
    byte[] zip = Zips.deflated(threeVolumes());

    assertThat(outcomes(Zips.withDirectoryField(zip, 24, 600)))
        .hasSize(3)
        .noneMatch(outcome -> outcome.startsWith("ok"));
  }

  @Test
  void membersThatOverlapAreRefused() throws Exception {
    assertThat(outcomes(Zips.withDirectoryField(Zips.deflated(threeVolumes()), 42, 0)))
        .hasSize(2)
        .anyMatch(outcome -> outcome.startsWith("FAILED The bundle breaks off after 1 files"));
  }

  @Test
  void anEncryptedMemberSaysSo() throws Exception {
    int encryptedAndDeflated = 1 | 8 << 16;

    assertThat(
            outcomes(
                Zips.withDirectoryField(Zips.deflated(threeVolumes()), 8, encryptedAndDeflated)))
        .hasSize(3)
        .allMatch(outcome -> outcome.startsWith("FAILED It is encrypted"));
  }

  @Test
  void zipsNestedTooDeepAreRefused() throws Exception {
    byte[] zip = Zips.deflated(threeVolumes());
    for (int depth = 0; depth < 3; depth++) {
      zip = Zips.deflated(Map.of("inner.zip", zip));
    }

    assertThat(outcomes(zip)).containsExactly("FAILED Bundles are nested more than 3 deep");
  }
}
