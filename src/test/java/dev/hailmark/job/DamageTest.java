package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSpark;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A store that has lost something says so, and the same classify mends it. */
@NeedsSpark
class DamageTest extends StoreCase {
  private static final String DAY = "/site=SIMA/date=2021-05-31/";

  enum Harm {
    FLIPPED,
    CUT_OFF,
    LOST
  }

  @BeforeEach
  void classifyTwoDays() throws Exception {
    Volumes.of("SIMA", "2021-05-31T22:00:00Z").writeTo(archive);
    Volumes.of("SIMA", "2021-05-31T23:00:00Z").writeTo(archive);
    Volumes.of("SIMA", "2021-06-01T00:00:00Z").writeTo(archive);
    classify().expect(0);
  }

  static Stream<Arguments> harms() {
    return Stream.of(
            "gates" + DAY + "230000.parquet",
            "volumes" + DAY + "day.parquet",
            "class_counts" + DAY + "day.parquet",
            "cells" + DAY + "day.parquet",
            "classes/classes.parquet")
        .flatMap(file -> Stream.of(Harm.values()).map(harm -> Arguments.of(file, harm)));
  }

  /** As a disk does it: the file's time stays. */
  private static void harm(Path file, Harm harm) throws IOException {
    byte[] content = Files.readAllBytes(file);
    FileTime time = Files.getLastModifiedTime(file);
    content[40] ^= 1;
    Files.setLastModifiedTime(
        Files.write(file, Arrays.copyOf(content, content.length - (harm == Harm.CUT_OFF ? 9 : 0))),
        time);
    if (harm == Harm.LOST) {
      Files.delete(file);
    }
  }

  @ParameterizedTest
  @MethodSource("harms")
  void checkNamesItAndClassifyMendsIt(String name, Harm harm) throws Exception {
    Map<String, String> before = DuckDb.contents(store);
    List<String> names = TestFiles.namesInStore(store);
    Path file = store.resolve(name);
    harm(file, harm);

    if (harm != Harm.FLIPPED) {
      assertThat(
              Cli.run("sql", store, "SELECT count(*) FROM " + name.substring(0, name.indexOf('/')))
                  .expect(1)
                  .err())
          .contains(file.toString());
    }
    assertThat(Cli.run("check", store).expect(1).out()).contains(file + " ", "damage in 1 file");
    classify().expect(0);

    assertThat(DuckDb.contents(store)).isEqualTo(before);
    assertThat(TestFiles.namesInStore(store)).isEqualTo(names);
    assertThat(Cli.run("check", store).expect(0).out()).contains("every file is sound");
  }

  @Test
  void everyReaderStopsAtLostCellsAndClassifyNeedsNoCheck() throws Exception {
    Path cells = store.resolve("cells" + DAY + "day.parquet");
    Path reports =
        Files.writeString(
            folder.resolve("reports.csv"),
            "time,lat,lon,size_mm\n2021-05-31T22:00Z,35.377,-97.344,40\n");
    FileUtils.deleteDirectory(cells.getParent().toFile());

    for (Cli run :
        List.of(
            Cli.run("climatology", store, "--output", folder.resolve("climate")),
            Cli.run("status", store),
            Cli.run("verify", store, "--reports", reports))) {
      assertThat(run.expect(1).err()).contains(cells + " is missing");
    }
    assertThat(classify().expect(0).out()).contains("Read 2 volumes", "1 already done");
    assertSameAsACleanRun();
  }

  @Test
  void aFlippedBitInAPageIsNeverReadAsAValue() throws Exception {
    Path cells = store.resolve("cells" + DAY + "day.parquet");
    byte[] content = Files.readAllBytes(cells);
    int end =
        Integer.parseInt(
            DuckDb.query(
                    "SELECT least(dictionary_page_offset, data_page_offset) + total_compressed_size FROM parquet_metadata('"
                        + cells
                        + "') WHERE path_in_schema = 'max_zh'")
                .get(0));
    content[end - 5] ^= 1;
    Files.write(cells, content);

    assertThat(Cli.run("sql", store, "SELECT max(max_zh) FROM cells").expect(1).err())
        .contains(cells + " is damaged");
    classify().expect(0);
    assertSameAsACleanRun();
  }

  @Test
  void damageThatALateFileBringsToLightIsNotCopiedOn() throws Exception {
    harm(store.resolve("cells" + DAY + "day.parquet"), Harm.FLIPPED);
    Volumes.of("SIMA", "2021-05-31T21:00:00Z").writeTo(archive);

    classify().expect(0);
    assertSameAsACleanRun();
  }

  @ParameterizedTest
  @ValueSource(strings = {"volumes", "cells"})
  void aNarrowerRunLeavesTheOtherLostVolumesFailedAndNotDry(String table) throws Exception {
    Files.delete(store.resolve(table + DAY + "day.parquet"));

    classify("--to", "2021-05-31T22:00").expect(0);
    assertThat(query("SELECT status, will_retry FROM {volumes} ORDER BY volume_time"))
        .containsExactly("ok,false", "failed,true", "ok,false");
    classify().expect(0);
    assertSameAsACleanRun();
  }

  @Test
  void aLostCommitIsMadeAgainFromItsFiles() throws Exception {
    Map<String, String> before = DuckDb.contents(store);
    FileUtils.deleteDirectory(store.resolve("_commits").toFile());
    spoilArchive();

    assertThat(Cli.run("status", store).expect(1).err())
        .contains("_commits/site=SIMA", "is missing");
    assertThat(classify().expect(0).out()).contains("Read 0 volumes");
    assertThat(DuckDb.contents(store)).isEqualTo(before);
    Cli.run("check", store).expect(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"class_counts", "cells", "volumes"})
  void aLostFileTakesNoOtherRowsWithItWhenTheRadarFilesAreGone(String table) throws Exception {
    Map<String, String> before = DuckDb.contents(store);
    before.keySet().removeAll(List.of(table, "volumes"));
    Files.delete(store.resolve(table + DAY + "day.parquet"));
    Path gone = archive.resolve("2021/05/31/SIMA/SIMA20210531_230000_V06");
    Path away = Files.move(gone, folder.resolve("away"));

    assertThat(classify().expect(3).out()).contains("2 ok", "1 failed", "The store lost some");
    assertThat(DuckDb.contents(store)).containsAllEntriesOf(before);
    assertThat(classify().expect(3).out()).contains("0 new, 1 from earlier runs");
    assertThat(Cli.sql(store, "SELECT count(DISTINCT volume_time) FROM footprints"))
        .containsExactly("2");

    Files.move(away, gone);
    classify().expect(0);
    assertSameAsACleanRun();
  }

  @Test
  void aDayOfWhichOnlyGatesAreLeftIsNamedAndKeepsThem() throws Exception {
    String gates = DuckDb.contents(store).get("gates");
    for (String lost : List.of("volumes", "cells", "class_counts", "_commits")) {
      FileUtils.deleteDirectory(store.resolve(lost + DAY).toFile());
    }
    assertThat(Cli.run("check", store).expect(1).out())
        .contains("_commits" + DAY + "1.json is missing");
    classify("--to", "2021-05-31T22:00").expect(0);
    assertThat(DuckDb.contents(store)).containsEntry("gates", gates);
    classify().expect(0);
    assertSameAsACleanRun();
  }

  @Test
  void checkNamesEveryFileThatOtherReadersWouldCountTwice() throws Exception {
    List<String> strays =
        List.of(
            "cells" + DAY + "day (1).parquet",
            "gates" + DAY + "120000.parquet",
            "volumes/site=SIMA/date=2021-05-31 (1)/day.parquet",
            "class_counts/old.parquet",
            "classes/classes (1).parquet");
    for (String stray : strays) {
      TestFiles.write(
          store.resolve(stray), Files.readAllBytes(store.resolve("cells" + DAY + "day.parquet")));
    }
    assertThat(Cli.run("check", store).expect(1).out())
        .contains(strays)
        .contains("in 5 files", "move it away");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cells" + DAY + "day.parquet", "gates" + DAY + "230000.parquet"})
  void aCommitThatIsMadeAgainDoesNotVouchForAFlippedBit(String name) throws Exception {
    Path file = store.resolve(name);
    byte[] content = Files.readAllBytes(file);
    content[content.length / 3] ^= 1;
    Files.write(file, content);
    FileUtils.deleteDirectory(store.resolve("_commits" + DAY).toFile());
    classify().expect(0);
    assertSameAsACleanRun();
  }

  @Test
  void nothingIsWrittenAmongAStoresTables() throws Exception {
    Map<Path, String> before = TestFiles.identities(store);
    Path link = Files.createSymbolicLink(folder.resolve("link"), store.resolve("cells"));
    for (Cli run :
        List.of(
            Cli.run("swath", store, "--output", store.resolve("cells/storm")),
            Cli.run("swath", store, "--output", link.resolve("storm")),
            Cli.run("climatology", store, "--output", store.resolve("gates")),
            Cli.run("classify", archive, "--output", store.resolve("_commits/inner")),
            Cli.run(
                "tune", archive, "--labels", "x.csv", "--output", store.resolve("cells/x.scheme")),
            Cli.run("plot", "--memberships", "--output", store.resolve("volumes/x.png")))) {
      assertThat(run.expect(1).err()).contains("lies among the tables of the store");
    }
    assertThat(TestFiles.identities(store)).isEqualTo(before);
  }
}
