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
import dev.hailmark.store.VolumeRow;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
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

  private DayWriter writer(double zdrOffsetDb, Duration interval) throws IOException {
    return DayWriter.of(
        StoredDay.read(store, work.day()),
        work,
        new StoredDay.StoreRun(
            "job",
            false,
            (site, time) -> {
              TemperatureHeights heights = Atmosphere.estimate(site, time);
              return new VolumeRow.Conditions(
                  heights.freezingM(), heights.minus20M(), heights.source(), zdrOffsetDb, null);
            }),
        recipe.scheme().classes(),
        interval,
        () -> {});
  }

  private DayWriter classify(DayWriter writer) throws IOException {
    for (DuplicateResolver volume : writer.toRead()) {
      VolumeFiles files = volume.first();
      Volume decoded = new VolumeReader(store.storage(), recipe.reading()).read(files).volume();
      ClassifiedVolume classified =
          VolumePipeline.of(files.id(), decoded, recipe, new LocalFiles()).run(sweep -> {});
      writer.add(
          new VolumeResult(volume, Map.of(), new VolumeResult.Storable(files, classified, null)));
    }
    return writer;
  }

  @Test
  void aDayThatIsKilledMidwayGoesOnFromItsLastCheckpoint() throws Exception {
    classify(writer(0, Duration.ZERO));

    assertThat(writer(0.5, Duration.ZERO).toRead()).as("under other conditions").hasSize(3);
    DayWriter resumed = writer(0, Duration.ZERO);
    assertThat(resumed.toRead()).hasSize(1);
    assertThat(classify(resumed).commit().orElseThrow().rows()).hasSize(3);
    assertThat(
            DuckDb.query(
                "SELECT minute(volume_time) FROM "
                    + DuckDb.table(folder.resolve("store"), "cells")))
        .containsOnly("0", "20", "40")
        .isSorted();
  }

  @Test
  void ofTwoWritersThatPlannedAlikeOneCommits() throws Exception {
    DayWriter first = classify(writer(0, Duration.ofDays(1)));
    DayWriter second = classify(writer(0, Duration.ofDays(1)));

    assertThat(first.commit()).isPresent();
    Map<Path, String> committed = TestFiles.identities(folder.resolve("store"));
    assertThat(second.commit()).isEmpty();
    assertThat(TestFiles.identities(folder.resolve("store"))).isEqualTo(committed);
  }
}
