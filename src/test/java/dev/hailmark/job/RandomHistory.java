package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import dev.hailmark.Cli;
import dev.hailmark.SweepFiles.MadeUpSweep;
import dev.hailmark.TestFiles;
import dev.hailmark.WatchedFileSystem;
import dev.hailmark.archive.Selection;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.DayFolder;
import dev.hailmark.store.DayReader;
import dev.hailmark.store.DaysOfSite;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.store.parquet.TableColumn;
import dev.hailmark.store.parquet.TableScan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;

/**
 * One seeded life of a {@link MadeUpArchive} and its store. After every run it checks that no sweep
 * was lost and that what could be stored was.
 */
final class RandomHistory {
  private static final int STEPS = 14;
  private static final List<String> SETTINGS = List.of("--gates", "all", "--freezing-level", "4km");

  private final Random random;
  private final Path folder;
  private final Path store;
  private final MadeUpArchive archive;
  private final List<String> story = new ArrayList<>();

  /** The sweeps of each stored volume. */
  private Map<Instant, Set<MadeUpSweep>> stored = Map.of();

  RandomHistory(int seed, Path folder) {
    this.folder = folder;
    random = new Random(new SplittableRandom(seed).nextLong());
    store = folder.resolve("store");
    List<MadeUpArchive.Layout> layouts = List.of(MadeUpArchive.Layout.values());
    archive = new MadeUpArchive(layouts.get(seed % layouts.size()), folder, random);
  }

  void run() throws Exception {
    Files.createDirectories(store);
    story.add(archive.arrive());
    for (int step = 0; step < STEPS; step++) {
      switch (random.nextInt(14)) {
        case 0, 1, 2 -> story.add(archive.arrive());
        case 3 -> story.add(archive.move());
        case 4 -> story.add(archive.delete(archive.ofOneCycleEach(stored.values())));
        case 5 -> story.add(archive.spoil(archive.ofOneCycleEach(stored.values())));
        case 6 -> story.add(archive.touch());
        case 7 -> story.add(archive.restore());
        case 8 -> classifyAll();
        case 9, 10 -> classifyBatch();
        case 11 -> classifySelection();
        default -> kill();
      }
    }
    // Alone, the last sweep of a cycle and the first of the next look like a scan from the top
    // down.
    for (int more = 0;
        more < 3 && archive.isInOrder() && archive.soundSweeps().size() < 3;
        more++) {
      story.add(archive.arrive());
    }
    classifyAll();
    Map<Path, String> written = TestFiles.identities(store);
    classifyAll();
    assertThat(TestFiles.identities(store)).as(told("a rerun writes nothing")).isEqualTo(written);
    assertSameAsACleanRun();
  }

  private void classifyAll() throws Exception {
    story.add("all");
    classify(List.of(archive.root()), archive.soundSweeps());
    for (Set<MadeUpSweep> volume : stored.values()) {
      assertThat(stored.values().stream().filter(other -> !Collections.disjoint(volume, other)))
          .as(told("no sweep is stored twice"))
          .hasSize(1);
    }
  }

  private void classifyBatch() throws Exception {
    Map<Path, List<MadeUpSweep>> batch = archive.batch();
    if (!batch.isEmpty()) {
      story.add("batch " + batch.keySet().stream().map(Path::getFileName).toList());
      classify(
          List.copyOf(batch.keySet()),
          batch.values().stream().flatMap(List::stream).collect(Collectors.toSet()));
    }
  }

  private void classifySelection() throws Exception {
    List<MadeUpSweep> cycle = archive.cycles().get(random.nextInt(archive.cycles().size()));
    Instant from = cycle.get(0).start();
    List<Object> selection =
        random.nextBoolean()
            ? List.of("--from", from)
            : List.of("--from", from, "--to", Iterables.getLast(cycle).start());
    story.add("select " + selection);
    classify(
        List.of(archive.root(), selection),
        Sets.intersection(archive.soundSweeps(), Set.copyOf(cycle)));
  }

  /** The store is copied before a random write, which is what a kill there would leave. */
  private void kill() throws Exception {
    int moment = random.nextInt(40);
    story.add("kill at " + moment);
    Path left = folder.resolve("killed");
    AtomicInteger writes = new AtomicInteger();
    WatchedFileSystem.watching(
        (operation, path) -> {
          if (operation.matches("write|rename|delete") && writes.getAndIncrement() == moment) {
            FileUtils.copyDirectory(
                store.toFile(), left.toFile(), file -> !file.getName().equals("_jobs"));
          }
        },
        () ->
            Cli.run(
                "classify",
                archive.root(),
                "--output",
                WatchedFileSystem.uri(store),
                SETTINGS,
                WatchedFileSystem.OPTIONS));
    if (Files.exists(left)) {
      FileUtils.deleteDirectory(store.toFile());
      Files.move(left, store);
    }
    look();
  }

  /**
   * A volume must gain the listed sweeps, unless it would lose others, or the run sees too few
   * files to tell cycles apart.
   */
  private void classify(List<?> inputs, Set<MadeUpSweep> listed) throws Exception {
    Set<MadeUpSweep> before = storedSweeps();
    boolean wasMixed = !before.equals(archive.ofOneCycleEach(stored.values()));
    Cli run = Cli.run("classify", inputs, "--output", store, SETTINGS);
    assertThat(run.status() != 1 || run.err().contains("nothing to classify"))
        .as(told(run.err()))
        .isTrue();
    assertThat(run.out()).as(told("no fault of ours")).doesNotContain("A fault in hailmark");
    look();
    boolean listsAll = inputs.equals(List.of(archive.root()));
    boolean isClear =
        listsAll ? !wasMixed || listed.containsAll(before) : !wasMixed && !archive.isInOrder();
    for (List<MadeUpSweep> cycle : archive.cycles()) {
      Set<MadeUpSweep> given = Sets.intersection(listed, Set.copyOf(cycle));
      if (given.containsAll(Sets.intersection(before, Set.copyOf(cycle))) && isClear) {
        assertThat(storedSweeps())
            .as(told("what is listed is stored: " + run.out()))
            .containsAll(given);
      }
    }
  }

  /** A volume that joins two cycles is not sound, and may be dropped. */
  private void look() throws IOException {
    Set<MadeUpSweep> before = archive.ofOneCycleEach(stored.values());
    stored = new TreeMap<>();
    for (Map<String, Object> gate : rows(store, Table.GATES)) {
      stored
          .computeIfAbsent((Instant) gate.get("volume_time"), time -> new HashSet<>())
          .add(archive.sweepOf(((Number) gate.get("zh")).floatValue()));
    }
    assertThat(storedSweeps()).as(told("no sweep is lost")).containsAll(before);
  }

  /** As committed. Other readers lag where a job was killed in a day of which no file is left. */
  private static List<Map<String, Object>> rows(Path folder, Table table) throws IOException {
    Store opened = new Store(new Storage(Configuration::new), Uris.normalise(folder.toString()));
    List<TableColumn> columns = table.fields();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (DaysOfSite site : DaysOfSite.find(opened, DayFolder.TABLES, Selection.ALL)) {
      for (SiteDay day : site.list()) {
        for (ByteSource file : DayReader.files(opened, day, table, DayFolder.TABLES)) {
          for (Object[] values : TableScan.rows(file, table, null)) {
            Map<String, Object> row = new HashMap<>();
            IntStream.range(0, values.length)
                .forEach(at -> row.put(columns.get(at).name(), values[at]));
            rows.add(row);
          }
        }
      }
    }
    return rows;
  }

  private void assertSameAsACleanRun() throws Exception {
    Path clean = folder.resolve("clean");
    if (stored.isEmpty()) {
      return;
    }
    Cli.run("classify", archive.writeOnly(storedSweeps()), "--output", clean, SETTINGS).expect(0);
    for (Table table : DayFolder.TABLES) {
      assertThat(comparable(store, table).equals(comparable(clean, table)))
          .as(told(table + " equals that of a clean run"))
          .isTrue();
    }
  }

  /**
   * Whether a volume lacks its low sweeps is judged by its neighbours, which a run may not have
   * had.
   */
  private List<Map<String, Object>> comparable(Path folder, Table table) throws IOException {
    List<Map<String, Object>> rows = rows(folder, table);
    Predicate<Map<String, Object>> lacksLowest =
        row ->
            stored.getOrDefault((Instant) row.get("volume_time"), Set.of()).stream()
                .allMatch(sweep -> sweep.angleDeg() > 1);
    if (table == Table.CELLS) {
      rows.removeIf(lacksLowest);
    } else if (table == Table.VOLUMES) {
      rows.removeIf(row -> row.get("method_version") == null);
      for (Map<String, Object> row : rows) {
        row.keySet().removeIf(name -> name.startsWith("source"));
        if (lacksLowest.test(row)) {
          row.keySet().retainAll(Set.of("volume_time", "dual_pol_sweeps", "measured_gates"));
        }
      }
    }
    return rows;
  }

  private Set<MadeUpSweep> storedSweeps() {
    return stored.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
  }

  private String told(String claim) {
    return (claim + "\n" + archive + "\n  " + String.join("\n  ", story) + "\n").replace("%", "%%");
  }
}
