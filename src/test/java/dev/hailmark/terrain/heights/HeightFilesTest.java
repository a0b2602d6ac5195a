package dev.hailmark.terrain.heights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.fuzz.TerrainFuzzer;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.terrain.Landscapes;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeightFilesTest {
  private static final GeoBox EVERYWHERE = new GeoBox(-90, 90, -180, 180);
  private static final float NO_FLOOR = Float.NEGATIVE_INFINITY;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lzw",
        "lzw-differences-big-endian",
        "deflate-float-tiles",
        "bigtiff-double-points",
        "zstd-int32",
        "packbits-scaled"
      })
  void everyPixelOfAGeoTiffIsReadInItsPlace(String name) throws IOException {
    HeightWindow whole = read(name + ".tif", Landscapes.geoTiff(name), EVERYWHERE);
    HeightWindow part =
        read(name + ".tif", Landscapes.geoTiff(name), new GeoBox(45.5, 45.8, 10.4, 10.7));

    for (int row = 0; row < 60; row++) {
      for (int column = 0; column < 80; column++) {
        double lat = 46 - (row + 0.5) / 100;
        double lon = 10 + (column + 0.5) / 100;
        float expected = Landscapes.inGeoTiffs(row, column);
        if (row != 5 || column != 7) {
          assertThat(whole.heightM(lat, lon, NO_FLOOR)).isCloseTo(expected, within(0.01f));
        }
        if (row >= 20 && row < 50 && column >= 40 && column < 70) {
          assertThat(part.heightM(lat, lon, NO_FLOOR)).isCloseTo(expected, within(0.01f));
        }
      }
    }
    // Beside the void, only its neighbour counts.
    assertThat(whole.heightM(45.945, 10.078, NO_FLOOR))
        .isCloseTo(Landscapes.inGeoTiffs(5, 8), within(0.01f));
    assertThat(whole.heightM(45.999, 10.001, NO_FLOOR)).isEqualTo(-50);
    assertThat(whole.heightM(45.999, 10.001, 0)).isZero();
    assertThat(whole.heightM(46.001, 10.001, 0)).isNaN();
    assertThat(part.heightM(45.9, 10.1, 0)).isNaN();
  }

  @Test
  void feetBecomeMetres() throws IOException {
    assertThat(read("feet.tif", Landscapes.geoTiff("feet"), EVERYWHERE).heightM(45.965, 10.035, 0))
        .isCloseTo(Landscapes.inGeoTiffs(3, 3) * 0.3048f, within(0.01f));
  }

  @Test
  void aTileIsTheSamePlainGzippedAndZipped() throws IOException {
    byte[] tile =
        Landscapes.tile(-34, -71, at -> 1200 * (at.latDeg() + 34) + 2400 * (at.lonDeg() + 71));
    Map<String, byte[]> forms =
        Map.of(
            "S34W071.hgt", tile,
            "s34w071.HGT.gz", Landscapes.gzip(tile),
            "NASADEM_HGT_s34w071.zip", Landscapes.zip("tiles/s34w071.hgt", tile));

    for (Map.Entry<String, byte[]> form : forms.entrySet()) {
      assertThat(read(form.getKey(), form.getValue(), EVERYWHERE).heightM(-33.7501, -70.5001, 0))
          .isCloseTo(1499.64f, within(0.01f));
    }
  }

  @NeedsSamples
  @Test
  void aRealTileHasPicoWhereItStands() throws IOException {
    String name = "N38W029.SRTMGL3.hgt.zip";
    HeightWindow azores =
        read(name, Files.readAllBytes(Samples.shared("cases/terrain/" + name)), EVERYWHERE);

    // The summit is 2,351 m high, at 38.469 N, 28.399 W.
    assertThat(azores.heightM(38.469, -28.399, 0)).isBetween(2200f, 2351f);
    assertThat(azores.heightM(38.1, -28.9, 0)).isZero();
  }

  @NeedsSamples
  @ParameterizedTest
  @ValueSource(strings = {"N38W029.SRTMGL3.hgt.zip", "bonn_gtopo.tif"})
  void realGroundLosesNoPointAsASpike(String name) throws IOException {
    byte[] content = Files.readAllBytes(Samples.shared("cases/terrain/" + name));
    HeightWindow cleaned = read(name, content, EVERYWHERE);
    cleaned.removeSpikes();

    assertThat(cleaned)
        .usingRecursiveComparison()
        .withEqualsForType(Arrays::equals, float[].class)
        .isEqualTo(read(name, content, EVERYWHERE));
  }

  @Test
  void aWrongFileIsRefusedByNameAndCause() throws IOException {
    byte[] tile = Landscapes.tile(41, -94, at -> 300);
    byte[] tiff = Landscapes.geoTiff("deflate-float-tiles");
    byte[] flipped = tiff.clone();
    flipped[tiff.length - 20] ^= 1;

    assertRefused("heights.hgt", tile, "must be named for its south-west corner");
    assertRefused("N95W094.hgt", tile, "must be named for its south-west corner");
    assertRefused("N41W094.hgt", Arrays.copyOf(tile, 1000), "holds 1,000 bytes");
    assertRefused("N41W094.hgt.gz", Arrays.copyOf(Landscapes.gzip(tile), 500), "cut off");
    assertRefused("N41W094.hgt.gz", Landscapes.gzip(new byte[30 << 20]), "too many bytes");
    assertRefused("N41W094.zip", Landscapes.zip("N42W094.hgt", tile), "holds no N41W094.hgt");
    assertRefused("empty.tif", new byte[0], "neither a GeoTIFF nor an SRTM tile");
    assertRefused("a.tif.gz", Landscapes.gzip(tiff), "is gzipped");
    assertRefused("short.tif", Arrays.copyOf(tiff, 5000), "ends too early");
    assertRefused("flipped.tif", flipped, "cannot be unpacked");
    assertRefused("utm.tif", Landscapes.geoTiff("utm"), "gdalwarp -t_srs EPSG:4326");
    assertRefused("picture.tif", Landscapes.geoTiff("picture"), "8 bits in 1 band");
    assertRefused("lerc.tif", Landscapes.geoTiff("lerc"), "uses compression 34887");
    assertRefused("no-place.tif", Landscapes.geoTiff("no-place"), "does not say where it lies");
  }

  @Test
  void damageAnywhereInAHeaderIsReadOrRefused() throws IOException {
    for (byte[] seed : TerrainFuzzer.seeds()) {
      for (int at = 0; at < Math.min(400, seed.length); at += 3) {
        byte[] damaged = seed.clone();
        damaged[at] ^= (byte) (1 << at % 8);
        assertThatCode(() -> TerrainFuzzer.fuzzerTestOneInput(damaged)).doesNotThrowAnyException();
      }
    }
  }

  private void assertRefused(String name, byte[] content, String cause) {
    assertThatThrownBy(() -> read(name, content, EVERYWHERE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name + ": ", cause);
  }

  private HeightWindow read(String name, byte[] content, GeoBox wanted) throws IOException {
    Path file = Files.write(folder.resolve(name), content);
    List<HeightWindow> windows = new ArrayList<>();
    HeightFile.identify(file.toString(), new LocalFiles())
        .read(Samples.open(file), wanted, windows::add);
    assertThat(windows).hasSize(1);
    return windows.get(0);
  }
}
