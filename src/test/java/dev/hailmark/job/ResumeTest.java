package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSpark;
import dev.hailmark.TestFiles;
import dev.hailmark.Tool;
import dev.hailmark.Volumes;
import dev.hailmark.WatchedFileSystem;
import dev.hailmark.format.WrittenFormats;
import java.io.FileNotFoundException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsSpark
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
  void whatAStoppedTwinStagedCountsForNothingAndGoesWithTheNextRun() throws Exception {
    Volumes.archive(archive, 2, "SIMA");
    classify().expect(0);
    String day = "/site=SIMA/date=2021-05-31/";
    Path commits = store.resolve("_commits" + day);
    Files.copy(store.resolve("volumes" + day + "day.parquet"), commits.resolve("1.volumes-twin"));
    Files.createFile(commits.resolve("1.writing"));

    Cli.run("check", store).expect(0);
    assertThat(Cli.sql(store, "SELECT count(*) FROM volumes")).containsExactly("2");
    assertThat(classify().expect(0).out()).contains("Read 0 volumes");
    assertSameAsACleanRun();
  }

  @Test
  void aLateFileJoinsItsDayWithoutTheOthersBeingRead() throws Exception {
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
  void aChangedFileAddsItsVolumeAndTakesNoneAway() throws Exception {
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
        .containsExactly(
            "SIMA,failed", "SIMA,ok", "SIMA,ok", "SIMA,ok", "SIMA,skipped", "SIMB,ok", "SIMC,ok");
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
        "{\"formatVersion\":99,\"settings\":[]}");
    for (Cli run :
        List.of(
            classify(),
            classify("--overwrite"),
            Cli.run("sql", store, "SELECT 1"),
            Cli.run("status", store))) {
      assertThat(run.expect(1).err()).contains("format version 99", "newer hailmark");
    }
  }

  @NeedsPrograms(Tool.PYTHON)
  @Test
  void aMovedOrCopiedArchiveLeavesNothingToDo() throws Exception {
    Volumes.archive(archive, 2, "SIMA");
    Files.writeString(archive.resolve("index.html"), "<html>");
    TestFiles.write(
        archive.resolve("order.tar"),
        Volumes.tar(Map.of("copy", Volumes.of("SIMA", "2021-05-31T22:00:00Z").toLevel2())));
    FileUtils.copyDirectory(
        WrittenFormats.path("same/odim-file-per-sweep").toFile(),
        archive.resolve("pieces").toFile());
    classify().expect(0);
    Map<String, String> before = DuckDb.contents(store);

    Path copy = folder.resolve("copy");
    FileUtils.copyDirectory(archive.toFile(), copy.toFile(), false);
    Files.move(copy.resolve("2021/05/31/SIMA/SIMA20210531_222000_V06"), copy.resolve("renamed"));
    for (Path elsewhere : List.of(Files.move(archive, folder.resolve("moved")), copy)) {
      assertThat(Cli.run("classify", elsewhere, "--output", store).expect(0).out())
          .contains("Read 0 volumes", "2 ok");
      assertThat(DuckDb.contents(store)).isEqualTo(before);
    }
  }

  @Test
  void aCutOffFileThatIsWholeInItsNewPlaceReplacesItsRows() throws Exception {
    byte[] volume = Volumes.of("SIMA", "2021-05-31T22:00:00Z").toLevel2();
    TestFiles.write(archive.resolve("v"), Volumes.join(Volumes.chunks(volume).subList(0, 3)));
    classify().expect(0);

    archive = TestFiles.write(folder.resolve("again/v"), volume).getParent();
    classify().expect(0);
    assertSameAsACleanRun();
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "temperature", "redo"})
  void goodRowsStayUntilTheirReplacementIsCommitted(String whatChanges) throws Exception {
    Path file =
        TestFiles.write(
            archive.resolve("nameless"), Volumes.of("SIMA", "2021-05-31T22:00:00Z").toLevel2());
    String table = "site,time,freezing_level_m\nSIMA,2021-05-31T22:00Z,%d\n";
    Path levels = Files.writeString(folder.resolve("levels.csv"), table.formatted(4000));
    List<Object> command =
        List.of(
            "classify",
            WatchedFileSystem.uri(archive),
            "--output",
            store,
            "--freezing-level",
            levels,
            WatchedFileSystem.OPTIONS,
            whatChanges.equals("redo") ? "--redo" : List.of());
    Cli.run(command).expect(0);
    Map<String, String> before = DuckDb.contents(store);
    if (whatChanges.equals("file")) {
      Files.setLastModifiedTime(file, FileTime.from(Instant.parse("2024-01-01T00:00:00Z")));
    } else if (whatChanges.equals("temperature")) {
      Files.writeString(levels, table.formatted(500));
    }

    Cli faulty =
        WatchedFileSystem.watching(
            (operation, path) -> {
              if (path.endsWith("nameless")) {
                throw new FileNotFoundException("The disk is not mounted");
              }
            },
            () -> Cli.run(command));
    assertThat(faulty.expect(3).out()).contains("1 failed", "not mounted");
    assertThat(DuckDb.contents(store)).isEqualTo(before);

    assertThat(Cli.run(command).expect(0).out()).contains("Read 1 volume ", "1 ok");
    assertThat(statuses()).containsExactly("nameless ok");
  }

  @Test
  void anotherSpellingOfTheSameFilesIsNoOtherSetting() throws Exception {
    Volumes.archive(archive, 1, "SIMA");
    Path levels =
        TestFiles.write(
                folder.resolve("era/levels.csv"),
                "site,time,freezing_level_m\nSIMA,2021-05-31T22:00Z,4000\n"
                    .getBytes(StandardCharsets.UTF_8))
            .getParent();
    Path scheme =
        Files.copy(Path.of("conf/schemes/park2009.scheme"), folder.resolve("mine.scheme"));
    classify("--freezing-level", levels, "--scheme", scheme).expect(0);

    for (String spelling :
        List.of(
            levels + "/",
            "file://" + levels,
            Files.createSymbolicLink(folder.resolve("link"), levels).toString())) {
      assertThat(
              classify("--freezing-level", spelling, "--scheme", folder + "/./mine.scheme")
                  .expect(0)
                  .out())
          .contains("Read 0 volumes");
    }
    assertThat(classify("--freezing-level", "4km", "--scheme", scheme).expect(1).err())
        .contains("other settings");
  }

  @Test
  void redoReadsTheSelectionAgainAndKeepsTheRest() throws Exception {
    Volumes.archive(archive, 4, "SIMA", "SIMB");
    classify().expect(0);
    Map<Path, String> other = TestFiles.identities(store.resolve("gates/site=SIMB"));

    assertThat(classify("--redo", "--sites", "SIMA", "--to", "2021-05-31T22:20").expect(0).out())
        .contains("Read 2 volumes");
    assertThat(TestFiles.identities(store.resolve("gates/site=SIMB"))).isEqualTo(other);
    assertSameAsACleanRun();
  }

  @Test
  void overwriteFirstSaysWhatItDeletes() throws Exception {
    Volumes.archive(archive, 7, "SIMA");
    classify("--gates", "none").expect(0);

    assertThat(classify("--overwrite", "--to", "2021-05-31T22:00").expect(0).err())
        .contains("--overwrite deletes all of " + store, "SIMA: 2 days, 2021-05-31 to 2021-06-01");
    assertSameAsACleanRun("--to", "2021-05-31T22:00");
  }

  @Test
  void aRunThatIsStoppedBeforeItsFirstCommitKeepsTheHeadersThatItRead() throws Exception {
    Volumes.archive(archive, 2, "SIMA");
    List<Object> command =
        List.of(
            "classify",
            WatchedFileSystem.uri(archive),
            "--output",
            WatchedFileSystem.uri(store),
            WatchedFileSystem.OPTIONS);
    WatchedFileSystem.watching(
        (operation, path) -> {
          if (operation.equals("write") && path.contains("/_commits/")) {
            throw new AccessDeniedException(path);
          }
        },
        () -> Cli.run(command).expect(1));

    AtomicInteger openings = new AtomicInteger();
    WatchedFileSystem.watching(
        (operation, path) ->
            openings.addAndGet(operation.equals("open") && path.endsWith("_V06") ? 1 : 0),
        () -> Cli.run(command).expect(0));
    assertThat(openings).hasValue(2);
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

    assertSameAsACleanRun();
  }
}
