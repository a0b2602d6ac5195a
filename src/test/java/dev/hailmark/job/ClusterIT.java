package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.FaultyProxy.Fault;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Packaged;
import dev.hailmark.Program;
import dev.hailmark.S3Server;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import dev.hailmark.radar.Site;
import dev.hailmark.simulate.Insects;
import dev.hailmark.simulate.SimulatedVolume;
import dev.hailmark.storage.Uris;
import dev.hailmark.terrain.Landscapes;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar on a standalone cluster, with S3 for input and output. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@NeedsSpark
class ClusterIT {
  @TempDir static Path folder;
  private static S3Server s3;
  private static StandaloneCluster cluster;
  private static String input;

  /** The store that the cluster wrote, and the events from which Spark's UI is drawn. */
  private record Outcome(Path store, String printed, String events) {}

  @BeforeAll
  static void start() throws Exception {
    s3 = S3Server.signed();
    cluster = new StandaloneCluster(folder.resolve("spark"));
    cluster.start();
    Path archive = Volumes.archive(folder.resolve("archive"), 12, "SIMA", "SIMB");
    Instant january = Instant.parse("2020-01-15T12:00:00Z");
    new SimulatedVolume(
            new Site("SIMC", 46.8, 9.8, 1600), january, Volumes.SMALL, List.of(new Insects(12_000)))
        .writeTo(archive);
    input = s3.bucket("cluster-input");
    s3.upload(archive, input);
  }

  @AfterAll
  static void stop() throws Exception {
    cluster.close();
    s3.close();
  }

  @NeedsSamples
  @Test
  @Order(1)
  void speculativeTasksDoubleNothingAndTheUsersFilesReachTheExecutors() throws Exception {
    Path era5 = Samples.shared("data/temperature/era5_PLEV_202001.nc");
    Path scheme = folder.resolve("mine.scheme");
    Files.copy(Packaged.CHECKOUT.resolve("conf/schemes/cao2005-screened.scheme"), scheme);
    Path tiles = folder.resolve("srtm");
    Path ridge = Landscapes.write(tiles, 35, -98, Landscapes.ridge(-97.42, -97.41, 600));
    Landscapes.write(tiles, 46, 9, place -> 1500);
    // One write is held up until a twin of its task makes the same write.
    CountDownLatch twins = new CountDownLatch(2);
    s3.front()
        .plan(
            request -> {
              if (request.method().equals("PUT")
                  && request.target().endsWith("SIMB/date=2021-06-01/012000.parquet")) {
                twins.countDown();
                var unused = Uninterruptibles.awaitUninterruptibly(twins, 2, TimeUnit.MINUTES);
              }
              return Fault.NONE;
            });
    String store = s3.bucket("speculation") + "/store";
    List<String> options =
        Cli.words(
            "--scheme", scheme, "--freezing-level", era5, "--terrain", tiles, "--gates", "all");
    String view =
        "CREATE TEMP VIEW raw USING radar OPTIONS (path '%s', sites 'SIMC', gates 'all', `freezing-level` '%s')";
    String same =
        "SELECT count(*) > 0 AND count(*) = (SELECT count(*) FROM gates WHERE site = 'SIMC') AS same FROM raw";
    Outcome outcome =
        submitAndCompare(
            store,
            options,
            Packaged.conf(
                "spark.speculation=true",
                "spark.speculation.quantile=0.3",
                "spark.speculation.multiplier=1",
                "spark.speculation.efficiency.enabled=false"),
            SmokeRun.application(
                folder,
                Cli.words("classify", input, "--output", store, options),
                List.of("sql", store, view.formatted(input, era5)),
                List.of("sql", store, same, "--format", "csv")));
    assertThat(outcome.printed()).as("The radar source has ERA5 too").endsWith("same\ntrue\n");
    assertThat(outcome.events().contains("\"Speculative\":true")).as("A twin ran").isTrue();
    String volumes = DuckDb.table(outcome.store(), "volumes");
    assertThat(
            DuckDb.query("SELECT freezing_level_source FROM " + volumes + " WHERE site = 'SIMC'"))
        .singleElement()
        .asString()
        .containsIgnoringCase("era5");
    assertThat(TestFiles.below(cluster.work("localhost")))
        .anyMatch(file -> file.toFile().length() == era5.toFile().length())
        .anyMatch(file -> file.toFile().length() == ridge.toFile().length());
    assertThat(
            DuckDb.query(
                "SELECT DISTINCT surface_elevations FROM " + volumes + " WHERE site = 'SIMA'"))
        .containsExactly("0.50 2.40");
  }

  @Test
  @Order(2)
  void aLostWorkerLosesNoRow() throws Exception {
    // Writes are held up until two days are under way, so that each Worker has a task to lose.
    Set<String> days = ConcurrentHashMap.newKeySet();
    CountDownLatch killed = new CountDownLatch(1);
    s3.front()
        .plan(
            request -> {
              if (request.method().equals("PUT") && request.target().contains("/gates/")) {
                days.add(Uris.parent(request.target()));
                if (days.size() > 1 && killed.getCount() > 0) {
                  cluster.killOneWorker();
                  killed.countDown();
                }
                var unused = Uninterruptibles.awaitUninterruptibly(killed, 2, TimeUnit.MINUTES);
              }
              return Fault.NONE;
            });
    String store = s3.bucket("lost-worker") + "/store";
    Outcome outcome =
        submitAndCompare(store, List.of(), Packaged.JAR, "classify", input, "--output", store);
    assertThat(outcome.events())
        .contains("ExecutorLostFailure", "hailmark: volumes read", "hailmark: gates stored");
    assertThat(TestFiles.namesInStore(outcome.store()))
        .as("The retry tidies up")
        .noneMatch(file -> file.startsWith("_commits/"));
  }

  /** The application is to classify the input into {@code target} with these options. */
  private Outcome submitAndCompare(String target, List<String> options, Object... application)
      throws Exception {
    String name = URI.create(target).getHost();
    Path events = Files.createDirectories(folder.resolve(name + "-events"));
    Cli run =
        Program.run(
                folder,
                Map.of(),
                Packaged.submit(Packaged.spark(), cluster.url()),
                Packaged.conf(
                    "spark.cores.max=2",
                    "spark.executor.cores=1",
                    "spark.executor.memory=600m",
                    "spark.executor.extraJavaOptions=" + Packaged.QUICK_JAVA,
                    "spark.scheduler.minRegisteredResourcesRatio=1",
                    "spark.scheduler.maxRegisteredResourcesWaitingTime=300s",
                    "spark.locality.wait=0",
                    "spark.eventLog.enabled=true",
                    "spark.eventLog.compress=false",
                    "spark.eventLog.rolling.enabled=false",
                    "spark.eventLog.dir=" + events.toUri()),
                s3.options(),
                List.of(application))
            .expect(0);
    s3.front().behave();
    String clean = s3.bucket(name + "-clean");
    Cli.run("classify", input, "--output", clean + "/store", s3.options(), options).expect(0);
    Path store = s3.download("s3a://" + name, folder.resolve(name)).resolve("store");
    Path cleanStore = s3.download(clean, folder.resolve(name + "-clean")).resolve("store");
    assertThat(DuckDb.contents(store)).isEqualTo(DuckDb.contents(cleanStore));
    // A twin that is stopped as the job ends may leave what it staged. ResumeTest has it removed.
    assertThat(TestFiles.namesInStore(store))
        .filteredOn(file -> !file.startsWith("_commits/"))
        .containsExactlyElementsOf(TestFiles.namesInStore(cleanStore));
    Cli.run("check", store).expect(0);
    Path log =
        TestFiles.below(events).stream()
            .filter(file -> file.getFileName().toString().startsWith("app-"))
            .findAny()
            .orElseThrow();
    return new Outcome(store, run.out(), Files.readString(log));
  }
}
