package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hailmark.Cli;
import dev.hailmark.Logged;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.TestSpark;
import dev.hailmark.Volumes;
import dev.hailmark.archive.Selection;
import dev.hailmark.job.query.StoreTables;
import dev.hailmark.pipeline.RunWarnings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

@NeedsSpark
class RadarSourceTest extends StoreCase {
  private static DataFrameReader radar() {
    return TestSpark.session().read().format("radar");
  }

  private static Row digest(Dataset<Row> rows) {
    return rows.selectExpr("count(*)", "count(kdp)", "bit_xor(xxhash64(*))").first();
  }

  @NeedsSamples
  @Test
  void givesTheRowsOfGates() throws Exception {
    Volumes.archive(archive, 2, "SIMA");
    Files.copy(Samples.nexrad(Samples.HAIL_STORM), archive.resolve("storm"));
    TestFiles.write(
        archive.resolve("copy.tar"),
        Volumes.tar(Map.of("v", Volumes.of("SIMA", "2021-05-31T22:00:00Z").toLevel2())));
    Files.writeString(archive.resolve("README"), "text");
    classify("--freezing-level", "2900m", "--zdr-offset", "0.2").expect(0);
    Dataset<Row> stored =
        StoreTables.open(TestSpark.session(), store.toString(), Selection.ALL).gates();

    Dataset<Row> raw =
        radar()
            .option("freezingLevel", "2900m")
            .option("zdr-offset", "0.2")
            .load(archive.toString());

    assertThat(raw.schema()).isEqualTo(stored.schema());
    assertThat(digest(raw)).isEqualTo(digest(stored));
    assertThat(raw.count()).isGreaterThan(100_000);
  }

  @Test
  void prunesColumnsAndOpensOnlyWhatTheFiltersLetThrough() throws Exception {
    Volumes.archive(archive, 8, "SIMA", "SIMB");
    Files.writeString(archive.resolve("2021/06/01/SIMA/SIMA20210601_004000_V06"), "broken");
    Files.writeString(archive.resolve("2021/05/31/SIMB/nameless.h5"), "broken");
    Dataset<Row> gates = radar().option("on-failure", "fail").load(archive.toString());

    Dataset<Row> few =
        gates
            .where(
                "site = 'SIMA' AND date <= '2021-05-31' AND volume_time >= '2021-05-31 23:20:00'")
            .select("zh");

    assertThat(few.rdd().getNumPartitions()).isEqualTo(2);
    assertThat(few.count()).isPositive();
    assertThat(few.queryExecution().executedPlan().toString())
        .contains("ColumnarToRow", "zh#")
        .doesNotContain("lat#");
    assertThatThrownBy(() -> gates.where("site = 'SIMA'").count())
        .hasStackTraceContaining("SIMA20210601_004000_V06: A text file");
  }

  @Test
  void worksFromSqlAndPassesOverABrokenFile() throws Exception {
    Volumes.archive(archive, 1, "SIMA");
    Files.writeString(archive.resolve("SIMA20210601_004000_V06"), "broken");
    TestSpark.session()
        .sql(
            "CREATE OR REPLACE TEMPORARY VIEW raw USING radar OPTIONS (path '"
                + archive
                + "', gates 'hail')");
    assertThat(
            TestSpark.session()
                .sql("SELECT count(*) > 100, count_if(class NOT LIKE '%hail') FROM raw")
                .first()
                .mkString(","))
        .isEqualTo("true,0");
  }

  @Test
  void aMisspeltOptionIsRefused() {
    assertThatThrownBy(() -> radar().option("schem", "park2009").load("anywhere"))
        .hasMessageContaining("no option 'schem'");
  }

  @Test
  void itWarnsAsClassifyDoesAndOnceForARadar() throws Exception {
    Volumes.archive(archive, 3, "SIMA");
    Path offsets =
        Files.writeString(folder.resolve("offsets.csv"), "site,zdr_offset_db\nSIMB,0.2\n");
    String log =
        Logged.by(
            RunWarnings.class,
            () ->
                radar().option("zdr-offset", offsets.toString()).load(archive.toString()).count());
    assertThat(log)
        .containsOnlyOnce("the freezing level of volumes of SIMA is a rough estimate")
        .containsOnlyOnce("has no row for SIMA, so its ZDR is not corrected");
  }

  @Test
  void aStoreIsNoInput() throws Exception {
    Volumes.archive(archive, 1, "SIMA");
    classify().expect(0);
    for (Path input : List.of(store, store.resolve("gates/site=SIMA"))) {
      assertThatThrownBy(() -> radar().load(input.toString()).count())
          .hasStackTraceContaining(store + " is a store");
    }
    assertThat(Cli.run("classify", store, "--output", folder.resolve("other")).expect(1).err())
        .contains(store + " is a store");
  }
}
