package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSpark;
import dev.hailmark.TestFiles;
import dev.hailmark.Volumes;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsSpark
class ClassifyTest extends StoreCase {
  @Test
  void onlyGatesDependOnWhichGatesAreStored() throws Exception {
    Volumes.archive(archive, 1, "SIMA");
    classify("--gates", "all").expect(0);
    Map<String, String> all = DuckDb.contents(store);
    List<String> counted = query("SELECT measured_gates, hail_gates FROM {volumes}");
    assertThat(query("SELECT count(*), count_if(class LIKE '%hail') FROM {gates}"))
        .isEqualTo(counted);

    classify("--gates", "hail", "--overwrite").expect(0);
    assertThat(query("SELECT count(*) FROM {gates}"))
        .isEqualTo(query("SELECT hail_gates FROM {volumes} WHERE hail_gates > 100"));
    assertThat(DuckDb.contents(store))
        .containsEntry("cells", all.get("cells"))
        .containsEntry("class_counts", all.get("class_counts"));

    classify("--gates", "none", "--overwrite").expect(0);
    assertThat(store.resolve("gates")).doesNotExist();
    assertThat(Cli.sql(store, "SELECT count(*) FROM gates")).containsExactly("0");
    assertThat(query("SELECT measured_gates, hail_gates FROM {volumes}")).isEqualTo(counted);
  }

  @Test
  void selectsBySiteTimeAndMonth() throws Exception {
    Volumes.archive(archive, 8, "SIMA", "SIMB");
    classify(
            "--sites",
            "simb",
            "--from",
            "2021-05-31T23:20",
            "--to",
            "2021-06-01",
            "--months",
            "11-5")
        .expect(0);
    assertThat(statuses())
        .containsExactly("SIMB20210531_232000_V06 ok", "SIMB20210531_234000_V06 ok");
    assertThat(TestFiles.names(store.resolve("gates")))
        .containsExactly(
            "site=SIMB/date=2021-05-31/232000.parquet", "site=SIMB/date=2021-05-31/234000.parquet");
  }

  @Test
  void contentDecidesSiteAndTimeAndACopyCountsOnce() throws Exception {
    byte[] volume = Volumes.of("SIMA", "2021-05-31T22:00:00Z").toLevel2();
    TestFiles.write(archive.resolve("2024/SIMA20210531_220000_V06"), volume);
    TestFiles.write(archive.resolve("2024/SIMA20210531_220000_V06.001"), volume);
    TestFiles.write(archive.resolve("x/KXXX20100101_000000_V06.gz"), Volumes.gzip(volume));
    TestFiles.write(
        archive.resolve("a b:c [1]/nameless"),
        Volumes.of("SIMB", "2021-05-31T22:00:00Z").toLevel2());
    TestFiles.write(archive.resolve("SIMA20210531_215500_V06_MDM"), new byte[100]);
    Files.writeString(archive.resolve("README"), "Radar files");
    Files.createSymbolicLink(archive.resolve("x/loop"), archive);

    Cli.run("classify", archive, archive.resolve("x"), "--output", store).expect(0);

    assertThat(statuses())
        .containsExactly(
            "KXXX20100101_000000_V06.gz skipped",
            "README skipped",
            "SIMA20210531_215500_V06_MDM skipped",
            "SIMA20210531_220000_V06 ok",
            "SIMA20210531_220000_V06.001 skipped",
            "nameless ok");
    assertThat(query("SELECT DISTINCT site, date FROM {gates} ORDER BY 1"))
        .containsExactly("SIMA,2021-05-31", "SIMB,2021-05-31");
    assertThat(
            query(
                "SELECT site, date, volume_time IS NULL FROM {volumes} WHERE source LIKE '%README'"))
        .containsExactly("unknown,1970-01-01,true");
    assertThat(Cli.sql(store, "SELECT reason FROM volumes WHERE site IS NULL AND date IS NULL"))
        .containsExactly("\"A text file, not radar data\"");
  }

  @Test
  void aWholeCopyWinsOverATruncatedOriginal() throws Exception {
    byte[] volume = Volumes.of("SIMA", "2021-05-31T22:00:00Z").toLevel2();
    TestFiles.write(
        archive.resolve("SIMA20210531_220000_V06"),
        Volumes.join(Volumes.chunks(volume).subList(0, 3)));
    classify().expect(0);
    assertThat(statuses()).containsExactly("SIMA20210531_220000_V06 partial");

    TestFiles.write(archive.resolve("SIMA20210531_220000_V06.001"), volume);
    classify().expect(0);
    assertThat(statuses())
        .containsExactly("SIMA20210531_220000_V06 skipped", "SIMA20210531_220000_V06.001 ok");
    assertSameAsACleanRun();
  }

  @Test
  void readsGlobsAndPassesOverAStoreInsideTheInput() throws Exception {
    Volumes.archive(archive, 2, "SIMA", "SIMB");
    store = archive.resolve("store [1]");
    Cli.run("classify", archive + "/*/05/*/{SIMA,SIMC}/*_2220*", "--output", store).expect(0);
    assertThat(Cli.sql(store, "SELECT site, volume_time FROM volumes"))
        .containsExactly("SIMA,2021-05-31T22:20:00Z");
    classify().expect(0);
    assertThat(Cli.sql(store, "SELECT count(*) FROM volumes WHERE site LIKE 'SIM%'"))
        .isEqualTo(Cli.sql(store, "SELECT count(*) FROM volumes"))
        .containsExactly("4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../a/b=c%41 *?'\"", "007", "__HIVE_DEFAULT_PARTITION__x"})
  void anySiteIdIsSafeInAPath(String id) throws Exception {
    Volumes.archive(archive, 1, "SIMA");
    classify("--site-id", id).expect(0);
    assertThat(TestFiles.names(store.resolve("gates")))
        .singleElement()
        .asString()
        .matches("site=[\\w%-]+/date=2021-05-31/220000.parquet");
    assertThat(query("SELECT DISTINCT site FROM {gates}")).containsExactly(id);
    String hex = HexFormat.of().formatHex(id.getBytes(StandardCharsets.UTF_8));
    assertThat(Cli.sql(store, "SELECT count(*) > 0 FROM cells WHERE site = string(X'" + hex + "')"))
        .containsExactly("true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--from 2021-13-01|2|2021-13-01",
        "--from 2022-01-01 --to 2021-01-01|2|is after",
        "--months 0-3|2|from 1 to 12",
        "--gates some|2|one of all, weather, hail, none",
        "--band K|2|one of S, C, X",
        "--max-elevation high|2|--max-elevation",
        "--field zh|2|MOMENT=NAME",
        "--freezing-level 4200|2|unit",
        "--scheme nonesuch|1|cao2005-product",
        "--site KTLX|2|--sites",
        "no/such/folder|1|does not exist",
        "s3a://key:hunter2@bucket/x|1|without credentials",
        "--sites KXXX|1|Found nothing to classify",
        "--redo --overwrite|2|give one of them",
        "dbfs:/radar|1|no connector for dbfs:",
        "hdfs:/radar|1|no HDFS is configured",
        "s3a:bucket|1|needs slashes",
      })
  void aMistakeGetsAShortMessageAndNoStore(String options, int status, String message)
      throws Exception {
    Volumes.archive(archive, 1, "SIMA");
    Cli run = classify((Object[]) options.split(" ")).expect(status);
    assertThat(run.err()).contains(message).doesNotContain("\tat ", "Exception", "hunter2");
    assertThat(store).doesNotExist();
  }

  @Test
  void onlyForeignFilesAreNothingToClassify() throws Exception {
    TestFiles.write(archive.resolve("notes.txt"), new byte[] {'a'});
    assertThat(classify().expect(1).err()).contains("nothing to classify");
  }

  @Test
  void refusesAnOutputThatHoldsOtherData() throws Exception {
    Volumes.archive(archive, 1, "SIMA");
    Path foreign = TestFiles.write(store.resolve("gates/01.parquet"), new byte[1]);
    assertThat(classify("--overwrite").expect(1).err()).contains("is not a store");
    assertThat(foreign).exists();
  }

  @Test
  void warnsOnceOfAnEstimatedFreezingLevel() throws Exception {
    Volumes.archive(archive, 4, "SIMA");
    assertThat(classify().expect(0).err()).containsOnlyOnce("rough estimate");
    assertThat(query("SELECT DISTINCT freezing_level_source FROM {volumes}"))
        .containsExactly("estimate");
    assertThat(classify("--overwrite", "--freezing-level", "4.2km").expect(0).err())
        .doesNotContain("Warning");
    assertThat(query("SELECT DISTINCT freezing_level_m FROM {volumes}")).containsExactly("4200.0");
  }

  @Test
  void executorsListATreeThatIsTooWideForTheDriver() throws Exception {
    for (int folders = 0; folders < 40; folders++) {
      TestFiles.write(archive.resolve("wide/" + folders + "/deep/notes.txt"), new byte[] {'a'});
    }
    Volumes.archive(archive.resolve("wide/7"), 1, "SIMA");
    Files.writeString(archive.resolve("README"), "Radar files");
    assertThat(classify().expect(0).out()).contains("1 ok, 0 partial, 41 skipped");
  }
}
