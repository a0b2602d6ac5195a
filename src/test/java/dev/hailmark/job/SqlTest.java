package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSpark;
import dev.hailmark.TestFiles;
import dev.hailmark.TestSpark;
import dev.hailmark.Volumes;
import dev.hailmark.WatchedFileSystem;
import dev.hailmark.archive.Selection;
import dev.hailmark.job.query.StoreQuery;
import dev.hailmark.store.Manifest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsSpark
class SqlTest {
  @TempDir static Path folder;
  private static Path store;

  @BeforeAll
  static void classify() throws Exception {
    Path archive = Volumes.archive(folder.resolve("archive"), 8, "SIMA", "SIMB");
    Volumes.of("SIMA", "2021-06-01T03:20:00Z").writeTo(archive);
    Files.writeString(archive.resolve("SIMB20210601_050000_V06"), "broken");
    store = folder.resolve("store");
    Cli.run("classify", archive, "--output", store, "--freezing-level", "4km").expect(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gates|site, date, class, count(*), count(kdp), sum(ray + gate + sweep), sum(cast(zh * 2 AS INT)), max(cast(floor(cast(lat AS DOUBLE) * 100) AS INT))",
        "volumes|site, date, status, count(*), count(reason), sum(source_bytes), count(band), count(footprint)",
        "class_counts|site, date, class, count(*), sum(gates), max(height_band_m), max(sweep), min(scan_mode)",
        "cells|site, date, class, count(*), count(mesh_mm), count(hail_size), max(cast(floor(max_zh) AS INT)), count(DISTINCT lat)",
        "classes|class, phase, is_hail, max(code), max(name_zh), max(colour), max(abbreviation), count(*)"
      })
  void duckDbAgrees(String table, String columns) throws Exception {
    String query = "SELECT " + columns + " FROM %s GROUP BY 1, 2, 3 ORDER BY 1, 2, 3";
    assertThat(Cli.sql(store, query.formatted(table)))
        .isNotEmpty()
        .isEqualTo(DuckDb.query(query.formatted(DuckDb.table(store, table))));
  }

  @Test
  void statisticsLetBothReadersSkipWithoutLosingRows() throws Exception {
    String query =
        "SELECT count(*) FROM %s WHERE zh > 60 AND class = 'rain_hail' AND kdp IS NOT NULL AND sweep = 2 AND lon < -97";
    assertThat(Cli.sql(store, query.formatted("gates")))
        .isEqualTo(DuckDb.query(query.formatted(DuckDb.table(store, "gates"))))
        .isNotEqualTo(List.of("0"));
    Path file = store.resolve("gates/site=SIMA/date=2021-05-31/220000.parquet");
    assertThat(
            DuckDb.query(
                "SELECT stats_min_value::FLOAT, stats_max_value::FLOAT, stats_null_count FROM parquet_metadata('"
                    + file
                    + "') WHERE path_in_schema = 'kdp'"))
        .isEqualTo(
            DuckDb.query(
                "SELECT min(kdp + 0), max(kdp + 0), count(*) - count(kdp + 0) FROM '"
                    + file
                    + "'"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "site = 'SIMA' AND date = '2021-06-01'|SIMA/date=2021-06-01|3",
        "site IN ('SIMB', 'KXXX') AND volume_time < '2021-06-01'|SIMB/date=2021-05-31|6",
        "date > '2021-05-31' AND (site = 'SIMA' OR site = 'SIMB')|date=2021-06-01|5",
        "site = 'SIMA' OR date = '2021-06-01'|site=|11",
      })
  void onlyTheFoldersThatAQueryCanTouchAreListed(String filter, String inEveryPath, long volumes)
      throws Exception {
    List<String> touched = Collections.synchronizedList(new ArrayList<>());
    Cli run =
        WatchedFileSystem.watching(
            (operation, path) -> touched.add(path),
            () ->
                Cli.run(
                    "sql",
                    WatchedFileSystem.uri(store),
                    "SELECT count(DISTINCT site, volume_time) FROM cells WHERE " + filter,
                    "--format",
                    "csv",
                    WatchedFileSystem.OPTIONS));

    assertThat(touched.stream().filter(path -> path.contains("date=")))
        .isNotEmpty()
        .allMatch(path -> path.contains(inEveryPath));
    assertThat(run.expect(0).out()).endsWith("\n" + volumes + "\n");
  }

  @Test
  void aDayIsOneFileInOrderOfTimeWithARowGroupForEachHour() throws Exception {
    for (String table : List.of("volumes", "class_counts", "cells")) {
      assertThat(TestFiles.names(store.resolve(table + "/site=SIMA")))
          .containsExactly("date=2021-05-31/day.parquet", "date=2021-06-01/day.parquet");
      assertThat(
              DuckDb.query(
                  "SELECT volume_time FROM '"
                      + store.resolve(table + "/site=SIMA/date=2021-05-31/day.parquet")
                      + "'"))
          .isSorted();
    }
    assertThat(
            DuckDb.query(
                "SELECT stats_min_value[12:16] || ' ' || stats_max_value[12:16] FROM parquet_metadata('"
                    + store.resolve("cells/site=SIMA/date=2021-05-31/day.parquet")
                    + "') WHERE path_in_schema = 'volume_time'"))
        .containsExactly("22:00 22:40", "23:00 23:40");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gates",
        "volumes",
        "class_counts",
        "class_profiles",
        "moment_histograms",
        "cells",
        "classes"
      })
  void sparksOwnParquetReaderGivesTheSameValues(String table) throws Exception {
    Dataset<Row> ours =
        StoreQuery.run(
            TestSpark.session(),
            store.toString(),
            Selection.ALL,
            Manifest.USUAL_MAX_GAP,
            "SELECT * FROM " + table,
            note -> {});
    Dataset<Row> plain =
        TestSpark.session()
            .read()
            .parquet(store.resolve(table).toString())
            .selectExpr(ours.columns());

    assertThat(ours.selectExpr("count(*)", "bit_xor(xxhash64(*))").first())
        .isEqualTo(plain.selectExpr("count(*)", "bit_xor(xxhash64(*))").first());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hail_area_km2 > 0",
        "hail_area_km2 = 0",
        "class IN ('rain_hail', 'snow')",
        "max_zh >= 60 OR mesh_mm IS NULL",
        "volume_time < '2021-05-31 23:00:00' AND lat <= 35.37"
      })
  void passingOverRowGroupsLosesNoRow(String filter) {
    assertThat(Cli.sql(store, "SELECT count(*) FROM cells WHERE " + filter))
        .isEqualTo(Cli.sql(store, "SELECT count_if(" + filter + ") FROM cells"))
        .isNotEqualTo(List.of("0"));
  }

  @Test
  void theSelectionHoldsForTotals() {
    String query =
        "SELECT site, volume_time, sum(gates) FROM class_counts %s GROUP BY 1, 2 ORDER BY 2";
    String where =
        "WHERE site || '' = 'SIMB' AND string(volume_time) BETWEEN '2021-05-31 23:00:00' AND '2021-05-31 23:59:59'";
    Cli selected =
        Cli.run(
            "sql",
            store,
            query.formatted(""),
            "--sites=simb",
            "--from=2021-05-31T23:00",
            "--months=5");

    assertThat(selected.expect(0).out())
        .contains("SIMB")
        .isEqualTo(Cli.run("sql", store, query.formatted(where)).out());
  }

  @Test
  void aFilteredScanDoesNotNarrowAnUnfilteredOne() {
    assertThat(
            Cli.sql(
                store,
                "SELECT count(*), (SELECT count(*) FROM volumes) FROM volumes WHERE site = 'SIMA'"))
        .containsExactly("9,18");
  }

  @ParameterizedTest
  @ValueSource(strings = {"classes-by-month", "classes-by-height", "classes-by-hour"})
  void readySharesAddUpForEachGroup(String name) {
    List<String[]> rows = Cli.sql(store, name).stream().map(line -> line.split(",")).toList();
    String[] first = rows.get(0);
    assertThat(
            rows.stream()
                .filter(row -> row[0].equals(first[0]) && row[1].equals(first[1]))
                .mapToDouble(row -> Double.parseDouble(row[4]))
                .sum())
        .isBetween(99.98, 100.02);
  }

  @Test
  void theStrongestCoresAreWhereTheStormWas() {
    List<String> cores = Cli.sql(store, "jobs/sql/strongest-hail-cores.sql");
    assertThat(cores)
        .hasSize(17)
        .allMatch(row -> row.matches("SIM.,[^,]+,35\\.3[79],-97\\.3[35],6\\d.*"));
  }

  @Test
  void footprintsHoldEveryCellThatHasARow() {
    assertThat(
            Cli.sql(
                store,
                """
                SELECT count(*) > 0, count_if(f.lat IS NULL) FROM cells c LEFT JOIN footprints f
                  ON c.site = f.site AND c.volume_time = f.volume_time AND c.lat = f.lat
                  AND c.lon BETWEEN f.first_lon AND f.last_lon"""))
        .containsExactly("true,0");
  }

  @Test
  void aQueryFileMayBeSavedAsWindowsDoes() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("my query.sql"),
            "\uFEFF-- a note\r\nSELECT count(*)\r\nFROM volumes;\r\n",
            StandardCharsets.UTF_16LE);
    assertThat(Cli.sql(store, file.toString())).containsExactly("18");
  }

  @Test
  void valuesKeepTheirTypeAndTextStaysText() throws Exception {
    String query =
        "SELECT '=1+1' AS a, 'x,\"y\"' AS b, NULL AS c, -1.5 AS d, array(1, 2) AS e, map('k', TIMESTAMP '2021-06-01 03:20:00') AS f, 1 AS a";
    assertThat(Cli.run("sql", store, query, "--format", "csv").out().lines())
        .containsExactly(
            "a,b,c,d,e,f,a",
            "'=1+1,\"x,\"\"y\"\"\",,-1.5,\"[1,2]\",\"{\"\"k\"\":\"\"2021-06-01T03:20:00Z\"\"}\",1");
    JsonNode json =
        new ObjectMapper().readTree(Cli.run("sql", store, query, "--format", "JSON").out());
    assertThat(json.toString())
        .isEqualTo(
            "[{\"a\":\"=1+1\",\"b\":\"x,\\\"y\\\"\",\"c\":null,\"d\":-1.5,\"e\":[1,2],\"f\":{\"k\":\"2021-06-01T03:20:00Z\"},\"a_7\":1}]");
  }

  @Test
  void aTableSaysWhenItIsCutAndCsvNeverIs() {
    assertThat(Cli.run("sql", store, "SELECT id FROM range(1001)").out())
        .contains("first 1000 rows");
    assertThat(Cli.sql(store, "SELECT id FROM range(100500)")).hasSize(100_500).endsWith("100499");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELEC 1|SELEC",
        "SELECT hial FROM cells|hial",
        "SELECT * FROM gate|gate",
        "no-such.sql|no query file",
        "SELECT int(site) FROM volumes|cannot be cast"
      },
      quoteCharacter = '"')
  void aWrongQueryGetsItsCause(String query, String cause) {
    assertThat(Cli.run("sql", store, query).expect(1).err())
        .contains(cause)
        .doesNotContain("\tat ", "Project")
        .hasSizeLessThan(700);
  }

  @Test
  void aFolderThatIsNoStoreIsNamed() {
    assertThat(Cli.run("sql", folder.resolve("archive"), "SELECT 1").expect(1).err())
        .contains("archive is not a store");
    assertThat(Cli.run("status", folder.resolve("nothing")).expect(1).err())
        .contains("no store at");
  }

  @Test
  void statusShowsCountsGapsAndFailures() {
    assertThat(Cli.run("status", store, "--format", "csv").expect(0).out().lines())
        .containsExactly(
            "site,ok,partial,skipped,failed,first,last,gaps,gap_hours,flagged",
            "SIMA,9,0,0,0,2021-05-31T22:00:00Z,2021-06-01T03:20:00Z,1,3.0,0",
            "SIMB,8,0,0,1,2021-05-31T22:00:00Z,2021-06-01T00:20:00Z,0,0.0,0");
    assertThat(Cli.run("status", store, "--sites", "simb").expect(0).out())
        .contains("SIMB20210601_050000_V06", "not radar data")
        .doesNotContain("SIMA");
  }
}
