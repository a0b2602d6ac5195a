package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSpark;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import dev.hailmark.WatchedFileSystem;
import dev.hailmark.archive.Selection;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.DayFolder;
import dev.hailmark.store.DayReader;
import dev.hailmark.store.DaysOfSite;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.store.parquet.TableScan;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;

/**
 * The store is copied before each write, rename and delete of a job, which is what a kill there
 * would leave. Its file system, like gs and abfs, cannot rename a file onto another.
 */
@NeedsSpark
class StopAtEveryStepTest extends StoreCase {
  private static final List<String> SETTINGS =
      List.of("--gates", "hail", "--freezing-level", "4km");

  @Test
  void classify() throws Exception {
    Volumes.of("SIMA", "2021-05-31T22:00:00Z").writeTo(archive);
    TestFiles.write(
        archive.resolve("late.tgz"),
        Volumes.gzip(
            Volumes.tar(Map.of("v", Volumes.of("SIMA", "2021-05-31T22:20:00Z").toLevel2()))));

    stopEverywhere(
        target -> List.of("classify", archive, "--output", target, SETTINGS), Set.of(0, 2), 20);
  }

  @Test
  void redo() throws Exception {
    Volumes.archive(archive, 2, "SIMA");
    classify(SETTINGS).expect(0);

    stopEverywhere(
        target ->
            List.of(
                "classify",
                archive,
                "--output",
                target,
                SETTINGS,
                "--redo",
                "--to",
                "2021-05-31T22:00"),
        Set.of(2),
        20);
  }

  @Test
  void upgrade() throws Exception {
    FileUtils.copyDirectory(ReleasedStoresTest.SEVERAL_DAYS.toFile(), store.toFile());

    stopEverywhere(target -> List.of("upgrade", target), Set.of(4), 60);
  }

  private void stopEverywhere(
      Function<Object, List<Object>> command, Set<Integer> volumesSeen, int leastStops)
      throws Exception {
    Files.createDirectories(store);
    Map<List<String>, Path> stops = new LinkedHashMap<>();
    WatchedFileSystem.watching(
        (operation, path) -> {
          // Stops that leave the same files are one case. A killed job's claim lapses.
          List<String> files =
              operation.matches("write|rename|delete")
                  ? TestFiles.names(store).stream()
                      .filter(name -> !name.startsWith("_jobs"))
                      .toList()
                  : null;
          if (files != null) {
            List<String> state =
                Stream.concat(
                        files.stream(),
                        Stream.of(
                            files.contains(Store.MANIFEST_NAME)
                                ? Files.readString(store.resolve(Store.MANIFEST_NAME))
                                : ""))
                    .toList();
            if (!stops.containsKey(state)) {
              Path copy = Files.createDirectory(folder.resolve("stop-" + stops.size()));
              FileUtils.copyDirectory(
                  store.toFile(), copy.toFile(), file -> !file.getName().equals("_jobs"));
              stops.put(state, copy);
            }
          }
        },
        () ->
            Cli.run(command.apply(WatchedFileSystem.uri(store)), WatchedFileSystem.OPTIONS)
                .expect(0));
    Map<String, String> clean = DuckDb.contents(store);

    assertThat(stops).hasSizeGreaterThan(leastStops);
    for (Path stopped : stops.values()) {
      String where = TestFiles.names(stopped).toString();
      assertThat(volumesSeen).as(where).contains(volumesInEveryTable(stopped));
      Cli.run(command.apply(stopped)).expect(0);
      assertThat(DuckDb.contents(stopped)).as(where).isEqualTo(clean);
      assertThat(
              TestFiles.namesInStore(stopped).stream()
                  .filter(name -> !name.matches("(classes/)?\\..*\\.tmp")))
          .as(where)
          .containsExactlyElementsOf(TestFiles.namesInStore(store));
    }
  }

  /** As our readers see them; other readers must see no row twice. */
  private static int volumesInEveryTable(Path folder) throws Exception {
    Store stopped = new Store(new Storage(Configuration::new), Uris.normalise(folder.toString()));
    Set<Set<Object>> seen = new HashSet<>();
    for (Table table : DayFolder.TABLES) {
      Set<Object> times = new HashSet<>();
      for (DaysOfSite site :
          DaysOfSite.find(stopped, DayFolder.TABLES, Selection.ALL.onlySites(List.of("SIMA")))) {
        for (SiteDay day : site.list()) {
          for (ByteSource file : DayReader.files(stopped, day, table, DayFolder.TABLES)) {
            TableScan.rows(file, table, null)
                .forEach(row -> times.add(row[table == Table.VOLUMES ? 1 : 0]));
          }
        }
      }
      if (!table.isOfProfiles()
          || Manifest.find(stopped).filter(Manifest::mayLackProfiles).isEmpty()) {
        seen.add(times);
      }
    }
    assertThat(seen).hasSize(1);
    if (TestFiles.names(folder).stream().anyMatch(name -> name.matches("cells/.*parquet"))) {
      assertThat(
              DuckDb.query(
                  "SELECT count(*) - count(DISTINCT (volume_time, lat, lon)) FROM "
                      + DuckDb.table(folder, "cells")))
          .containsExactly("0");
    }
    return seen.iterator().next().size();
  }
}
