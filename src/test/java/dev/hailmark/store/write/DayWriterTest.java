package dev.hailmark.store.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.DuckDb;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import dev.hailmark.archive.ArchiveWalk;
import dev.hailmark.archive.Part;
import dev.hailmark.archive.PartIdentifier;
import dev.hailmark.archive.Selection;
import dev.hailmark.archive.VolumeAssembler;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.atmosphere.Atmosphere;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.pipeline.ClassifiedVolume;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.RecipeOptions;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.pipeline.VolumeReader;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.StoreCheck;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.store.parquet.gates.GateFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DayWriterTest {
  @TempDir Path folder;
  private Store store;
  private Recipe recipe;
  private DayWork work;

  @BeforeEach
  void listThreeVolumes() throws Exception {
    Storage storage = new Storage(Configuration::new);
    store = new Store(storage, Uris.normalise(folder.resolve("store").toString()));
    recipe = Recipe.load(new RecipeOptions(Map.of()), new LocalFiles());
    Path archive = Volumes.archive(folder.resolve("archive"), 3, "SIMA");
    List<Part> parts =
        PartIdentifier.parts(
            new ArchiveWalk(Selection.ALL)
                .all(List.of(archive.toString()), storage)
                .get(0)
                .files());
    List<VolumeFiles> volumes =
        new VolumeAssembler(Selection.ALL, storage)
            .assemble(
                new PartIdentifier(storage, ReadOptions.DEFAULTS)
                    .identifyAll(parts).stream().flatMap(List::stream).toList());
    work = DayWork.of(SiteDay.of(volumes.get(0).slot()), volumes);
  }

  private DayWriter writer(String job, boolean redo) throws IOException {
    StoredDay stored = StoredDay.read(store, work.day());
    StoredDay.ConditionsNow estimate =
        (site, time) -> {
          TemperatureHeights heights = Atmosphere.estimate(site, time);
          return new VolumeRow.Conditions(
              heights.freezingM(), heights.minus20M(), heights.source(), 0, null);
        };
    DayPlan plan = stored.plan(work, new StoredDay.StoreRun(job, redo, estimate));
    return new DayWriter(stored, plan, job, recipe.scheme().classes(), () -> {});
  }

  private DayWriter classify(DayWriter writer, int volumes) throws IOException {
    for (DuplicateResolver volume : writer.toRead().subList(0, volumes)) {
      VolumeFiles files = volume.first();
      Volume decoded = new VolumeReader(store.storage(), recipe.reading()).read(files).volume();
      ClassifiedVolume classified =
          VolumePipeline.of(files.id(), decoded, recipe, new LocalFiles()).run(sweep -> {});
      VolumeResult result =
          new VolumeResult(
              volume,
              Map.of(),
              new VolumeResult.Storable(files, classified, new GateFile(new byte[] {1}, 1)));
      writer.storeGates(result);
      writer.add(result);
    }
    return writer;
  }

  private void assertWhole() throws Exception {
    assertThat(
            DuckDb.query(
                "SELECT minute(volume_time) FROM "
                    + DuckDb.table(folder.resolve("store"), "cells")))
        .containsOnly("0", "20", "40")
        .isSorted();
    assertThat(TestFiles.below(folder.resolve("store/gates"))).hasSize(3);
    assertThat(StoreCheck.ofDay(store, work.day()).damage()).isEmpty();
  }

  @Test
  void aDayThatIsKilledMidwayGoesOnFromItsLastCommit() throws Exception {
    DayWriter killed = classify(writer("killed", false), 1);
    assertThat(killed.commit()).isTrue();
    assertThat(classify(killed, 1).commit()).isTrue();
    classify(killed, 1);

    DayWriter resumed = writer("resumed", false);
    assertThat(resumed.toRead()).hasSize(1);
    assertThat(classify(resumed, 1).commit()).isTrue();
    assertWhole();
  }

  @Test
  void aRepeatedTaskRedoesADayUnlessItsJobHasFinishedIt() throws Exception {
    classify(writer("first", false), 3).commit();
    DayWriter redoing = classify(writer("redo", true), 1);
    assertThat(redoing.commit()).isTrue();
    assertWhole();
    assertThat(writer("redo", true).toRead()).hasSize(3);
    assertThat(classify(redoing, 2).commit()).isTrue();
    assertWhole();
    assertThat(writer("redo", true).toRead()).isEmpty();
  }

  @Test
  void ofTwoWritersThatPlannedAlikeOneCommits() throws Exception {
    DayWriter first = classify(writer("job", false), 3);
    DayWriter second = classify(writer("job", false), 3);
    assertThat(first.commit()).isTrue();
    Map<Path, String> committed = TestFiles.identities(folder.resolve("store"));
    assertThat(second.commit()).isFalse();
    assertThat(TestFiles.identities(folder.resolve("store"))).isEqualTo(committed);
  }
}
