package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSpark;
import dev.hailmark.S3Server;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import dev.hailmark.WatchedFileSystem;
import dev.hailmark.Zips;
import dev.hailmark.storage.Uris;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsSpark
class BundlesTest extends StoreCase {
  private static byte[] volume(int minute) throws Exception {
    return Volumes.of("SIMA", "2021-05-31T22:%02d:00Z".formatted(minute)).toLevel2();
  }

  @Test
  void bundledVolumesGiveTheRowsOfLooseOnes() throws Exception {
    Path loose = folder.resolve("loose");
    for (int minute = 0; minute < 5; minute++) {
      TestFiles.write(loose.resolve("v" + minute), volume(minute));
    }
    Cli.run("classify", loose, "--output", folder.resolve("of-loose")).expect(0);
    TestFiles.write(archive.resolve("v0"), volume(0));
    TestFiles.write(
        archive.resolve("a.tar"),
        Volumes.tar(
            Map.of(
                "d/copy0",
                volume(0),
                "long".repeat(40) + "/v1.gz",
                Volumes.gzip(volume(1)),
                "notes",
                new byte[] {'x'})));
    byte[] inner = Volumes.gzip(Volumes.tar(Map.of("v4", volume(4))));
    TestFiles.write(
        archive.resolve("b.tgz"),
        Volumes.gzip(Volumes.tar(Map.of("v3", volume(3), "z2", volume(2), "inner.tgz", inner))));

    classify().expect(0);

    assertThat(statuses())
        .containsExactly(
            "copy0 skipped", "notes skipped", "v0 ok", "v1.gz ok", "v3 ok", "v4 ok", "z2 ok");
    assertThat(query("SELECT source FROM {volumes} WHERE source LIKE '%v4'"))
        .containsExactly("file:" + archive + "/b.tgz!/inner.tgz!/v4");
    Map<String, String> expected = DuckDb.contents(folder.resolve("of-loose"));
    expected.remove("volumes");
    assertThat(DuckDb.contents(store)).containsAllEntriesOf(expected);
  }

  @Test
  void aBundleThatBreaksOffKeepsWhatItHasUntilItIsWhole() throws Exception {
    byte[] tar = Volumes.tar(Map.of("v0", volume(0), "v1", volume(1), "v2", volume(2)));
    TestFiles.write(archive.resolve("order.tar"), Arrays.copyOf(tar, tar.length / 2));
    classify().expect(3);
    assertThat(statuses()).containsExactly("order.tar failed", "v0 ok", "v1 partial");

    TestFiles.write(archive.resolve("order.tar"), tar);
    classify().expect(0);
    assertSameAsACleanRun();
  }

  @Test
  void aCompressedBundleOfManyDaysIsUnpackedOnceToListAndOnceToRead() throws Exception {
    Map<String, byte[]> members = new HashMap<>();
    for (int index = 0; index < 12; index++) {
      // Their order in the bundle is not that of time.
      members.put(
          "v" + (index * 5 % 12),
          Volumes.of("SIMA", "2021-05-0%dT0%d:00:00Z".formatted(1 + index % 4, index / 4))
              .toLevel2());
    }
    TestFiles.write(archive.resolve("one.tgz"), Volumes.gzip(Volumes.tar(members)));
    try (S3Server s3 = S3Server.signed()) {
      String bucket = s3.bucket("one-bundle");
      s3.upload(archive, bucket);

      assertThat(
              Cli.run("classify", bucket, "--output", store, "--gates", "hail", s3.options())
                  .expect(0)
                  .out())
          .contains("12 ok");
      // Each pass from the start makes this request once.
      assertThat(
              s3.front().requests().stream()
                  .filter(request -> request.header("Range").startsWith("bytes=4096-")))
          .hasSize(2);
    }
    assertThat(TestFiles.namesInStore(store)).noneMatch(name -> name.startsWith("_commits"));
  }

  @Test
  void aZipInABucketIsReadByRanges() throws Exception {
    Map<String, byte[]> members = new HashMap<>();
    for (int minute = 0; minute < 8; minute++) {
      members.put("v" + minute, volume(minute));
    }
    byte[] zip = Zips.deflated(members);
    TestFiles.write(archive.resolve("day.zip"), zip);
    try (S3Server s3 = S3Server.signed()) {
      String bucket = s3.bucket("one-zip");
      s3.upload(archive, bucket);

      Cli.run("classify", bucket, "--output", store, "--to", "2021-05-31T22:00:30", s3.options())
          .expect(0);

      long fetched =
          s3.front().requests().stream()
              .filter(
                  request -> request.method().equals("GET") && request.target().endsWith("day.zip"))
              .map(request -> request.header("Range").split("[=-]", -1))
              .mapToLong(range -> Long.parseLong(range[2]) - Long.parseLong(range[1]) + 1)
              .sum();
      assertThat(fetched).isBetween(zip.length / 9L, zip.length * 3L / 4);
    }
    assertThat(statuses()).containsExactly("v0 ok");
  }

  @Test
  void aNarrowSelectionOpensOnlyTheHourlyBundlesThatItNeeds() throws Exception {
    for (String site : List.of("SIMA", "SIMB")) {
      for (int hour = 10; hour < 14; hour++) {
        TestFiles.write(
            archive.resolve(
                "NWS_NEXRAD_NXL2DPBL_%s_20210531%d0000_20210531%d5959.tar"
                    .formatted(site, hour, hour)),
            Volumes.tar(
                Map.of("v", Volumes.of(site, "2021-05-31T%d:20:00Z".formatted(hour)).toLevel2())));
      }
    }
    Set<String> opened = ConcurrentHashMap.newKeySet();

    WatchedFileSystem.watching(
        (operation, path) -> opened.add(Uris.name(path)),
        () ->
            Cli.run(
                    "classify",
                    WatchedFileSystem.uri(archive),
                    "--output",
                    store,
                    "--sites",
                    "SIMB",
                    "--from",
                    "2021-05-31T12:10",
                    "--to",
                    "2021-05-31T12:50",
                    WatchedFileSystem.OPTIONS)
                .expect(0));

    assertThat(opened)
        .containsExactlyInAnyOrder(
            "archive", "NWS_NEXRAD_NXL2DPBL_SIMB_20210531120000_20210531125959.tar");
  }

  @Test
  void bundlesNestedTooDeepAreRefused() throws Exception {
    byte[] content = volume(0);
    for (int depth = 0; depth < 4; depth++) {
      content = Volumes.tar(Map.of("inner.tar", content));
    }
    TestFiles.write(archive.resolve("deep.tar"), content);
    assertThat(classify().expect(3).out()).contains("nested more than 3 deep");
  }

  @Test
  void chunksMakeOneVolumeThatGrowsAndNeverShrinks() throws Exception {
    List<byte[]> chunks = Volumes.chunks(volume(0));
    for (int index = 0; index < 4; index++) {
      writeChunk(chunks, index);
    }
    classify().expect(0);
    assertThat(statuses()).containsExactly("20210531-220000* partial");

    for (int index = 4; index < chunks.size(); index++) {
      writeChunk(chunks, index);
    }
    classify().expect(0);
    Cli.run("classify", archive + "/SIMA/7/*-00[1-3]-*", "--output", store).expect(0);
    assertThat(statuses()).containsExactly("20210531-220000* ok");
    assertSameAsACleanRun();
  }

  @Test
  void aFirstChunkThatComesLateOrGoesMakesNoSecondVolume() throws Exception {
    List<byte[]> chunks = Volumes.chunks(volume(0));
    for (int index = 2; index < chunks.size(); index++) {
      writeChunk(chunks, index);
    }
    classify().expect(0);
    assertThat(query("SELECT status, second(volume_time) > 0 FROM {volumes}"))
        .containsExactly("partial,true");
    writeChunk(chunks, 0);
    writeChunk(chunks, 1);
    classify().expect(0);
    assertSameAsACleanRun();

    Map<String, String> whole = DuckDb.contents(store);
    for (Path first : TestFiles.below(archive).subList(0, 2)) {
      Files.delete(first);
    }
    classify().expect(0);
    assertThat(DuckDb.contents(store)).isEqualTo(whole);
  }

  private void writeChunk(List<byte[]> chunks, int index) throws Exception {
    String kind = index == 0 ? "S" : index == chunks.size() - 1 ? "E" : "I";
    TestFiles.write(
        archive.resolve("SIMA/7/20210531-220000-%03d-%s".formatted(index + 1, kind)),
        chunks.get(index));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tarsThatAreJoinedByCatAreAllRead(boolean gzipped) throws Exception {
    List<byte[]> tars = new ArrayList<>();
    for (int minute = 0; minute < 3; minute++) {
      // Padded as GNU tar pads, but for the second.
      byte[] tar = Volumes.tar(Map.of("v" + minute, volume(minute)));
      byte[] padded =
          Arrays.copyOf(tar, minute == 1 ? tar.length : (tar.length / 10240 + 1) * 10240);
      tars.add(gzipped ? Volumes.gzip(padded) : padded);
    }
    TestFiles.write(archive.resolve(gzipped ? "all.tgz" : "all.tar"), Volumes.join(tars));
    classify().expect(0);
    assertThat(statuses()).containsExactly("v0 ok", "v1 ok", "v2 ok");
  }

  @Test
  void whatFollowsATarAndIsNoTarIsNamed() throws Exception {
    TestFiles.write(
        archive.resolve("all.tar"),
        Volumes.join(List.of(Volumes.tar(Map.of("v0", volume(0))), volume(1))));
    classify().expect(3);
    assertThat(statuses()).containsExactly("all.tar failed", "v0 ok");
  }

  @Test
  void aZipThatFollowsAnotherIsNamed() throws Exception {
    TestFiles.write(
        archive.resolve("all.zip"),
        Volumes.join(
            List.of(
                Zips.deflated(Map.of("v0", volume(0))), Zips.deflated(Map.of("v1", volume(1))))));
    classify().expect(3);
    assertThat(statuses()).containsExactly("all.zip failed", "v0 ok");
  }
}
