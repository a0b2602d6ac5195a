package dev.hailmark.api;

import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSpark;
import dev.hailmark.TestSpark;
import dev.hailmark.Volumes;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@NeedsSpark
class HailmarkTest {
  private static final Map<String, String> OPTIONS = Map.of("freezing-level", "4km");

  @TempDir static Path folder;
  private static List<String> inputs;
  private static SparkSession spark;
  private static Hailmark hailmark;
  private static List<String> stored;

  /** At the volumes' 22 UTC it is already the next day in this session. */
  @BeforeAll
  static void classifyByCommand() throws IOException {
    Path archive = Volumes.archive(folder.resolve("archive"), 2, "SIMA");
    Files.writeString(archive.resolve("SIMA20210531_230000_V06"), "no volume");
    inputs = List.of(archive.toString());
    Path store = folder.resolve("store");
    Cli.run("classify", archive, "--output", store, "--freezing-level", "4km").expect(3);
    spark = TestSpark.session().newSession();
    spark.conf().set("spark.sql.session.timeZone", "Pacific/Auckland");
    spark.conf().set("spark.sql.datetime.java8API.enabled", "false");
    hailmark = Hailmark.on(spark, OPTIONS);
    stored = Cli.sql(store, "SELECT count(*), sum(hash(*)) FROM gates");
  }

  private static Dataset<RadarRay> rays() throws IOException {
    return hailmark.volumes(inputs).flatMap(hailmark.decoder(), Encoders.bean(RadarRay.class));
  }

  private static Dataset<Gate> classified(Dataset<RadarRay> rays) {
    return rays.mapPartitions(hailmark.classifier(), Encoders.bean(Gate.class));
  }

  private static void assertAsStored(Dataset<Gate> gates) {
    assertThat(stored)
        .containsExactly(
            Hailmark.table(gates).selectExpr("count(*)", "sum(hash(*))").first().mkString(","));
  }

  @Test
  void theTypedGatesAreThoseOfTheStore() {
    Dataset<Gate> gates = hailmark.gates(inputs);
    assertAsStored(gates);
    assertThat(gates.first().getVolumeTime()).isEqualTo("2021-05-31T22:00:00Z");
  }

  @Test
  void soAreDecodedAndClassifiedRays() throws IOException {
    assertAsStored(classified(rays()));
  }

  @Test
  void soAreThoseOfAShuffledTableWithOtherNamesAndTypes() throws IOException {
    Dataset<Row> mine =
        rays()
            .repartition(3)
            .drop("scanMode", "velocity")
            .withColumnRenamed("gateSpacingM", "gate_spacing_m")
            .withColumn("zh", expr("transform(zh, v -> if(isnan(v), NULL, double(v)))"));
    assertAsStored(classified(Hailmark.grouped(mine)));
    assertThatThrownBy(() -> Hailmark.grouped(mine.withColumnRenamed("band", "bnad")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("column 'bnad'");
  }

  @Test
  void aVolumeThatIsSplitBySweepIsRefused() throws IOException {
    Dataset<RadarRay> split = rays().where("sweep = 0").union(rays().where("sweep > 0"));
    assertThatThrownBy(() -> classified(split).count())
        .rootCause()
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("SIMA 2021-05-31T22:", "360 came", "Hailmark.grouped");
  }

  @Test
  void aListingHasTheSelectedVolumes() throws IOException {
    Hailmark later = Hailmark.on(spark, Map.of("from", "2021-05-31T22:10"));
    assertThat(later.volumes(inputs).collectAsList())
        .singleElement()
        .satisfies(
            volume -> {
              assertThat(volume.getVolumeTime()).isEqualTo("2021-05-31T22:20:00Z");
              assertThat(Path.of(URI.create(volume.getSource()))).hasSize(volume.getBytes());
            });
    assertThat(Hailmark.on(spark, Map.of("sites", "NONE")).volumes(inputs).count()).isZero();
  }

  @Test
  void anUnreadableVolumeStopsTheJobIfAskedTo() throws IOException {
    Hailmark strict = Hailmark.on(spark, Map.of("onFailure", "fail"));
    assertThatThrownBy(() -> strict.volumes(inputs))
        .isExactlyInstanceOf(IOException.class)
        .hasMessageContaining("SIMA20210531_230000_V06");
    assertThatThrownBy(() -> strict.gates(inputs).count())
        .hasStackTraceContaining("SIMA20210531_230000_V06");
  }

  @Test
  void theReanalysisMakesTheCommandsStoreAndLeavesTheSessionAsItWas() throws Exception {
    Path store = folder.resolve("mine");
    String settings = spark.conf().getAll().toString();
    spark.sparkContext().setJobDescription("my job");
    Reanalysis first = hailmark.reanalyse(inputs, store.toString());
    assertThat(spark.sparkContext().getLocalProperty("spark.job.description")).isEqualTo("my job");
    assertThat(spark.conf().getAll()).hasToString(settings);
    assertThat(first).hasToString("2 ok, 0 partial, 0 skipped, 1 failed; 2 read in this run");
    assertThat(stored.get(0)).startsWith(first.storedGates() + ",");
    assertThat(first.estimatedFreezingLevels()).isZero();
    assertThat(DuckDb.contents(store)).isEqualTo(DuckDb.contents(folder.resolve("store")));
    assertThat(hailmark.reanalyse(inputs, store.toString()).volumesRead()).isZero();
    Hailmark redo = Hailmark.on(spark, Map.of("freezing-level", "4km", "redo", "true"));
    assertThat(redo.reanalyse(inputs, store.toString()).volumesRead()).isEqualTo(2);

    assertThatThrownBy(
            () -> Hailmark.on(spark, Map.of("gates", "none")).reanalyse(inputs, store.toString()))
        .isExactlyInstanceOf(IOException.class)
        .hasMessageContaining("gates");
    Reanalysis anew =
        Hailmark.on(spark, Map.of("gates", "none", "overwrite", "true"))
            .reanalyse(inputs, store.toString());
    assertThat(anew.measuredGates()).isEqualTo(first.measuredGates());
    assertThat(anew.storedGates()).isZero();
    assertThat(anew.estimatedFreezingLevels()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "sheme, park2009",
    "gates, some",
    "overwrite, yes",
    "months, 13",
    "fs.s3a.endpoint, x"
  })
  void aWrongOptionIsRefusedAtOnce(String name, String value) {
    assertThatThrownBy(() -> Hailmark.on(spark, Map.of(name, value)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(name);
  }
}
