package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ResumeTest extends StoreCase {
  @Test
  void aRerunReadsNoVolumeAndRewritesNoFile() throws Exception {
    Volumes.archive(archive, 4, "SIMA");
    TestFiles.write(
        archive.resolve("order.tar"),
        Volumes.tar(Map.of("v", Volumes.of("SIMB", "2020-01-01T00:00:00Z").toLevel2())));
    Files.writeString(archive.resolve("README"), "text");
    classify().expect(0);
    Map<Path, String> written = TestFiles.identities(store);
    spoilArchive();

    assertThat(classify().expect(0).out()).contains("Read 0 volumes", "5 already done", "5 ok");
    assertThat(TestFiles.identities(store)).isEqualTo(written);
  }

  @Test
  void aLateFileJoinsItsHourWithoutTheOthersBeingRead() throws Exception {
    Volumes.archive(archive, 3, "SIMA");
    classify().expect(0);
    Path late = Volumes.of("SIMA", "2021-05-31T22:10:00Z").writeTo(archive);
    Cli.run("classify", archive, "--output", folder.resolve("clean")).expect(0);
    byte[] content = Files.readAllBytes(late);
    FileTime time = Files.getLastModifiedTime(late);
    spoilArchive();
    Files.setLastModifiedTime(Files.write(late, content), time);

    assertThat(classify("--dry-run").expect(0).out())
        .containsPattern("volumes +4 ")
        .containsPattern("already done +3 ")
        .containsPattern("to do +1 ");
    assertThat(classify().expect(0).out()).contains("Read 1 volume ");
    assertThat(DuckDb.contents(store)).isEqualTo(DuckDb.contents(folder.resolve("clean")));
  }

  @Test
  void aChangedFileReplacesItsRowsWhereverTheyWere() throws Exception {
    Volumes.archive(archive, 3, "SIMA");
    List<Path> files = TestFiles.below(archive);
    Path downloading = TestFiles.write(archive.resolve("download"), new byte[0]);
    classify().expect(0);

    Files.write(
        files.get(0), Volumes.join(Volumes.chunks(Files.readAllBytes(files.get(0))).subList(0, 2)));
    Files.write(files.get(1), Volumes.of("SIMB", "2020-01-01T00:00:00Z").toLevel2());
    Files.writeString(files.get(2), "garbage");
    Files.write(downloading, Volumes.of("SIMC", "2020-01-01T00:00:00Z").toLevel2());
    classify().expect(3);

    assertThat(query("SELECT site, status FROM {volumes} ORDER BY ALL"))
        .containsExactly("SIMA,failed", "SIMA,partial", "SIMB,ok", "SIMC,ok");
    assertSameAsACleanRun();
  }

  @Test
  void aNarrowerRunRemovesNothing() throws Exception {
    Volumes.archive(archive, 4, "SIMA", "SIMB");
    classify("--to", "2021-05-31T22:20").expect(0);
    classify("--from", "2021-05-31T22:40").expect(0);
    classify("--sites", "SIMA", "--from", "2021-05-31T22:20", "--to", "2021-05-31T22:20").expect(0);
    assertSameAsACleanRun();
  }

  @Test
  void aVolumeThatFailedForAPassingReasonIsTriedAgain() throws Exception {
    Volumes.archive(archive, 1, "SIMA");
    Path elsewhere = folder.resolve("unmounted");
    Files.createSymbolicLink(archive.resolve("SIMA20210531_221000_V06"), elsewhere);
    classify().expect(3);
    assertThat(query("SELECT status, will_retry FROM {volumes} ORDER BY 1"))
        .containsExactly("failed,true", "ok,false");

    Files.write(elsewhere, Volumes.of("SIMA", "2021-05-31T22:10:00Z").toLevel2());
    classify().expect(0);
    assertSameAsACleanRun();
  }

  @Test
  void anEditedTemperatureFileRedoesTheVolumesThatItChanges() throws Exception {
    Volumes.archive(archive, 1, "SIMA", "SIMB");
    String table =
        "site,time,freezing_level_m,minus20_level_m\nSIMA,2021-05-31T22:00Z,4000,7000\nSIMB,2021-05-31T22:00Z,%d,7000\n";
    Path levels = Files.writeString(folder.resolve("levels.csv"), table.formatted(4000));
    classify("--freezing-level", levels).expect(0);
    Files.writeString(levels, table.formatted(500));
    assertThat(classify("--freezing-level", levels).expect(0).out()).contains("Read 1 volume ");
    assertSameAsACleanRun("--freezing-level", levels);
  }

  @Test
  void otherSettingsAreRefusedUnlessOverwriting() throws Exception {
    Volumes.archive(archive, 2, "SIMA");
    classify("--freezing-level", "4km").expect(0);
    classify("--freezing-level", "4000m").expect(0);
    Path notes = Files.writeString(store.resolve("gates/site=SIMA/notes.txt"), "mine");

    assertThat(
            classify("--scheme", "cao2005-sum", "--max-elevation", "1", "--freezing-level", "4km")
                .expect(1)
                .err())
        .contains(
            "--scheme: the store has cao2005-screened",
            "this run has cao2005-sum",
            "--max-elevation: the store has none",
            "--overwrite")
        .doesNotContain("--freezing-level");
    classify("--scheme", "cao2005-sum", "--to", "2021-05-31T22:00", "--overwrite").expect(0);

    assertThat(notes).hasContent("mine");
    assertThat(query("SELECT count(DISTINCT volume_time) FROM {gates}")).containsExactly("1");
  }

  @Test
  void aStoreOfANewerFormatIsRefused() throws Exception {
    Volumes.archive(archive, 1, "SIMA");
    Files.writeString(
        Files.createDirectories(store).resolve("_hailmark.json"),
        "{\"formatVersion\":2,\"settings\":[]}");
    for (Cli run :
        List.of(
            classify(),
            classify("--overwrite"),
            Cli.run("sql", store, "SELECT 1"),
            Cli.run("status", store))) {
      assertThat(run.expect(1).err()).contains("format version 2", "newer hailmark");
    }
  }

  @Test
  void aDryRunWritesNothing() throws Exception {
    Volumes.archive(archive, 2, "SIMA");
    assertThat(classify("--dry-run").expect(0).out()).containsPattern("to do +2 \\(\\d");
    assertThat(store).doesNotExist();
  }

  @Test
  void jobsThatShareAStoreEndWithTheRowsOfOne() throws Exception {
    Volumes.archive(archive, 6, "SIMA", "SIMB");
    List<CompletableFuture<Cli>> jobs =
        List.of(
                List.of("--sites", "SIMB"),
                List.of("--sites", "SIMA", "--to", "2021-05-31T23:00"),
                List.of("--sites", "SIMA", "--from", "2021-05-31T22:20"))
            .stream()
            .map(
                selection ->
                    CompletableFuture.supplyAsync(
                        () -> classify(selection), work -> new Thread(work).start()))
            .toList();
    jobs.forEach(job -> job.join().expect(0));
    // Each job catalogues only what it selected, and the last one to save wins.
    classify().expect(0);
    assertSameAsACleanRun();
  }
}
