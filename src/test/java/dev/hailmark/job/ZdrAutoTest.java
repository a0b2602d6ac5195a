package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.TestSpark;
import dev.hailmark.Volumes;
import dev.hailmark.simulate.BiasedYear;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --zdr-offset auto} on simulated weather. */
@NeedsSpark
class ZdrAutoTest {
  private static final String APPLIED =
      "SELECT DISTINCT datediff(date, '2023-01-01'), zdr_offset_db FROM volumes ORDER BY 1";

  /** Two months around the repair. */
  private static final BiasedYear SPRING = new BiasedYear(120, 180, 2);

  @TempDir static Path folder;
  private static Path whole;

  @BeforeAll
  static void classifyInOneGo() throws IOException {
    SPRING.write(folder.resolve("biased"), BiasedYear::biasDb);
    SPRING.writeFreezingLevels(folder.resolve("levels.csv"));
    whole = folder.resolve("whole");
    assertThat(classify(whole).expect(0).err().replace("Warning: zdr_bias", ""))
        .doesNotContain("Warning");
  }

  /** The day of a repair can be placed wrongly, where dry days lie around it. */
  @Test
  void onlyAVolumeThatGotAWrongOffsetIsFlagged() {
    assertThat(
            Cli.sql(
                whole,
                "SELECT dayofyear(date) - 1, zdr_offset_db FROM volumes WHERE quality IS NOT NULL"))
        .singleElement()
        .extracting(row -> row.split(",", -1))
        .matches(
            row ->
                Math.abs(Double.parseDouble(row[1]) - BiasedYear.biasDb(Integer.parseInt(row[0])))
                    > 1);
  }

  @Test
  void offsetsFollowTheDriftAndTheStepAndAreRecorded() {
    List<String> applied = Cli.sql(whole, APPLIED);
    assertThat(BiasedYear.offsetErrorsDb(whole))
        .hasSize(60)
        .filteredOn(db -> db <= 0.1)
        .hasSizeGreaterThanOrEqualTo(54);
    assertThat(Cli.sql(whole, APPLIED.replace("volumes", "zdr_offsets"))).isEqualTo(applied);
    assertThat(
            Cli.sql(
                whole,
                "SELECT count_if(after_step), min(evidence_days) >= 3, count(light_rain_db) > 9, count(dry_snow_db) > 9 FROM zdr_offsets"))
        .containsExactly("1,true,true,true");
  }

  @Test
  void theHailDaysAreThoseOfAnUnbiasedRadar(@TempDir Path scratch) throws IOException {
    SPRING.write(scratch.resolve("unbiased"), day -> 0);
    Path truth = uncorrected(scratch.resolve("unbiased"), scratch.resolve("truth"));
    assertThat(BiasedYear.hailDays(whole)).isNotEmpty().isEqualTo(BiasedYear.hailDays(truth));

    Path plain = uncorrected(folder.resolve("biased"), scratch.resolve("uncorrected"));
    assertThat(BiasedYear.hailErrorKm2(whole, truth))
        .isLessThan(BiasedYear.hailErrorKm2(plain, truth) / 3);
  }

  @Test
  void aRunInPartsEndsAsOneRunDoes(@TempDir Path store) throws Exception {
    classify(store, "--from", "2023-06-20", "--to", "2023-06-25T06:00").expect(0);
    classify(store, "--to", "2023-05-08").expect(0);
    classify(store).expect(0);
    assertThat(DuckDb.contents(store)).isEqualTo(DuckDb.contents(whole));

    // Neither a rerun nor a part of a day measures or changes anything.
    Map<Path, String> kept = TestFiles.identities(store.resolve("_zdr"));
    assertThat(classify(store, "--from", "2023-05-03T06:00").expect(0).out())
        .contains("Read 0 volumes");
    assertThat(TestFiles.identities(store.resolve("_zdr"))).isEqualTo(kept);
    assertThat(classify(store, "--dry-run").expect(0).out()).containsPattern("to do +0 ");

    assertThat(classify(store, "--overwrite", "--to", "2023-05-01").expect(0).err())
        .contains("too little light rain and dry snow to calibrate ZDR at SIMA on 1 of 1 day");
    assertThat(Cli.sql(store, "SELECT zdr_offset_db, enough_evidence FROM zdr_offsets"))
        .containsExactly("0.0,false");
  }

  @Test
  void theStoresOffsetsServeAsATableAndATableThatLacksASiteIsNamed(@TempDir Path store)
      throws IOException {
    Path other = Volumes.archive(store.resolve("other"), 1, "SIMB");
    Path output = store.resolve("store");
    Cli run =
        Cli.run(
                "classify",
                folder.resolve("biased"),
                other,
                "--to",
                "2023-05-02",
                "--output",
                output,
                "--zdr-offset",
                whole.resolve("_zdr/offsets"))
            .expect(0);
    assertThat(run.err())
        .contains("offsets: has no row for SIMB, so its ZDR is not corrected")
        .doesNotContain("for SIMA");
    assertThat(Cli.sql(output, APPLIED)).containsAll(Cli.sql(whole, APPLIED).subList(0, 2));
  }

  /** Its light rain, at the edge of a supercell, reads far higher than its snow. */
  @NeedsSamples
  @Test
  void theMooreStormAloneDoesNotDecide(@TempDir Path store) {
    Path moore = Samples.shared("cases/moore/KTLX20130520_201643_level3.nc");
    Cli run =
        Cli.run(
            "classify",
            moore,
            "--output",
            store,
            "--gates",
            "none",
            "--freezing-level",
            "4200m",
            "--zdr-offset",
            "auto");
    assertThat(run.expect(0).err())
        .contains("to calibrate ZDR at KTLX on 1 of 1 day, the first 2013-05-20");
    assertThat(Cli.sql(store, "SELECT zdr_offset_db, zdr_bias_db > 0.4 FROM volumes"))
        .containsExactly("0.0,true");
    assertThat(Cli.sql(store, "SELECT enough_evidence, light_rain_db FROM zdr_offsets"))
        .containsExactly("false,");
  }

  @Test
  void withoutAStoreItIsRefused() {
    Path volumes = folder.resolve("biased");
    assertThat(
            Cli.run("plot", volumes, "--zdr-offset", "auto", "--output", folder.resolve("x.png"))
                .expect(2)
                .err())
        .contains("only classify has it");
    assertThatThrownBy(
            () ->
                TestSpark.session()
                    .read()
                    .format("radar")
                    .option("zdr-offset", "auto")
                    .load(volumes.toString()))
        .hasMessageContaining("only classify has it");
  }

  private static Path uncorrected(Path archive, Path store) {
    Cli.run(
            "classify",
            archive,
            "--output",
            store,
            "--gates",
            "none",
            "--freezing-level",
            folder.resolve("levels.csv"))
        .expect(0);
    return store;
  }

  private static Cli classify(Path store, Object... options) {
    return classify(List.of(folder.resolve("biased")), store, options);
  }

  private static Cli classify(List<Path> inputs, Path store, Object... options) {
    return Cli.run(
        "classify",
        inputs,
        "--output",
        store,
        "--gates",
        "hail",
        "--freezing-level",
        folder.resolve("levels.csv"),
        "--zdr-offset",
        "auto",
        List.of(options));
  }

  @Test
  void aDayWhoseFilesArriveInTwoRunsGetsTheOffsetOfOneRun(@TempDir Path scratch) throws Exception {
    List<Path> files = TestFiles.below(folder.resolve("biased")).subList(0, 24);
    classify(files, scratch.resolve("once")).expect(0);
    for (int half : List.of(0, 1)) {
      classify(
              files.stream().filter(file -> files.indexOf(file) % 2 == half).toList(),
              scratch.resolve("twice"))
          .expect(0);
    }
    assertThat(DuckDb.contents(scratch.resolve("twice")))
        .isEqualTo(DuckDb.contents(scratch.resolve("once")));
    String offsets = "_zdr/offsets/site=SIMA.csv";
    assertThat(scratch.resolve("twice/" + offsets))
        .hasSameTextualContentAs(scratch.resolve("once/" + offsets))
        .content()
        .contains(",true,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"samples", "offsets"})
  void aCutOffFileOfMeasurementsIsNamedAndChangesNoOffset(String kind, @TempDir Path store)
      throws Exception {
    FileUtils.copyDirectory(whole.toFile(), store.toFile());
    Path file = TestFiles.below(store.resolve("_zdr/" + kind)).get(0);
    Spoil.CUT_OFF.apply(file);
    assertThat(Cli.run("check", store).expect(1).out()).contains(file.toString());

    assertThat(classify(store, "--from", "2023-06-01").expect(0).out()).contains("Read 0 volumes");
    String offsets = "_zdr/offsets/site=SIMA.csv";
    assertThat(store.resolve(offsets)).hasSameTextualContentAs(whole.resolve(offsets));
    Cli.run("check", store).expect(0);
  }

  @Test
  void measurementsThatCannotBeMadeAgainStopTheJob(@TempDir Path scratch) throws Exception {
    Path store = scratch.resolve("store");
    List<Path> files = new ArrayList<>();
    for (Path file : TestFiles.below(folder.resolve("biased")).subList(0, 4)) {
      files.add(Files.copy(file, scratch.resolve(file.getFileName())));
    }
    classify(files, store).expect(0);
    FileUtils.deleteDirectory(store.resolve("_zdr/samples").toFile());
    Files.delete(files.remove(0));
    Files.delete(files.remove(0));
    assertThat(Cli.run("check", store).expect(1).out())
        .contains("lacks the measurements of 2023-05-01");
    assertThat(classify(files, store).expect(1).err())
        .contains("lost its ZDR measurements of SIMA on 2023-05-01");
    classify(files, store, "--redo").expect(0);
    classify(files, store).expect(0);
  }
}
