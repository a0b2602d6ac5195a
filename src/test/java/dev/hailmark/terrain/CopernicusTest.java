package dev.hailmark.terrain;

import static dev.hailmark.terrain.Landscapes.around;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CopernicusTest {
  private static final String TILE = "Copernicus_DSM_COG_30_N49_00_E007_00";

  @TempDir Path folder;

  @NeedsSamples
  @Test
  void theSharedFolderHasItsGroundAndItsRidge() throws IOException {
    SiteTerrain terrain =
        around(Samples.shared("cases/inputs/copernicus"), new Site("KDMX", 41.7312, -93.7229, 319));

    assertThat(terrain.footM()).isEqualTo(290);
    assertThat(terrain.groundM(180, 20_000)).isEqualTo(290);
    assertThat(terrain.blockage(0.48).along(0).share(25_000)).isEqualTo(1);
    assertThat(terrain.blockage(0.48).along(180).isClear()).isTrue();
  }

  /** As the bucket has them, as ESA's archives unpack, and moved into one folder. */
  @ParameterizedTest
  @CsvSource({"'', AUXFILES/, PREVIEW/", "DEM/, AUXFILES/, PREVIEW/", "'', '', ''"})
  void onlyTheHeightsAreRead(String heights, String masks, String previews) throws IOException {
    Path ground =
        write(heights + TILE + "_DEM.tif", Landscapes.floatTile(49, 7, 120, 120, at -> 290));
    write(masks + TILE + "_HEM.tif", Landscapes.floatTile(49, 7, 120, 120, at -> 0.7));
    for (String mask : List.of("EDM.tif", "FLM.tif", "WBM.tif", "ACM.kml")) {
      write(masks + TILE + "_" + mask, Landscapes.geoTiff("picture"));
    }
    for (String look : List.of("DEM_QL.tif", "DEM_ABS_QL.tif", "HEM_QL.tif", "QL.kmz", "SRC.kml")) {
      write(previews + TILE + "_" + look, Landscapes.geoTiff("picture"));
    }
    for (String note : List.of("INFO/eula_F.pdf", TILE + ".xml", "schema.xsd", "tileList.txt")) {
      write(note, new byte[1]);
    }

    assertThat(Terrain.load(folder.toString(), new LocalFiles()).filesReadLater())
        .containsExactly(ground.toString());
    assertThat(around(folder, new Site("SIMA", 49.5, 7.5, 320)).footM()).isEqualTo(290);
  }

  @Test
  void theErrorsAloneAreRefused() throws IOException {
    Path errors = write(TILE + "_HEM.tif", Landscapes.floatTile(49, 7, 120, 120, at -> 0.7));

    assertThatThrownBy(() -> Terrain.load(errors.toString(), new LocalFiles()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("_HEM.tif: holds only", "_DEM.tif");
  }

  @Test
  void tilesOfEitherResolutionAndAnyWidthJoin() throws IOException {
    write(
        TILE + "_DEM.tif",
        Landscapes.floatTile(49, 7, 1200, 1200, Landscapes.ridge(7.7, 7.71, 1200)));
    write(
        "Copernicus_DSM_COG_10_N50_00_E007_00_DEM.tif",
        Landscapes.floatTile(50, 7, 3600, 2400, Landscapes.ridge(7.7, 7.71, 1200)));
    SiteTerrain terrain = around(folder, new Site("SIMA", 50, 7.5, 130));

    for (double azimuthDeg : List.of(60.0, 90.0, 120.0)) {
      double toRidgeM = 14_300 / Math.sin(Math.toRadians(azimuthDeg));
      assertThat(terrain.blockage(0.5).along(azimuthDeg).hiddenFromM())
          .isCloseTo(toRidgeM, within(300.0));
    }
  }

  private Path write(String name, byte[] content) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, content);
  }
}
