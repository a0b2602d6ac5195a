package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSpark;
import dev.hailmark.TestFiles;
import dev.hailmark.TestSpark;
import dev.hailmark.Volumes;
import dev.hailmark.api.RadarVolume;
import dev.hailmark.radar.Site;
import dev.hailmark.simulate.Echo;
import dev.hailmark.simulate.Scan;
import dev.hailmark.simulate.SimulatedVolume;
import dev.hailmark.simulate.Weather;
import dev.hailmark.terrain.Landscapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --terrain} with a user's tile, from simulated files to a climatology. */
@NeedsSpark
class TerrainJobTest {
  private static final Site SITE = new Site("SIMA", 41.5, -93.5, 130);

  /** Its foot is 10 km east of the radar, which sees its crest at 1.4 degrees. */
  private static final double RIDGE_LON_DEG = -93.38;

  private static final double RIDGE_EAST_M = 10_000;
  private static final double CREST_M = 380;
  private static final String BEHIND = " WHERE lon > -93.3 AND abs(lat - 41.5) < 0.1";
  private static final String IN_FRONT = " WHERE lon < -93.5";
  private static final List<String> FINE = List.of("--cell-size", "0.02", "--max-range", "30");

  @TempDir static Path given;
  @TempDir Path scratch;
  private static Path tiles;

  @BeforeAll
  static void scan() throws IOException {
    tiles = given.resolve("srtm");
    ridge(tiles, CREST_M);
    for (String time : List.of("2021-06-01T12:00:00Z", "2021-06-01T12:05:00Z")) {
      for (List<Double> angles : List.of(List.of(0.5), List.of(0.5, 2.4))) {
        new SimulatedVolume(
                SITE,
                Instant.parse(time),
                new Scan(angles, 360, Volumes.SMALL.range(), 0),
                List.of((site, when) -> Optional.of(rainOutsideTheShadow())))
            .writeTo(sweeps(angles.size()));
      }
    }
  }

  private static void ridge(Path folder, double crestM) throws IOException {
    Landscapes.write(folder, 41, -94, Landscapes.ridge(RIDGE_LON_DEG, -93.37, crestM));
  }

  /** So wide a patch, centred so far west, that distance from its centre measures eastwards. */
  private static Weather.EchoPatch rainOutsideTheShadow() {
    double farM = 1e9;
    return new Weather.EchoPatch(
        -farM,
        0,
        2 * farM,
        (distanceM, heightM) -> {
          double ridges = (distanceM - farM) / RIDGE_EAST_M;
          boolean hidden =
              ridges > 1 && heightM < SITE.altitudeM() + ridges * (CREST_M - SITE.altitudeM());
          return hidden ? null : new Echo(24, 0.6, 0.02, 0.99);
        });
  }

  private static Path sweeps(int count) {
    return given.resolve("sweeps" + count);
  }

  @Test
  void behindARidgeNoCellIsObservedAndDry() {
    String dry = "SELECT count(*) FROM overall WHERE rain_mm = 0";
    Path blind = climatology(sweeps(1), "blind", "none");
    Path knowing = climatology(sweeps(1), "knowing", tiles);

    assertThat(number(blind, dry)).isGreaterThan(150);
    assertThat(number(knowing, dry)).isZero();
    assertThat(number(knowing, "SELECT count(*) FROM overall" + BEHIND)).isZero();
    assertThat(number(knowing, "SELECT count(*) FROM overall" + IN_FRONT))
        .isEqualTo(number(blind, "SELECT count(*) FROM overall" + IN_FRONT));
    assertThat(number(knowing, "SELECT min(blocked_share) FROM blockage" + BEHIND)).isEqualTo(1);
    assertThat(number(blind, "SELECT count(blocked_share) FROM overall")).isZero();
  }

  @Test
  void theNextSweepShowsTheRainBehindIt() {
    Path climate = climatology(sweeps(2), "store", tiles);

    assertThat(Cli.sql(scratch.resolve("store"), "SELECT DISTINCT surface_elevations FROM volumes"))
        .containsExactly("0.50 2.40");
    assertThat(number(climate, "SELECT count(*) FROM overall WHERE rain_mm = 0")).isZero();
    assertThat(number(climate, "SELECT count(*) FROM overall" + BEHIND)).isGreaterThan(50);
    assertThat(number(climate, "SELECT min(blocked_share) FROM overall" + BEHIND)).isEqualTo(1);
    assertThat(number(climate, "SELECT max(blocked_share) FROM overall" + IN_FRONT)).isZero();
    // By hand, at 17.5 km and 2.4 degrees: 733 m of slope, 18 m of curvature and 30 m of mast.
    assertThat(number(climate, "SELECT min(beam_above_ground_m) FROM overall" + BEHIND))
        .isBetween(771.0, 791.0);
    assertThat(number(climate, "SELECT max(beam_above_ground_m) FROM overall" + IN_FRONT))
        .isBetween(330.0, 360.0);
  }

  @Test
  void movedTilesChangeNothingAndChangedOnesRedoTheirVolumes() throws Exception {
    Path store = scratch.resolve("store");
    Path mine = scratch.resolve("mine");
    String behind = "SELECT count(*) FROM cells WHERE beam_height_m > 800";
    classify(sweeps(2), store, tiles).expect(0);
    Map<String, String> rows = DuckDb.contents(store);
    assertThat(number(store, behind)).isPositive();

    ridge(mine, CREST_M);
    assertThat(classify(sweeps(2), store, mine).expect(0).out()).contains("Read 0 volumes");
    assertThat(DuckDb.contents(store)).isEqualTo(rows);

    ridge(mine, 100);
    assertThat(classify(sweeps(2), store, mine).expect(0).out()).contains("Read 2 volumes");
    assertThat(number(store, behind)).isZero();
    assertThat(TestFiles.names(store.resolve("_terrain")))
        .hasSize(2)
        .contains(Cli.sql(store, "SELECT DISTINCT terrain || '.horizon1.gz' FROM volumes").get(0));
    assertThat(classify(sweeps(2), store, "auto").expect(1).err())
        .contains("--terrain: the store has " + tiles + ", this run has none");
  }

  @Test
  void anAntennaFarAboveItsGroundIsToldOfOnceInEveryRun() throws IOException {
    Site high = new Site("SIMA", 41.5, -93.5, 427);
    Path radar = scratch.resolve("radar");
    for (String time : List.of("2021-06-01T12:00:00Z", "2021-06-02T12:00:00Z")) {
      new SimulatedVolume(high, Instant.parse(time), Volumes.SMALL, List.of()).writeTo(radar);
    }
    String warning = "Warning: the antenna of SIMA is 327 m above its ground";

    for (int run = 0; run < 2; run++) {
      assertThat(classify(radar, scratch.resolve("store"), tiles).expect(0).err())
          .containsOnlyOnce(warning);
    }
    Path file = TestFiles.below(radar).get(0);
    assertThat(
            Cli.run("plot", file, "--output", scratch.resolve("a.png"), "--terrain", tiles).err())
        .containsOnlyOnce(warning);
    assertThat(classify(sweeps(1), scratch.resolve("sound"), tiles).expect(0).err())
        .doesNotContain("antenna");
  }

  @Test
  void heightsOfTheWrongKindOrAreaAreRefusedByName() throws IOException {
    Path store = scratch.resolve("store");
    Path text = Files.writeString(scratch.resolve("heights.asc"), "ncols 2\nnrows 2\n1 2\n3 4\n");
    Path elsewhere = Landscapes.write(scratch, 50, 7, place -> 100);

    assertThat(classify(sweeps(1), store, text).expect(1).err()).contains("heights.asc", "GeoTIFF");
    assertThat(classify(sweeps(1), store, " ").expect(2).err()).contains("--terrain cannot be");
    assertThat(store).doesNotExist();
    assertThat(classify(sweeps(1), store, elsewhere).expect(1).err())
        .contains("N50E007.hgt.gz: has no heights where SIMA stands")
        .doesNotContain("Exception");
    assertThat(store.resolve("volumes")).doesNotExist();
  }

  @Test
  void theSourceTheApiAndPlotCorrectAsTheStoreDoes() throws IOException {
    // Half of the lowest beam passes, and 3 dB more turn drizzle into rain.
    Path low = scratch.resolve("low");
    Landscapes.write(low, 41, -94, Landscapes.ridge(-93.63, -93.62, 215));
    Path file = TestFiles.below(sweeps(1)).get(0);
    Path store = scratch.resolve("store");
    classify(file, store, low).expect(0);
    long stored = (long) number(store, "SELECT count(*) FROM gates WHERE class = 'rain'");
    Map<String, String> options = Map.of("freezing-level", "4000m", "terrain", low.toString());

    assertThat(rainGates(file, Map.of("freezing-level", "4000m"))).isLessThan(stored - 1000);
    assertThat(rainGates(file, options)).isEqualTo(stored);
    assertThat(
            TestSpark.session()
                .read()
                .format("radar")
                .options(options)
                .load(file.toString())
                .where("class = 'rain'")
                .count())
        .isEqualTo(stored);
    Cli.run("plot", file, "--output", scratch.resolve("with.png"), "--terrain", low).expect(0);
    Cli.run("plot", file, "--output", scratch.resolve("without.png")).expect(0);
    assertThat(Files.mismatch(scratch.resolve("with.png"), scratch.resolve("without.png")))
        .isNotNegative();
  }

  private static long rainGates(Path file, Map<String, String> options) throws IOException {
    return RadarVolume.read(List.of(file.toString()), options)
        .gates()
        .filter(gate -> gate.getEchoClass().equals("rain"))
        .count();
  }

  private Path climatology(Path radar, String name, Object terrain) {
    Path climate = scratch.resolve(name + "-climate");
    classify(radar, scratch.resolve(name), terrain).expect(0);
    Cli.run("climatology", scratch.resolve(name), "--output", climate, FINE).expect(0);
    return climate;
  }

  private static Cli classify(Path radar, Path store, Object terrain) {
    return Cli.run(
        "classify", radar, "--output", store, "--freezing-level", "4000m", "--terrain", terrain);
  }

  private static double number(Path tables, String query) {
    return Double.parseDouble(Cli.sql(tables, query).get(0));
  }
}
