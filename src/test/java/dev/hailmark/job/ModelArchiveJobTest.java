package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.FaultyProxy.Fault;
import dev.hailmark.FaultyProxy.Request;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Packaged;
import dev.hailmark.S3Server;
import dev.hailmark.TestSpark;
import dev.hailmark.Volumes;
import dev.hailmark.api.Gate;
import dev.hailmark.api.Hailmark;
import dev.hailmark.api.RadarRay;
import dev.hailmark.atmosphere.model.MadeUpAnalyses;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.simulate.SimulatedVolume;
import dev.hailmark.simulate.Stratiform;
import dev.hailmark.simulate.Weather;
import dev.hailmark.storage.PublicBuckets;
import dev.hailmark.terrain.Landscapes;
import dev.hailmark.text.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The {@code auto} of {@code --freezing-level} and {@code --terrain}, against made-up public
 * buckets, in S3Proxy on loopback.
 */
@NeedsSpark
class ModelArchiveJobTest {
  private static final String RADARS = "s3a://" + PublicBuckets.RADAR;
  private static final String TILES = "elevation-tiles-prod";
  private static final String HEIGHTS =
      "SELECT site, date_format(volume_time, 'dd HH:mm'), freezing_level_source FROM volumes ORDER BY 1, 2";

  private static final String TERRAIN = "SELECT DISTINCT terrain, surface_elevations FROM volumes";

  @TempDir static Path folder;
  private static S3Server s3;
  @TempDir Path output;

  @BeforeAll
  static void layOut() throws Exception {
    s3 = S3Server.open();
    PublicBuckets.ALL.forEach(s3::bucket);
    Path radars = folder.resolve(PublicBuckets.RADAR);
    for (Site site :
        List.of(new Site("KDMX", 41.73, -93.72, 330), new Site("KTLX", 35.33, -97.28, 390))) {
      for (String time : List.of("05T23:20", "06T00:10", "06T02:00", "07T12:00")) {
        Weather rain = new Stratiform(Place.of(site), 20_000, 30, 2900);
        new SimulatedVolume(
                site, Instant.parse("2022-03-" + time + ":00Z"), Volumes.SMALL, List.of(rain))
            .writeTo(radars);
      }
    }
    MadeUpAnalyses analyses = new MadeUpAnalyses(folder);
    analyses.hrrr("2022-03-05T23", 2973);
    analyses.hrrr("2022-03-06T00", 3273);
    analyses.gfs("2022-03-06T00", 2500);
    // A ridge 10 km east of KDMX hides its lowest sweep. The bucket lacks every other tile.
    Landscapes.write(
        folder.resolve(TILES + "/skadi"), 41, -94, Landscapes.ridge(-93.6, -93.59, 580));
    for (String bucket : PublicBuckets.ALL) {
      s3.upload(folder.resolve(bucket), "s3a://" + bucket);
    }
  }

  @AfterAll
  static void stop() throws Exception {
    s3.close();
  }

  @BeforeEach
  void behave() {
    s3.front().behave();
  }

  @Test
  void theReadmesExampleGetsHrrrAndTerrainAndARerunAsksForNeither() throws Exception {
    String readme = Files.readString(Path.of("README.md")).replace("\\\n", "");
    String example =
        readme
            .lines()
            .filter(line -> line.contains("classify " + RADARS))
            .findFirst()
            .orElseThrow();
    List<String> words =
        List.of(
            example.substring(example.indexOf(RADARS), example.indexOf(" --output")).split(" +"));
    assertThat(words).doesNotContain("--freezing-level", "--terrain");
    assertThat(classify(words).expect(0).err()).doesNotContain("freezing level");
    assertThat(Cli.sql(output, "SELECT DISTINCT freezing_level_source FROM volumes"))
        .containsExactly("hrrr");
    assertThat(
            Cli.sql(
                output,
                "SELECT round(freezing_level_m), round(minus20_level_m) FROM volumes WHERE minute(volume_time) = 20"))
        .containsExactly("2900.0,5700.0");
    assertThat(Cli.sql(output, TERRAIN))
        .containsExactly("N41.7300_W093.7200_330m_public_v2,0.50 2.40");
    assertThat(
            tileRequests()
                .filter(
                    request ->
                        request.method().equals("GET") && request.target().endsWith(".hgt.gz")))
        .singleElement()
        .matches(request -> request.target().equals("/" + TILES + "/skadi/N41/N41W094.hgt.gz"))
        .matches(request -> request.header("Authorization").isEmpty());
    Map<String, String> rows = DuckDb.contents(output);

    s3.front().behave();
    assertThat(classify(words).expect(0).out()).contains("Read 0 volumes");
    assertThat(classify(words, "--redo").expect(0).out()).doesNotContain("Read 0 volumes");
    assertThat(modelRequests()).isEmpty();
    assertThat(tileRequests()).isEmpty();
    assertThat(DuckDb.contents(output)).isEqualTo(rows);
  }

  @Test
  void aFaultOfTheTilesIsRetriedAndNeverGivesFlatGround() {
    List<String> oneVolume = List.of(RADARS, "--sites", "KDMX", "--to", "2022-03-05");
    Predicate<Request> readsTheTile =
        request -> request.method().equals("GET") && request.target().endsWith("N41W094.hgt.gz");
    s3.front().plan(request -> readsTheTile.test(request) ? Fault.DROPPED : Fault.NONE);
    assertThat(classify(oneVolume).expect(1).err())
        .contains("N41W094.hgt.gz", "tried 5 times", "--terrain none");
    assertThat(output.resolve("_terrain")).doesNotExist();
    assertThat(output.resolve("volumes")).doesNotExist();

    AtomicBoolean failed = new AtomicBoolean();
    s3.front()
        .plan(
            request ->
                readsTheTile.test(request) && !failed.getAndSet(true)
                    ? Fault.CUT_SHORT
                    : Fault.NONE);
    // By hand: the one tile covers 9,280 of 70,690 square kilometres.
    assertThat(classify(oneVolume).expect(0).err())
        .contains("--terrain public has no heights for 87% of the area within 150 km of KDMX");
    assertThat(failed).isTrue();
    assertThat(Cli.sql(output, TERRAIN)).singleElement().asString().endsWith("0.50 2.40");
  }

  @Test
  void anHourIsFetchedOnceAMissingOneFallsBackAndARerunAsksForNone() throws Exception {
    assertThat(classify(RADARS).expect(0).err())
        .contains("hrrr: there is no analysis of HRRR or GFS for KDMX at 2022-03-07T12:00:00Z");
    assertThat(Cli.sql(output, HEIGHTS))
        .startsWith(
            "KDMX,05 23:20,hrrr",
            "KDMX,06 00:10,hrrr",
            "KDMX,06 02:00,gfs",
            "KDMX,07 12:00,estimate")
        .hasSize(8);
    assertThat(
            modelRequests()
                .filter(
                    request ->
                        request.method().equals("GET")
                            && request.target().matches(".*(grib2|f000)"))
                .map(request -> request + request.header("Range")))
        .as("two fields of two HRRR hours, and seven of one GFS hour")
        .doesNotHaveDuplicates()
        .hasSize(11);
    assertThat(modelRequests()).allMatch(request -> request.header("Authorization").isEmpty());
    Map<String, String> rows = DuckDb.contents(output);

    s3.front().behave();
    assertThat(classify(RADARS).expect(0).out()).contains("Read 0 volumes");
    assertThat(s3.front().requests()).noneMatch(Request::readsVolume);
    assertThat(classify(RADARS, "--redo").expect(0).out()).contains("Read 8 volumes");
    assertThat(modelRequests()).isEmpty();
    assertThat(DuckDb.contents(output)).isEqualTo(rows);
  }

  @Test
  void aFaultIsRetriedAndNeverGivesTheEstimate() {
    List<String> oneVolume = List.of(RADARS, "--sites", "KDMX", "--to", "2022-03-05");
    s3.front()
        .plan(
            request ->
                isForModels(request)
                        && request.target().endsWith("grib2")
                        && request.method().equals("GET")
                    ? Fault.DROPPED
                    : Fault.NONE);
    assertThat(classify(oneVolume).expect(1).err()).contains("wrfsfcf00.grib2", "tried 5 times");
    assertThat(output.resolve("volumes")).doesNotExist();

    Set<String> seen = ConcurrentHashMap.newKeySet();
    s3.front()
        .plan(
            request ->
                isForModels(request) && seen.add(request + request.header("Range"))
                    ? (request.method().equals("GET") ? Fault.CUT_SHORT : Fault.SLOW_DOWN)
                    : Fault.NONE);
    classify(oneVolume).expect(0);
    assertThat(s3.front().faults()).isGreaterThan(5);
    assertThat(Cli.sql(output, HEIGHTS)).containsExactly("KDMX,05 23:20,hrrr");
  }

  @Test
  void localFilesAndAStoreMadeWithoutModelsOrTerrainStayOffTheNetwork() {
    classify(folder.resolve(PublicBuckets.RADAR), "--sites", "KDMX").expect(0);
    assertThat(s3.front().requests()).isEmpty();
    classify(RADARS, "--sites", "KTLX").expect(0);
    assertThat(modelRequests()).isEmpty();
    assertThat(tileRequests()).isEmpty();
    assertThat(Cli.sql(output, "SELECT count(terrain) FROM volumes")).containsExactly("0");
    assertThat(Cli.sql(output, HEIGHTS)).hasSize(8).allMatch(row -> row.endsWith("estimate"));
  }

  @Test
  void plotAndTheSourceFetchWithoutAStore() {
    String volume = RADARS + "/2022/03/05/KDMX/KDMX20220305_232000_V06";
    Cli plot = Cli.run("plot", volume, "--output", output.resolve("x.png"), options()).expect(0);
    assertThat(plot.err()).doesNotContain("estimate");
    assertThat(modelRequests()).isNotEmpty();
    assertThat(tileRequests()).isNotEmpty();

    s3.front().behave();
    Map<String, String> settings = new HashMap<>();
    s3.loopback()
        .getPropsWithPrefix("fs.s3a.bucket.")
        .forEach((key, value) -> settings.put("fs.s3a.bucket." + key, value));
    TestSpark.session()
        .read()
        .format("radar")
        .options(settings)
        .option("fs.s3a.path.style.access", "true")
        .load(volume)
        .select("class")
        .collectAsList();
    assertThat(modelRequests()).isNotEmpty();
    assertThat(tileRequests()).isNotEmpty();
  }

  @Test
  void theApisClassifierSettlesAutoAsItsGatesDo() throws Exception {
    // A command leaves its loopback endpoints in the session.
    classify(RADARS, "--sites", "KDMX", "--dry-run").expect(0);
    Hailmark hailmark =
        Hailmark.on(TestSpark.session(), Map.of("sites", "KDMX", "to", "2022-03-05"));
    MapPartitionsFunction<RadarRay, Gate> classifier = hailmark.classifier();
    Function<String, Row> byRays =
        input ->
            digest(
                InputException.unchecked(() -> hailmark.volumes(List.of(input)))
                    .flatMap(hailmark.decoder(), Encoders.bean(RadarRay.class))
                    .mapPartitions(classifier, Encoders.bean(Gate.class)));
    Row ofOwnCopy = byRays.apply(folder.resolve(PublicBuckets.RADAR).toString());
    assertThat(modelRequests()).isEmpty();
    assertThat(byRays.apply(RADARS))
        .isNotEqualTo(ofOwnCopy)
        .isEqualTo(digest(hailmark.gates(List.of(RADARS))));
  }

  private static Row digest(Dataset<Gate> gates) {
    return Hailmark.table(gates).selectExpr("count(*)", "bit_xor(xxhash64(*))").first();
  }

  private Cli classify(Object... arguments) {
    return Cli.run("classify", List.of(arguments), "--output", output, options());
  }

  /** S3A and hailmark try as often as ever, but S3A does not wait, nor its client try too. */
  private static List<Object> options() {
    return List.of(
        s3.options(),
        Packaged.conf(
            "spark.hadoop.fs.s3a.attempts.maximum=0",
            "spark.hadoop.fs.s3a.retry.interval=1ms",
            "spark.hadoop.fs.s3a.retry.throttle.interval=1ms"));
  }

  private static Stream<Request> modelRequests() {
    return s3.front().requests().stream().filter(ModelArchiveJobTest::isForModels);
  }

  private static Stream<Request> tileRequests() {
    return s3.front().requests().stream()
        .filter(request -> request.target().startsWith("/" + TILES));
  }

  private static boolean isForModels(Request request) {
    return request.target().startsWith("/noaa-");
  }
}
