package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Packaged;
import dev.hailmark.Program;
import dev.hailmark.S3Server;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code kill -9} at seeded moments, then the same command again. {@code -Dkills=20} for more. */
@NeedsSpark
class KillIT {
  private static final int KILLED = 128 + 9;
  private static final int LONGEST_DELAY_MS = 25;

  @TempDir static Path folder;
  private static Path archive;
  private static Path clean;
  private static S3Server s3;

  @BeforeAll
  static void runCleanly() throws Exception {
    archive = Volumes.archive(folder.resolve("archive"), 9, "SIMA", "SIMB");
    clean = folder.resolve("clean");
    Cli.run("classify", archive, "--output", clean).expect(0);
    s3 = S3Server.signed();
  }

  @AfterAll
  static void stop() throws Exception {
    s3.close();
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("kills", 2));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onALocalStore(int seed) throws Exception {
    Path store = folder.resolve("local-" + seed);
    killAndRerun(seed, store.toString(), List.of(), () -> filesSoFar(store), () -> store);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onS3(int seed) throws Exception {
    String bucket = s3.bucket("killed-" + seed);
    s3.front().behave();
    killAndRerun(
        1000 + seed,
        bucket + "/store",
        s3.options(),
        () -> s3.front().requests().stream().filter(each -> each.method().equals("PUT")).count(),
        () -> s3.download(bucket, folder.resolve("s3-" + seed)).resolve("store"));
  }

  private static void killAndRerun(
      int seed, String store, List<String> options, Callable<Long> written, Callable<Path> copy)
      throws Exception {
    Random random = new Random(31L * seed * seed + 17);
    // Counted in files, so that the moment falls within the work on a machine of any speed.
    long moment = 1L + random.nextInt(TestFiles.below(clean).size() - 3);
    List<String> command = Cli.words("classify", archive, "--output", store, options);
    try (Program job = new Program(folder, Packaged.QUICK_LAUNCH, Packaged.LAUNCHER, command)) {
      job.awaitThat(() -> written.call() >= moment);
      Thread.sleep(random.nextInt(LONGEST_DELAY_MS));
      job.kill();
      job.await().expect(KILLED);
    }
    if (moment > 2) {
      assertReadersSeeOnlyCommittedWork(store, options);
    }
    Cli.run(command).expect(0);
    Path result = copy.call();
    assertThat(DuckDb.contents(result)).isEqualTo(DuckDb.contents(clean));
    assertThat(TestFiles.namesInStore(result))
        .containsExactlyElementsOf(TestFiles.namesInStore(clean));
  }

  private static void assertReadersSeeOnlyCommittedWork(String store, List<String> options) {
    String agreement =
        """
        SELECT (SELECT count(*) FROM gates) = coalesce(sum(stored_gates), 0) AS a,
               (SELECT sum(gates) FROM class_counts) <=> sum(measured_gates) AS b,
               (SELECT count(DISTINCT site, volume_time) FROM cells) = count(*) AS c
        FROM volumes""";
    assertThat(Cli.run("sql", store, agreement, "--format", "csv", options).expect(0).out())
        .endsWith("true,true,true\n");
  }

  private static long filesSoFar(Path store) {
    try {
      return Files.exists(store) ? TestFiles.below(store).size() : 0;
    } catch (IOException | UncheckedIOException renamedMeanwhile) {
      return 0;
    }
  }
}
