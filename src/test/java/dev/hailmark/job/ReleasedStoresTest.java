package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSpark;
import dev.hailmark.SweepFiles;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import dev.hailmark.pipeline.MethodVersion;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stores that released versions wrote from simulated volumes must open whole for ever. */
@NeedsSpark
class ReleasedStoresTest extends StoreCase {
  /** Four volumes in three hours of two days, and a README. */
  static final Path SEVERAL_DAYS = Path.of("src/test/resources/stores/1-days");

  private static final List<String> FIRST_TABLES =
      List.of("gates", "volumes", "class_counts", "cells", "classes");
  private static final List<String> SETTINGS =
      List.of("--gates", "hail", "--freezing-level", "4km");
  private static final String COUNTS =
      """
      SELECT (SELECT count(*) FROM volumes WHERE status = 'ok'), (SELECT count(*) FROM gates),
             (SELECT sum(gates) FROM class_counts), (SELECT count(*) FROM cells),
             (SELECT count(*) FROM classes), (SELECT count(*) FROM footprints)""";

  @Test
  void version1OpensAndTakesALateVolumeIntoItsDay() throws Exception {
    FileUtils.copyDirectory(new File("src/test/resources/stores/1"), store.toFile());
    assertThat(Cli.sql(store, COUNTS)).containsExactly("1,1674,36546,314,11,30");
    Cli.run("climatology", store, "--output", folder.resolve("climate")).expect(0);

    String released =
        "SELECT count(*), sum(hash(lat, lon, class, max_zh, mesh_mm)) FROM {cells} WHERE minute(volume_time) = 0";
    List<String> before = query(released);
    Volumes.of("SIMA", "2021-05-31T22:20:00Z").writeTo(archive);
    classify("--scheme", "cao2005-product", "--gates", "hail", "--freezing-level", "4km").expect(0);
    assertThat(query(released)).isEqualTo(before);
    assertThat(statuses())
        .containsExactly("SIMA20210531_220000_V06 ok", "SIMA20210531_222000_V06 ok");
  }

  @Test
  void aStoreOfTheFirstMethodTakesNewVolumesAndSaysThatItMixesThem() throws Exception {
    FileUtils.copyDirectory(SEVERAL_DAYS.toFile(), store.toFile());
    Volumes.of("SIMA", "2021-05-31T22:40:00Z").writeTo(archive);
    classify(SETTINGS).expect(0);

    assertThat(
            Cli.sql(
                store,
                "SELECT method_version, count(DISTINCT volume_time), max(mesh_at_least_mm IS NOT NULL) FROM cells JOIN volumes USING (site, volume_time) GROUP BY 1 ORDER BY 1"))
        .containsExactly("1,4,false", MethodVersion.CURRENT + ",1,true");
    Cli status = Cli.run("status", store).expect(0);
    String[] note = {"mixes method versions: 4 volumes by version 1, 1 volume by", "--redo"};
    assertThat(status.out() + status.err()).contains(note);
    Path climate = folder.resolve("climate");
    assertThat(Cli.run("climatology", store, "--output", climate).expect(0).err()).contains(note);
    assertThat(Files.readString(climate.resolve("report.html"))).contains(note);

    for (String time : List.of("05-31T22:00", "05-31T22:20", "05-31T23:00", "06-01T00:00")) {
      Volumes.of("SIMA", "2021-" + time + ":00Z").writeTo(archive);
    }
    classify(SETTINGS, "--redo").expect(0);
    Cli mended = Cli.run("status", store).expect(0);
    assertThat(mended.out() + mended.err()).doesNotContain("mixes");
    assertThat(Cli.run("climatology", store, "--output", climate).expect(0).err())
        .doesNotContain("mixes");
  }

  /**
   * It was made from store 1. Its report, NetCDF file and settings are not kept, but stood in for.
   */
  @Test
  void theFirstReleasesClimatologyOpensAndIsReplacedByTheSameRows() throws Exception {
    Path released = Path.of("src/test/resources/climatologies/1");
    Path climate = folder.resolve("climate");
    FileUtils.copyDirectory(released.toFile(), climate.toFile());
    for (String name :
        List.of("report.html", "climatology.nc", "settings.csv", "settings/old", "spots.csv")) {
      TestFiles.write(climate.resolve(name), "old".getBytes(StandardCharsets.UTF_8));
    }
    assertThat(
            Cli.sql(climate, "SELECT site, volumes, (SELECT count(*) FROM overall) > 0 FROM sites"))
        .containsExactly("SIMA,1,true");
    List<Object> rerun =
        List.of(
            "climatology",
            "src/test/resources/stores/1",
            "--output",
            climate,
            "--cell-size=0.5",
            "--scans-only");
    assertThat(Cli.run(rerun).expect(1).err()).contains("spots.csv is not from an earlier");
    Files.delete(climate.resolve("spots.csv"));
    Cli.run(rerun).expect(0);

    assertThat(climate.resolve("settings/old")).doesNotExist();
    for (File table : released.toFile().listFiles(File::isDirectory)) {
      String columns =
          String.join(
              ",",
              DuckDb.query("SELECT column_name FROM (DESCRIBE FROM '" + table + "/*.parquet')"));
      // Shares of classes are corrected to need areas, which that store lacks.
      String kept =
          table.getName().equals("class_frequency") ? columns.replace(",share", "") : columns;
      String rows = "SELECT concat_ws(',', " + kept + ") FROM '%s/*.parquet' ORDER BY 1";
      assertThat(DuckDb.query(rows.formatted(climate.resolve(table.getName()))))
          .as(table.getName())
          .isNotEmpty()
          // One value is corrected: its event, which was seen once, lasted 15 minutes.
          .isEqualTo(DuckDb.query(rows.replace("end_time", "start_time").formatted(table)));
    }
  }

  /** Every value of every column that the release had, as {@code sql} gives it. */
  private List<String> everyValue() throws SQLException {
    List<String> sums = new ArrayList<>();
    for (String table : FIRST_TABLES) {
      List<String> columns =
          DuckDb.query(
              "SELECT column_name FROM (DESCRIBE FROM " + DuckDb.table(SEVERAL_DAYS, table) + ")");
      sums.addAll(
          Cli.sql(
              store,
              "SELECT count(*), bit_xor(xxhash64("
                  + String.join(",", columns)
                  + ")) FROM "
                  + table));
    }
    return sums;
  }

  @Test
  void anUpgradeKeepsEveryValueAndGivesADayOneFile() throws Exception {
    FileUtils.copyDirectory(SEVERAL_DAYS.toFile(), store.toFile());
    Map<Path, String> untouched = TestFiles.identities(store);
    List<String> before = everyValue();
    for (int index = 0; index < before.size(); index++) {
      assertThat(before.get(index))
          .startsWith(query("SELECT count(*) FROM {" + FIRST_TABLES.get(index) + "}").get(0) + ",");
    }
    assertThat(Cli.run("status", store).expect(0).out())
        .containsPattern("SIMA +4 ")
        .contains("README");
    assertThat(Cli.run("check", store).expect(0).out()).contains("No checksums");
    assertThat(TestFiles.identities(store)).isEqualTo(untouched);

    assertThat(Cli.run("upgrade", store).expect(0).out()).contains("Upgraded 3 site-days");

    assertThat(everyValue()).isEqualTo(before);
    assertThat(TestFiles.names(store.resolve("volumes")))
        .containsExactly(
            "site=SIMA/date=2021-05-31/day.parquet",
            "site=SIMA/date=2021-06-01/day.parquet",
            "site=unknown/date=1970-01-01/day.parquet");
    assertThat(store.resolve("volumes/site=__HIVE_DEFAULT_PARTITION__")).doesNotExist();
    assertThat(query("SELECT DISTINCT method_version FROM {volumes} WHERE status = 'ok'"))
        .containsExactly("1");
    assertThat(Cli.run("check", store).expect(0).out()).doesNotContain("No checksums");
    assertThat(Cli.run("upgrade", store).expect(0).out()).contains("already");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cells/%s/22.parquet", "volumes/%s/22.parquet", "gates/%s/222000.parquet"})
  void aFileLostFromVersion1IsNamedAndMended(String name) throws Exception {
    FileUtils.copyDirectory(SEVERAL_DAYS.toFile(), store.toFile());
    Path lost = store.resolve(name.formatted("site=SIMA/date=2021-05-31"));
    Files.delete(lost);

    assertThat(Cli.run("status", store).expect(1).err()).contains(lost + " is missing");
    assertThat(Cli.run("check", store).expect(1).out()).contains(lost + " is missing");
    Volumes.archive(archive, 2, "SIMA");
    classify(SETTINGS).expect(0);
    assertThat(
            Cli.sql(
                store,
                "SELECT count(*), count_if(status = 'ok'), (SELECT count(DISTINCT volume_time) FROM cells) FROM volumes"))
        .containsExactly("5,4,4");
    Cli.run("check", store).expect(0);
  }

  @Test
  void whatAKilledJobOfVersion1DidNotCommitStaysHidden() throws Exception {
    FileUtils.copyDirectory(SEVERAL_DAYS.toFile(), store.toFile());
    Files.delete(store.resolve("volumes/site=SIMA/date=2021-05-31/23.parquet"));
    String note =
"""
{"id":"%s","unit":{"hour":{"site":"SIMA","time":"2021-05-31T%s:00:00Z"},"name":"%2$s"},
"times":["2021-05-31T%2$s:00:00Z"],"digestBefore":"of no rows"}""";
    for (String hour : List.of("22", "23")) {
      UUID id = UUID.randomUUID();
      TestFiles.write(
          store.resolve("_pending/" + id + ".json"),
          note.formatted(id, hour).getBytes(StandardCharsets.UTF_8));
    }
    String seen =
        "SELECT count(DISTINCT volume_time), (SELECT count(DISTINCT volume_time) FROM gates) FROM cells";

    assertThat(Cli.sql(store, seen)).containsExactly("3,3");
    Cli.run("upgrade", store).expect(0);
    assertThat(query(seen.replace("gates", "{gates}").replace("cells", "{cells}")))
        .containsExactly("3,3");
    assertThat(store.resolve("_pending")).doesNotExist();
  }

  @Test
  void anUpgradeKeepsTheOtherRowsOfAVolumeThatHasLostSome() throws Exception {
    FileUtils.copyDirectory(SEVERAL_DAYS.toFile(), store.toFile());
    String kept =
        "SELECT (SELECT count(*) FROM {gates}), count(*), sum(hash(lat, lon, max_zh)) FROM {cells}";
    List<String> before = query(kept);
    Files.delete(store.resolve("class_counts/site=SIMA/date=2021-05-31/22.parquet"));
    Cli.run("upgrade", store).expect(3);
    assertThat(query(kept)).isEqualTo(before);
    assertThat(query("SELECT count(*) FROM {volumes} WHERE status = 'failed'"))
        .containsExactly("2");
  }

  /** A Level II volume at 22:00, and at noon one of four sweeps with a file for each. */
  @Test
  void version2OpensExtendsAndKnowsAVolumeByItsSweeps() throws Exception {
    FileUtils.copyDirectory(new File("src/test/resources/stores/2"), store.toFile());
    Cli.run("check", store).expect(0);
    assertThat(Cli.run("status", store).expect(0).out())
        .contains("2 volumes by version 2", "--redo");
    String released = "SELECT count(*), sum(hash(t)) FROM {cells} t WHERE minute(volume_time) = 0";
    List<String> before = query(released);
    List<SweepFiles.MadeUpSweep> noon =
        SweepFiles.cycle(Instant.parse("2021-05-31T12:00:00Z"), 30, 25, 0.5, 1.5, 3, 6, 10);
    String volumes = "SELECT dual_pol_sweeps FROM {volumes} ORDER BY volume_time";

    SweepFiles.writeEach(archive, noon.subList(1, 4));
    Volumes.archive(archive, 2, "SIMA");
    assertThat(classify(SETTINGS).expect(0).out()).contains("Read 1 volume ", "3 ok");
    assertThat(query(released)).isEqualTo(before);
    assertThat(query(volumes)).containsExactly("4", "2", "2");

    SweepFiles.writeEach(archive, noon);
    classify(SETTINGS).expect(0);
    assertThat(query(volumes)).containsExactly("5", "2", "2");
    Cli.run("check", store).expect(0);
  }

  @Test
  void version3OpensWithItsProfilesAndExtends() throws Exception {
    FileUtils.copyDirectory(new File("src/test/resources/stores/3"), store.toFile());
    Cli.run("check", store).expect(0);
    assertThat(Cli.sql(store, COUNTS)).containsExactly("1,630,12172,314,12,30");
    String released =
        """
        SELECT sum(gates), round(sum(area_km2)), (SELECT sum(gates) FROM weighted_moments WHERE minute(volume_time) = 0)
        FROM weighted_classes WHERE minute(volume_time) = 0""";
    assertThat(Cli.sql(store, released)).containsExactly("12172,2308.0,48136");

    Volumes.of("SIMA", "2021-05-31T22:20:00Z").writeTo(archive);
    classify(SETTINGS).expect(0);

    assertThat(Cli.sql(store, released)).containsExactly("12172,2308.0,48136");
    assertThat(statuses())
        .containsExactly("SIMA20210531_220000_V06 ok", "SIMA20210531_222000_V06 ok");
    Cli.run("check", store).expect(0);
  }

  @Test
  void anUpgradeOfVersion2AddsColumnsAndKeepsEveryValue() throws Exception {
    FileUtils.copyDirectory(new File("src/test/resources/stores/2"), store.toFile());
    List<String> before = everyValue();

    assertThat(Cli.run("upgrade", store).expect(0).out()).contains("to format 3");

    assertThat(everyValue()).isEqualTo(before);
    assertThat(query("SELECT count(*) FROM {volumes} WHERE quality IS NULL")).containsExactly("2");
    Cli.run("check", store).expect(0);
  }

  @Test
  void anUpgradeOfVersion2NamesAFileThatHasChangedWithin() throws Exception {
    FileUtils.copyDirectory(new File("src/test/resources/stores/2"), store.toFile());
    Path cells = TestFiles.below(store.resolve("cells")).get(0);
    FileTime written = Files.getLastModifiedTime(cells);
    byte[] content = Files.readAllBytes(cells);
    content[content.length / 2] ^= 1;
    Files.setLastModifiedTime(Files.write(cells, content), written);

    assertThat(Cli.run("upgrade", store).expect(3).out()).contains(cells.toString());

    assertThat(query("SELECT DISTINCT status FROM {volumes} WHERE quality IS NULL"))
        .containsExactly("failed");
  }
}
