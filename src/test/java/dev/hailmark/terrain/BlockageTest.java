package dev.hailmark.terrain;

import static dev.hailmark.terrain.Landscapes.around;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSamples;
import dev.hailmark.Program;
import dev.hailmark.Samples;
import dev.hailmark.Tool;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockageTest {
  private static final Site SITE = new Site("SIMA", 41.5, -93.5, 130);

  @TempDir Path folder;

  @Test
  void aRidgeTakesItsShareOfTheBeamFromThereOn() throws IOException {
    // Its near edge is 20.8 km to the east, where the axis of a beam at 1 degree is 519 m high.
    Landscapes.write(folder, 41, -94, Landscapes.ridge(-93.25, -93.2, 519));
    SiteTerrain terrain = around(folder, SITE);

    assertThat(terrain.blockage(1).along(90).share(20_000)).isZero();
    assertThat(terrain.blockage(1).along(90).share(21_000)).isCloseTo(0.5f, within(0.011f));
    assertThat(terrain.blockage(1).along(270).isClear()).isTrue();
    assertThat(terrain.blockage(1.6).along(90).isClear()).isTrue();
    // A line half a radius from the centre of a circle cuts off 19.6% of it.
    BeamShadow grazed = terrain.blockage(1.25).along(90);
    assertThat(grazed.share(400_000)).isCloseTo(0.196f, within(0.011f));
    assertThat(grazed.correctionDb(50_000)).isCloseTo(0.95f, within(0.06f));
    assertThat(grazed.hiddenFromM()).isInfinite();
    BeamShadow hidden = terrain.blockage(0.75).along(90);
    assertThat(hidden.share(50_000)).isCloseTo(0.804f, within(0.011f));
    assertThat(hidden.correctionDb(50_000)).isCloseTo(3.01f, within(0.01f));
    assertThat(hidden.hiddenFromM()).isCloseTo(20_800, within(250.0));

    assertThat(terrain.blockage(0.751)).isSameAs(terrain.blockage(0.75));
    assertThat(terrain.shadow(90, 0.75).share(50_000)).isEqualTo(hidden.share(50_000));
    assertThat(terrain.groundM(90, 22_500)).isEqualTo(519);
    assertThat(terrain.groundM(270, 22_500)).isEqualTo(100);
    assertThat(terrain.groundM(270, 90_000)).isNaN();
  }

  @Test
  void theSeaIsNotItsFloorAndTheDateLineIsNoEdge() throws IOException {
    Landscapes.write(folder, -18, 179, place -> -3000);
    Landscapes.write(folder, -18, -180, place -> place.lonDeg() > -179.9 ? 2000 : -3000);
    SiteTerrain terrain = around(folder, new Site("FIJI", -17.5, 179.9, 20));

    assertThat(terrain.groundM(270, 30_000)).isZero();
    assertThat(terrain.blockage(0).along(270).share(50_000)).isBetween(0.3f, 0.4f);
    assertThat(terrain.blockage(0.5).along(90).hiddenFromM()).isCloseTo(21_200, within(300.0));
  }

  @Test
  void theFinerFileWinsAndTheOtherFillsItsVoids() throws IOException {
    Files.write(folder.resolve("coarse.tif"), Landscapes.geoTiff("lzw"));
    Files.writeString(folder.resolve("coarse.tif.aux.xml"), "<PAMDataset/>");
    Landscapes.write(folder, 45, 10, place -> place.lonDeg() < 10.45 ? 7 : Short.MIN_VALUE);
    SiteTerrain terrain = around(folder, new Site("ALPS", 45.7, 10.4, 3000));

    assertThat(terrain.groundM(270, 10_000)).isEqualTo(7);
    assertThat(terrain.groundM(90, 10_000)).isBetween(100.0, 3000.0);
  }

  @Test
  void anAntennaJustUnderTheGroundIsRaisedAndOneFarUnderItIsRefused() throws IOException {
    Landscapes.write(folder, 41, -94, place -> 400);

    assertThat(around(folder, new Site("LOW", 41.5, -93.5, 350)).blockage(0.5).along(0).isClear())
        .isTrue();
    assertThatThrownBy(() -> around(folder, SITE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(folder.toString(), "ground at 400 m where SIMA stands", "130 m");
  }

  @Test
  void anAntennaFarAboveItsGroundDrawsAWarning() throws IOException {
    Landscapes.write(folder, 41, -94, place -> 100);
    Terrain terrain = Terrain.load(folder.toString(), new LocalFiles());

    assertThat(terrain.antennaWarning(new Site("TOWER", 41.5, -93.5, 240), new LocalFiles()))
        .isEmpty();
    assertThat(terrain.antennaWarning(new Site("FEET", 41.5, -93.5, 427), new LocalFiles()))
        .hasValueSatisfying(
            warning ->
                assertThat(warning)
                    .contains("FEET is 327 m above", "at 427 m", "ground at 100 m", "check"));
  }

  @ParameterizedTest
  @ValueSource(ints = {8112, -3000, 21_845})
  void junkAroundAndUnderTheRadarLeavesFlatGround(int junkM) throws IOException {
    ToDoubleFunction<Place> ground =
        place ->
            (Math.abs(place.latDeg() - 41.5) < 0.002 && Math.abs(place.lonDeg() + 93.5) < 0.002)
                    || Math.abs(place.lonDeg() + 93.4) < 0.001
                ? junkM
                : 100;
    Path tile = Landscapes.write(folder, 41, -94, ground);
    Path tiff =
        Files.write(folder.resolve("a.tif"), Landscapes.floatTile(41, -94, 1200, 1200, ground));

    for (Path heights : List.of(tile, tiff)) {
      SiteTerrain terrain = around(heights, SITE);
      assertThat(terrain.blockage(0.5).along(90).isClear()).isTrue();
      assertThat(terrain.footM()).isEqualTo(100);
      assertThat(terrain.groundM(90, 8300)).isEqualTo(100);
    }
  }

  @NeedsSamples
  @Test
  void theSpikedTileIsFlatGround() throws IOException {
    SiteTerrain terrain =
        around(
            Samples.shared("cases/inputs/spiked-terrain"),
            new Site("KDMX", 41.7312, -93.7229, 319));

    assertThat(IntStream.range(0, 1440))
        .allMatch(spoke -> terrain.blockage(0.48).along(spoke / 4.0).isClear());
  }

  @Test
  void heightsOfAnotherAreaAreRefused() throws IOException {
    Path alps = Files.write(folder.resolve("alps.tif"), Landscapes.geoTiff("lzw"));
    Landscapes.write(folder, 41, -93, place -> 0);

    assertThatThrownBy(() -> around(alps, SITE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("alps.tif: has no heights where SIMA", "latitudes 45.40 to 46.00");
    assertThatThrownBy(() -> around(folder, SITE)).hasMessageContaining("Add the tile N41W094");
  }

  @NeedsSamples
  @NeedsPrograms(Tool.PYTHON)
  @Test
  void bonnAgreesWithASeparateCalculation() throws Exception {
    Path heights = Samples.shared("cases/terrain/bonn_gtopo.tif");
    SiteTerrain terrain = around(heights, new Site("BOXPOL", 50.73052, 7.071663, 99.5));
    List<Double> elevations = List.of(0.5, 1.0, 1.5);
    ByteBuffer shares = ByteBuffer.allocate(Float.BYTES * elevations.size() * 360 * 400);
    for (double elevationDeg : elevations) {
      for (int at = 0; at < 360 * 400; at++) {
        int ray = at / 400;
        shares.putFloat(
            terrain.blockage(elevationDeg).along(ray + 0.5).share((at % 400 + 0.5) * 250));
      }
    }
    Path ours = Files.write(folder.resolve("shares"), shares.array());
    Path script = Path.of(BlockageTest.class.getResource("blockage.py").toURI());

    List<String> lines =
        Program.run(folder, Map.of(), Tool.PYTHON.python(), script, heights, ours, elevations)
            .expect(0)
            .out()
            .lines()
            .toList();

    assertThat(lines).hasSize(elevations.size());
    for (String line : lines) {
      double[] figures =
          Pattern.compile(" ").splitAsStream(line).mapToDouble(Double::parseDouble).toArray();
      assertThat(figures[0]).as("mean share; %s", line).isPositive();
      assertThat(figures[1]).as("mean difference; %s", line).isLessThan(0.1 * figures[0]);
      assertThat(figures[3]).as("largest difference; %s", line).isLessThan(0.03);
    }
  }
}
