package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.S3Server;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.climate.KnownWeather;
import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.HailDefinition.HailBy;
import dev.hailmark.events.SwathCell;
import dev.hailmark.format.Formats;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.pipeline.ClassifiedVolume;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.RecipeOptions;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.product.MeshFit;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Omission;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Volume;
import dev.hailmark.simulate.DemoVolumes;
import dev.hailmark.simulate.Echo;
import dev.hailmark.simulate.Insects;
import dev.hailmark.simulate.Scan;
import dev.hailmark.simulate.SimulatedVolume;
import dev.hailmark.simulate.Weather;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.terrain.Landscapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --sweeps storms} against {@code all}. */
class StormSweepsTest {
  private static final Site SITE = new Site("SIMA", 35.25, -97.5, 400);
  private static final Instant TIME = Instant.parse("2021-05-31T22:00:00Z");

  @TempDir Path folder;

  private String terrain = "none";

  private Recipe recipe(String sweeps) throws IOException {
    return Recipe.load(
        new RecipeOptions(Map.of("sweeps", sweeps, "freezing-level", "3500m", "terrain", terrain)),
        new LocalFiles());
  }

  private ClassifiedVolume classify(byte[] file, String sweeps) throws Exception {
    Recipe recipe = recipe(sweeps);
    Volume volume =
        VolumePipeline.decode(
            List.of(ByteSource.of("volume", file)),
            recipe.reading(),
            recipe.cutoff(new LocalFiles()));
    return VolumePipeline.of(
            new VolumeId(volume.site().id(), volume.time()), volume, recipe, new LocalFiles())
        .run(sweep -> {});
  }

  /**
   * Returns what was read under {@code storms}. An unseen column has no index, only a least size.
   */
  private ClassifiedVolume assertSameHailAndRain(byte[] file) throws Exception {
    ClassifiedVolume storms = classify(file, "storms");
    VolumeProducts.Surface all = classify(file, "all").products().surface();
    assertThat(storms.products().surface().footprint()).isEqualTo(all.footprint());
    assertThat(hailAndRain(storms.products().surface())).isEqualTo(hailAndRain(all));
    for (HailBy by : HailBy.values()) {
      assertThat(hail(storms.products().surface(), by)).isEqualTo(hail(all, by));
    }
    return storms;
  }

  /** With so low a threshold that any MESH would show. */
  private static List<SwathCell> hail(VolumeProducts.Surface surface, HailBy by) {
    return new HailDefinition(by, MeshFit.P95, 1, 64)
        .hailOf(0, surface.cells().stream().map(KnownWeather::evidence).toList(), 230);
  }

  private static List<List<Object>> hailAndRain(VolumeProducts.Surface surface) {
    return surface.cells().stream()
        .map(
            cell ->
                Arrays.<Object>asList(
                    cell.row(),
                    cell.column(),
                    cell.className(),
                    cell.hailAreaKm2(),
                    cell.hailSize(),
                    cell.meshAtLeastMm(),
                    cell.meshMm() > 0 ? cell.meshMm() : 0,
                    cell.rainRateMmH()))
        .toList();
  }

  private static byte[] simulated(Weather... weather) throws IOException {
    return new SimulatedVolume(SITE, TIME, Scan.STORM, List.of(weather)).toLevel2();
  }

  @NeedsSamples
  @Test
  void everyRealVolumeGivesTheSameHailAndRain() throws Exception {
    Map<Volume.Extent, Integer> extents = new EnumMap<>(Volume.Extent.class);
    for (Path file : TestFiles.below(Samples.shared("data/nexrad"))) {
      if (file.getFileName().toString().contains("_V06")) {
        extents.merge(
            assertSameHailAndRain(Files.readAllBytes(file)).volume().extent(), 1, Integer::sum);
      }
    }
    assertThat(extents)
        .containsEntry(Volume.Extent.LOWEST_ALONE, 5)
        .containsKey(Volume.Extent.WHOLE);
  }

  /** The demo scans calm weather with one sweep, which would leave nothing to pass over. */
  @Test
  void theDemosWeatherGivesTheSameHailAndRain() throws Exception {
    List<String> read = new ArrayList<>();
    for (SimulatedVolume demo : DemoVolumes.ofEveryKind()) {
      byte[] file =
          new SimulatedVolume(demo.site(), demo.time(), Scan.STORM, demo.weather()).toLevel2();
      read.add(
          demo.weather().stream()
                  .map(kind -> kind.getClass().getSimpleName())
                  .findFirst()
                  .orElse("Nothing")
              + " "
              + assertSameHailAndRain(file).volume().extent());
    }
    assertThat(read)
        .containsExactlyInAnyOrder(
            "Nothing LOWEST_ALONE",
            "Insects LOWEST_ALONE",
            "Stratiform WHOLE",
            "Storm WHOLE",
            "Storm WHOLE");
  }

  @Test
  void aStormBehindARidgeIsSeenWithTerrainAlone() throws Exception {
    // 50 km east, the lowest beam is 1 km up and the next 2.1 km. The ridge hides the first.
    Weather aboveTheShadow =
        (site, time) ->
            Optional.of(
                new Weather.EchoPatch(
                    50_000,
                    0,
                    4000,
                    (distanceM, heightM) ->
                        heightM > 1600 && heightM < 9000 ? new Echo(60, 0, 0.1, 0.97) : null));
    byte[] hidden = simulated(aboveTheShadow);
    assertThat(classify(hidden, "storms").volume().extent()).isEqualTo(Volume.Extent.LOWEST_ALONE);

    Landscapes.write(folder, 35, -98, Landscapes.ridge(-97.42, -97.41, 520));
    terrain = folder.toString();

    assertThat(assertSameHailAndRain(hidden).products().surface().cells())
        .anyMatch(cell -> cell.hailAreaKm2() > 0);
    assertThat(assertSameHailAndRain(simulated(new Insects(12_000))).volume().extent())
        .isEqualTo(Volume.Extent.LOWEST_ALONE);
  }

  @Test
  void aCoreAloftOverFaintRainIsSeen() throws Exception {
    Weather firstEcho =
        (site, time) ->
            Optional.of(
                new Weather.EchoPatch(
                    50_000,
                    0,
                    2500,
                    (distanceM, heightM) ->
                        heightM < 4000
                            ? new Echo(5, 1, 0, 0.98)
                            : heightM < 9000 ? new Echo(60, 0, 0.1, 0.97) : null));

    ClassifiedVolume read = assertSameHailAndRain(simulated(new Insects(12_000), firstEcho));

    assertThat(read.products().surface().cells()).anyMatch(cell -> cell.meshAtLeastMm() > 20);
  }

  @Test
  void aSmallStormOverTheRadarIsSeen() throws Exception {
    Weather overhead =
        (site, time) ->
            Optional.of(
                new Weather.EchoPatch(
                    0, 0, 3300, (distanceM, heightM) -> new Echo(58, 0.2, 1, 0.88)));

    assertThat(assertSameHailAndRain(simulated(overhead)).volume().extent())
        .isEqualTo(Volume.Extent.WHOLE);
  }

  @Test
  void aCalmVolumeIsTheSameHoweverItIsPacked() throws Exception {
    byte[] calm = simulated(new Insects(12_000));
    ClassifiedVolume stopped = assertSameHailAndRain(calm);
    Volume trimmed =
        recipe("storms")
            .cutoff(new LocalFiles())
            .trim(Formats.read(List.of(ByteSource.of("volume", calm)), ReadOptions.DEFAULTS));

    assertThat(stopped.volume()).isEqualTo(trimmed.withoutSweeps());
    assertThat(Omission.describeAll(trimmed.omissions()))
        .isEqualTo("6 sweeps unread, as the lowest shows no storm");
  }

  @Test
  void aDamagedLowestSweepVouchesForNothing() throws Exception {
    List<byte[]> chunks = Volumes.chunks(simulated(new Insects(12_000)));
    chunks.remove(2);

    ClassifiedVolume read = classify(Volumes.join(chunks), "storms");

    assertThat(read.dualPolSweeps()).isEqualTo(Scan.STORM.elevationsDeg().size());
    assertThat(read.volume().defects()).isNotEmpty();
  }

  @NeedsSamples
  @NeedsSpark
  @Test
  void clearAirIsFetchedOnlyToHalfOfItsFileAndTheStoreSaysWhatWasRead() throws Exception {
    Path calm = Samples.nexrad(Samples.INSECTS);
    Path snow = Samples.nexrad(Samples.SNOWSTORM);
    Path store = folder.resolve("store");
    try (S3Server s3 = S3Server.signed()) {
      String bucket = s3.bucket("storm-sweeps");
      s3.upload(calm.getParent(), bucket);
      s3.upload(snow.getParent(), bucket);

      Cli.run(
              "classify",
              bucket,
              "--output",
              store,
              "--sweeps",
              "storms",
              "--gates",
              "none",
              s3.options())
          .expect(0);

      assertThat(ranges(s3, calm))
          .containsExactly("bytes=0-4095", "bytes=0-" + (Files.size(calm) / 2 - 1));
      assertThat(ranges(s3, snow)).hasSize(3);
    }
    assertThat(
            DuckDb.query(
                "SELECT site || status || sweeps_read FROM "
                    + DuckDb.table(store, "volumes")
                    + " ORDER BY 1"))
        .containsExactly("KLOTokall", "KTLXoklowest");
    Cli byHeight = Cli.run("sql", store, "classes-by-height").expect(0);
    assertThat(byHeight.err()).contains("class frequencies are of storms alone");
    assertThat(byHeight.out()).contains("KLOT").doesNotContain("KTLX");
    Path climate = folder.resolve("climate");
    Cli.run("climatology", store, "--output", climate).expect(0);
    assertThat(climate.resolve("report.html"))
        .content()
        .contains("class frequencies are of storms alone");
    assertThat(Cli.run("sql", climate, "SELECT DISTINCT site FROM class_frequency").expect(0).out())
        .contains("KLOT")
        .doesNotContain("KTLX");
    assertThat(Cli.run("classify", calm, "--output", store, "--gates", "none").expect(1).err())
        .contains("--sweeps");
  }

  private static List<String> ranges(S3Server s3, Path volume) {
    return s3.front().requests().stream()
        .filter(request -> request.target().endsWith(volume.getFileName().toString()))
        .map(request -> request.header("Range"))
        .toList();
  }
}
