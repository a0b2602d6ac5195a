package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.ExampleOutput;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Packaged;
import dev.hailmark.Program;
import dev.hailmark.S3Server;
import dev.hailmark.Volumes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jar, away from its checkout, under the Sparks that managed clusters offer. */
@NeedsSpark
class SparkVersionsIT extends StoreCase {
  private static final String OLDER_JAVA = "Spark 3.5 and 4.0 do not run on a later Java";
  private static final String SUMS =
      "SELECT count(*), sum(hash(zh, kdp, lat, lon, height_m, class, volume_time)) FROM ";

  /** The scan works out the first sum whole, and the second for each day. */
  private static final String TOTALS =
      """
      SELECT sum(hash(*)) FROM \
      (SELECT site, volume_time, class, sum(gates) FROM class_counts WHERE NOT revisit GROUP BY 1, 2, 3) \
      JOIN (SELECT class, count(*) FROM cells GROUP BY class) USING (class)""";

  @TempDir static Path classPaths;

  @Test
  void aCopyOfTheJarRunsThroughSparkSubmitWithoutLogNoise() throws Exception {
    Volumes.archive(archive, 2, "SIMA");
    Path jar = Files.copy(Packaged.JAR, folder.resolve("copy.jar"));
    Cli run =
        Program.run(
                folder,
                Map.of(),
                Packaged.submit(Packaged.spark(), "local[2]"),
                List.of(jar, "classify", "archive", "--output", "store"))
            .expect(0);
    assertThat(run.out()).contains("2 ok");
    assertThat(run.err()).doesNotContain(" INFO ");
    Path clean = assertSameAsACleanRun();
    // Twins of a task write the same name from two processes.
    String gates = "gates/site=SIMA/date=2021-05-31/220000.parquet";
    assertThat(store.resolve(gates)).hasSameBinaryContentAs(clean.resolve(gates));
  }

  @EnabledForJreRange(max = JRE.JAVA_21, disabledReason = OLDER_JAVA)
  @ParameterizedTest
  @ValueSource(strings = {"spark-3.5", "spark-4.0"})
  void everyJobGivesTheSameRows(String profile) throws Exception {
    Volumes.archive(archive, 4, "SIMA");
    Path reports = folder.resolve("reports.csv");
    Files.writeString(reports, "time,lat,lon,size_mm\n2021-05-31T22:20Z,35.377,-97.344,40\n");
    classify().expect(0);
    try (S3Server s3 = S3Server.signed()) {
      String input = s3.bucket("in-" + profile.replace('.', '-'));
      String output = s3.bucket("out-" + profile.replace('.', '-'));
      s3.upload(archive, input);
      String written = output + "/store";
      Cli run =
          runAll(
              profile,
              s3,
              List.of("classify", input, "--output", written),
              List.of("sql", written, SUMS + "gates WHERE site = 'SIMA'", "--format", "csv"),
              List.of(
                  "sql",
                  written,
                  "CREATE TEMP VIEW raw USING radar OPTIONS (path '" + input + "')"),
              List.of("sql", written, SUMS + "raw", "--format", "csv"),
              List.of("sql", written, TOTALS, "--format", "csv"),
              List.of("api", input, SUMS),
              List.of("status", written),
              List.of("climatology", written, "--output", "climate"),
              List.of("verify", written, "--reports", reports.toString()));
      String sums = Cli.sql(store, SUMS + "gates").get(0);
      assertThat(run.out().lines().filter(sums::equals)).as(run.out()).hasSize(4);
      assertThat(run.out().lines()).contains(Cli.sql(store, TOTALS).get(0));
      assertThat(run.out()).contains("Reanalysis: 4 ok");
      assertThat(folder.resolve("climate/report.html")).isNotEmptyFile();
      Map<String, String> expected = DuckDb.contents(store);
      expected.remove("volumes"); // Its sources are local files.
      assertThat(DuckDb.contents(s3.download(output, folder.resolve("copy")).resolve("store")))
          .containsAllEntriesOf(expected);
    }
  }

  /** ReleaseIT runs it on Spark 4, with a real volume. */
  @EnabledForJreRange(max = JRE.JAVA_21, disabledReason = OLDER_JAVA)
  @Test
  void theExampleGivesTheStoresGatesOnSpark35WithKryoInAnotherTimeZone() throws Exception {
    String spark = classPath("spark-3.5");
    Path classes = folder.resolve("classes");
    Path jar = folder.resolve("example.jar");
    tool(
        "javac",
        "-proc:none",
        "-cp",
        Packaged.JAR + ":" + spark,
        "-d",
        classes,
        "jobs/examples/ClassifyToParquet.java");
    tool("jar", "--create", "--file", jar, "-C", classes, ".");
    Volumes.archive(archive, 2, "SIMA");
    Program.run(
            folder,
            Map.of("TZ", "Pacific/Auckland"),
            Packaged.submit(spark, "local[2]"),
            Packaged.conf("spark.serializer=org.apache.spark.serializer.KryoSerializer"),
            List.of("--jars", Packaged.JAR, "--class", "ClassifyToParquet", jar),
            List.of(archive, "gates", "freezing-level", "2900m", "scheme", "park2009"))
        .expect(0);
    classify("--freezing-level", "2900m", "--scheme", "park2009").expect(0);
    ExampleOutput.assertSameGates(folder, store);
  }

  @Test
  void theApiReanalysesInASessionWithKryo() throws Exception {
    Volumes.archive(archive, 2, "SIMA");
    Cli run =
        Program.run(
                folder,
                Map.of(),
                Packaged.submit(Packaged.spark(), "local[2]"),
                Packaged.conf("spark.serializer=org.apache.spark.serializer.KryoSerializer"),
                SmokeRun.application(folder, List.of("api", archive, SUMS)))
            .expect(0);
    assertThat(run.out()).contains("Reanalysis: 2 ok");
    store = folder.resolve("by-api");
    assertSameAsACleanRun();
  }

  private static void tool(String name, Object... arguments) {
    String[] words = Cli.words(arguments).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }

  private String classPath(String profile) throws Exception {
    Path classPath = classPaths.resolve(profile);
    if (!Files.exists(classPath)) {
      Program.run(
              Packaged.CHECKOUT,
              Map.of(),
              List.of("mvn", "--batch-mode", "--quiet", "--file", "src/test/sparks/pom.xml"),
              List.of(
                  "-P" + profile, "dependency:build-classpath", "-Dmdep.outputFile=" + classPath))
          .expect(0);
    }
    return Files.readString(classPath).strip();
  }

  private Cli runAll(String profile, S3Server s3, List<?>... commands) throws Exception {
    return Program.run(
            folder,
            Map.of(),
            Packaged.submit(classPath(profile), "local[2]"),
            s3.options(),
            SmokeRun.application(folder, commands))
        .expect(0);
  }
}
