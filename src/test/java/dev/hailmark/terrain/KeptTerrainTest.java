package dev.hailmark.terrain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hailmark.TestFiles;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.storage.Uris;
import dev.hailmark.terrain.heights.GeoBox;
import dev.hailmark.terrain.heights.HeightFile;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeptTerrainTest {
  private static final Storage STORAGE = new Storage(new Configuration(false));
  private static final Site SITE = new Site("SIMA", 41.5, -93.5, 130);

  @TempDir Path tiles;
  @TempDir Path kept;

  @Test
  void racingTasksKeepOneFileAndARerunNeedsNoTile() throws Exception {
    Path tile = Landscapes.write(tiles, 41, -94, Landscapes.ridge(-93.25, -93.2, 519));
    Callable<byte[]> task = () -> fromPublicTiles().encode();
    ExecutorService threads = Executors.newFixedThreadPool(3);
    List<Future<byte[]>> results = threads.invokeAll(Collections.nCopies(3, task));
    threads.shutdown();

    Path file = kept.resolve("N41.5000_W093.5000_130m_public_v2.horizon1.gz");
    assertThat(TestFiles.below(kept)).containsExactly(file);
    for (Future<byte[]> result : results) {
      assertThat(file).hasBinaryContent(result.get());
    }
    Files.writeString(tile, "no tile");
    assertThat(fromPublicTiles().blockage(0.5).along(90).share(30_000)).isEqualTo(1);
  }

  @Test
  void aHorizonOfAnEarlierReleaseKeepsItsNameOnlyIfItIsRight() throws IOException {
    String earlier = "N41.5000_W093.5000_130m_public";
    Landscapes.write(tiles, 41, -94, Landscapes.ridge(-93.25, -93.2, 519));
    Path file = Landscapes.keepAsEarlierReleases(kept, fromPublicTiles().name());
    byte[] released = Files.readAllBytes(file);

    assertThat(publicName()).isEqualTo(earlier);
    assertThat(fromPublicTiles().name()).isEqualTo(earlier);
    assertThat(fromPublicTiles().footM()).isEqualTo(100);

    Files.delete(kept.resolve(earlier + "_v2.horizon1.gz"));
    Path tile = Landscapes.write(tiles, 41, -94, place -> 100);
    assertThat(publicName()).isEqualTo(earlier + "_v2");
    assertThat(fromPublicTiles().blockage(0.5).hidesAnything()).isFalse();

    // A rerun needs no tile, and a climatology of the volumes that are not yet redone has theirs.
    Files.writeString(tile, "no tile");
    assertThat(publicName()).isEqualTo(earlier + "_v2");
    assertThat(file).hasBinaryContent(released);
    assertThat(new KeptTerrain(STORAGE, Uris.normalise(kept.toString())).read(earlier))
        .hasValueSatisfying(terrain -> assertThat(terrain.groundM(90, 22_500)).isEqualTo(519));
  }

  private String publicName() throws IOException {
    return new Terrain(
            new PublicTiles(Uris.normalise(tiles.toString())), Uris.normalise(kept.toString()))
        .nameAt(SITE, new StorageFiles(STORAGE));
  }

  @Test
  void aDamagedKeptFileIsMadeAgain() throws IOException {
    Landscapes.write(tiles, 41, -94, Landscapes.ridge(-93.25, -93.2, 519));
    byte[] sound = fromPublicTiles().encode();
    Path file = TestFiles.below(kept).get(0);
    Files.write(file, Arrays.copyOf(sound, sound.length - 5));

    assertThat(fromPublicTiles().encode()).isEqualTo(sound);
    assertThat(file).hasBinaryContent(sound);
  }

  @Test
  void aDamagedTileIsNeverTakenForFlatGround() throws IOException {
    Files.writeString(Landscapes.write(tiles, 41, -93, place -> 0), "no tile");

    assertThatThrownBy(this::fromPublicTiles)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("N41W093.hgt.gz", "--terrain none");
    assertThat(kept).isEmptyDirectory();
  }

  @Test
  void aUsersNewTileIsNoticed() throws IOException {
    Landscapes.write(tiles, 41, -94, place -> 100);
    SiteTerrain before = keeping(Terrain.load(tiles.toString(), new LocalFiles()));
    Landscapes.write(tiles, 41, -93, place -> 2000);
    SiteTerrain after = keeping(Terrain.load(tiles.toString(), new LocalFiles()));

    assertThat(before.blockage(0.5).along(90).isClear()).isTrue();
    assertThat(after.blockage(0.5).along(90).share(60_000)).isEqualTo(1);
    assertThat(TestFiles.below(kept)).hasSize(2);
  }

  @Test
  void aUsersTilesAreKnownByTheirContent(@TempDir Path copy) throws IOException {
    Path tile = Files.write(tiles.resolve("N41W094.hgt"), Landscapes.tile(41, -94, place -> 100));
    String name = nameWith(tiles);
    Files.copy(tile, copy.resolve(tile.getFileName()));
    Files.write(tile, Landscapes.tile(41, -94, place -> place.latDeg() == 41.25 ? 101 : 100));

    assertThat(nameWith(copy)).isEqualTo(name);
    assertThat(nameWith(tiles)).isNotEqualTo(name);
  }

  @Test
  void anEditAnywhereInALargeFileIsNoticed() throws IOException {
    Path heights =
        Files.copy(
            Path.of("src/test/resources/dev/hailmark/terrain/lzw.tif"), tiles.resolve("large.tif"));
    GeoBox box = HeightFile.identify(heights.toString(), new LocalFiles()).box();
    Site site =
        new Site(
            "SIMA",
            (box.southDeg() + box.northDeg()) / 2,
            (box.westDeg() + box.eastDeg()) / 2,
            500);
    Set<String> names = new HashSet<>();
    try (RandomAccessFile file = new RandomAccessFile(heights.toFile(), "rw")) {
      file.setLength(128 << 20);
      for (int megabytes : List.of(2, 67, 126)) {
        file.seek((long) megabytes << 20);
        file.write(1);
        names.add(
            Terrain.load(heights.toString(), new LocalFiles()).nameAt(site, new LocalFiles()));
      }
    }
    assertThat(names).hasSize(3);
  }

  private static String nameWith(Path heights) throws IOException {
    return Terrain.load(heights.toString(), new LocalFiles()).nameAt(SITE, new LocalFiles());
  }

  private SiteTerrain fromPublicTiles() throws IOException {
    return keeping(new Terrain(new PublicTiles(Uris.normalise(tiles.toString())), null));
  }

  private SiteTerrain keeping(Terrain terrain) throws IOException {
    Terrain keeping = terrain.keptIn(Uris.normalise(kept.toString()));
    keeping.keep(SITE, new StorageFiles(STORAGE), STORAGE);
    return keeping.around(SITE, new StorageFiles(STORAGE)).orElseThrow();
  }
}
