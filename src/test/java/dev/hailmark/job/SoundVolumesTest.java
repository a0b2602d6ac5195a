package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsSpark;
import dev.hailmark.SweepFiles;
import dev.hailmark.SweepFiles.MadeUpSweep;
import dev.hailmark.Volumes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A sound volume is replaced only by a sound one that is at least as complete. */
@NeedsSpark
class SoundVolumesTest extends StoreCase {
  private static final double[] RISING = {0.5, 1.5, 2.5, 4, 6, 10, 15};
  private static final String VOLUMES =
      "SELECT strftime(timezone('UTC', volume_time), '%H:%M:%S') || ' ' || status || ' ' || dual_pol_sweeps FROM {volumes} WHERE dual_pol_sweeps > 0 ORDER BY volume_time";

  /** Cycles of 280 s without a rest, of which the second has three sweeps before midnight. */
  private List<Path> acrossMidnight(double... anglesDeg) throws IOException {
    List<Path> files = new ArrayList<>();
    for (int cycle = 0; cycle < 4; cycle++) {
      Instant start = Instant.parse("2021-05-31T23:53:30Z").plusSeconds(280L * cycle);
      files.addAll(
          SweepFiles.writeEach(archive, SweepFiles.cycle(start, 40, 20 + 3 * cycle, anglesDeg)));
    }
    return files;
  }

  private static List<MadeUpSweep> noon() {
    return SweepFiles.cycle(Instant.parse("2021-05-31T12:00:00Z"), 30, 25, RISING);
  }

  private Map<String, String> products() throws SQLException {
    Map<String, String> contents = DuckDb.contents(store);
    contents.remove("volumes");
    return contents;
  }

  @ParameterizedTest
  @CsvSource({
    "folders,   05/31 06/01, 0.5 1.5 2.5 4 6 10 15",
    "folders,   06/01 05/31, 0.5 1.5 2.5 4 6 10 15",
    "selection, 05/31 06/01, 0.5 1.5 2.5 4 6 10 15",
    "selection, 06/01 05/31, 15 10 6 4 2.5 1.5 0.5",
    "folders,   06/01 05/31, 4 2.5 1.5 0.5 6 10 15"
  })
  void aVolumeAcrossMidnightIsWholeWhenItsDaysAreClassifiedOneByOne(
      String by, String days, String angles) throws Exception {
    acrossMidnight(Stream.of(angles.split(" ", -1)).mapToDouble(Double::parseDouble).toArray());
    for (String day : days.split(" ", -1)) {
      String date = "2021-" + day.replace('/', '-');
      (by.equals("folders")
              ? Cli.run("classify", archive.resolve("2021/" + day), "--output", store)
              : classify("--from", date, "--to", date))
          .expect(0);
    }
    assertThat(query(VOLUMES))
        .containsExactly("23:53:30 ok 7", "23:58:10 ok 7", "00:02:50 ok 7", "00:07:30 ok 7");
    assertThat(classify().expect(0).out()).contains("Read 0 volumes");
    assertSameAsACleanRun();
  }

  @Test
  void sweepsThatArriveAfterMidnightJoinTheVolumeOfTheDayBefore() throws Exception {
    acrossMidnight(RISING);
    Path later = Files.move(archive.resolve("2021/06"), folder.resolve("later"));
    classify("--from", "2021-05-31", "--to", "2021-05-31").expect(0);
    Files.move(later, archive.resolve("2021/06"));
    classify("--from", "2021-06-01", "--to", "2021-06-01").expect(0);
    assertSameAsACleanRun();
  }

  @Test
  void twoCyclesThatWereJoinedForWantOfOtherFilesAreParted() throws Exception {
    List<Path> files = acrossMidnight(RISING);
    Cli.run("classify", files.subList(13, 15), "--output", store).expect(0);
    assertThat(query(VOLUMES)).containsExactly("00:02:10 ok 2");
    classify().expect(0);
    assertSameAsACleanRun();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void aVolumeThatIsMovedWithOneFileLostStaysAsItIs(int lost) throws Exception {
    List<Path> files = acrossMidnight(RISING);
    classify().expect(0);
    Map<String, String> before = DuckDb.contents(store);
    Files.delete(files.get(7 + lost));
    archive = Files.move(archive, folder.resolve("moved"));
    assertThat(classify().expect(0).out()).contains("Read 0 volumes", "4 ok");
    assertThat(DuckDb.contents(store)).isEqualTo(before);
  }

  @Test
  void withOneFileDeletedAndAnotherTouchedOnlyRedoCutsAVolumeDown() throws Exception {
    List<Path> files = acrossMidnight(RISING);
    classify().expect(0);
    Map<String, String> before = products();
    for (Path file : files.subList(7, 10)) {
      Files.delete(file);
    }
    Spoil.touch(files.get(11));
    assertThat(classify().expect(0).out()).contains("lacks sweeps of the stored volume");
    assertThat(products()).isEqualTo(before);

    classify("--redo").expect(0);
    assertThat(query(VOLUMES))
        .containsExactly("23:53:30 ok 7", "00:00:10 partial 4", "00:02:50 ok 7", "00:07:30 ok 7");
  }

  @Test
  void lateFilesAreNoSecondVolumeWhenTheOldOnesAreGone() throws Exception {
    List<Path> old = SweepFiles.writeEach(archive, noon().subList(0, 3));
    classify().expect(0);
    for (Path file : old) {
      Files.delete(file);
    }
    SweepFiles.writeEach(archive, noon().subList(3, 7));
    assertThat(classify().expect(0).out())
        .contains("1 ok", "1 skipped", "lacks sweeps of the stored volume");
    assertThat(query(VOLUMES)).containsExactly("12:00:00 ok 3");

    SweepFiles.writeEach(archive, noon().subList(0, 3));
    classify().expect(0);
    assertSameAsACleanRun();
  }

  @ParameterizedTest
  @EnumSource
  void aSpoiledFileIsNamedAndItsVolumeStays(Spoil spoil) throws Exception {
    List<Path> files =
        List.of(
            SweepFiles.write(archive.resolve("whole.nc"), noon()),
            Volumes.of("SIMB", "2021-05-31T22:00:00Z").writeTo(archive),
            SweepFiles.writeEach(
                    archive,
                    SweepFiles.cycle(Instant.parse("2021-05-31T18:00:00Z"), 30, 30, RISING))
                .get(2));
    classify().expect(0);
    Map<String, String> before = products();
    List<String> volumes = query(VOLUMES);
    for (Path file : files) {
      spoil.apply(file);
    }
    assertThat(classify().out()).contains("whole.nc", "SIMB20210531_220000_V06");
    assertThat(products()).isEqualTo(before);
    assertThat(query(VOLUMES)).isEqualTo(volumes).hasSize(3);
    assertThat(classify().out()).contains("Read 0 volumes");
  }

  @Test
  void aNameThatIsUsedAgainAddsAVolume() throws Exception {
    for (String time : List.of("05-31T12:00", "05-31T12:05", "06-01T12:00")) {
      Spoil.touch(
          SweepFiles.write(
              archive.resolve("latest.nc"),
              SweepFiles.cycle(Instant.parse("2021-" + time + ":00Z"), 30, 25, 0.5, 2)));
      classify().expect(0);
    }
    assertThat(query(VOLUMES)).containsExactly("12:00:00 ok 2", "12:05:00 ok 2", "12:00:00 ok 2");
  }

  @Test
  void aCorrectedFileReplacesItsVolumeButOneWithFewerSweepsNeedsRedo() throws Exception {
    Path file = SweepFiles.write(archive.resolve("v.nc"), noon());
    classify().expect(0);
    List<MadeUpSweep> corrected = SweepFiles.cycle(noon().get(0).start(), 30, 35, RISING);
    Spoil.touch(SweepFiles.write(file, corrected));
    classify().expect(0);
    assertSameAsACleanRun();

    SweepFiles.write(file, corrected.subList(0, 2));
    classify().expect(0);
    assertThat(query(VOLUMES)).containsExactly("12:00:00 ok 7");
    classify("--redo").expect(0);
    assertSameAsACleanRun();
  }

  @Test
  void aVolumeLosesItsSurfaceOnceLaterOnesShowThatItLacksTheLowSweeps() throws Exception {
    List<Path> files = acrossMidnight(RISING);
    for (Path file : files.subList(0, 3)) {
      Files.delete(file);
    }
    Cli.run("classify", files.subList(3, 7), "--output", store).expect(0);
    assertThat(query(VOLUMES)).containsExactly("23:55:30 ok 4");
    classify().expect(0);
    assertThat(query(VOLUMES)).startsWith("23:55:30 partial 4");
    assertSameAsACleanRun();
  }

  @Test
  void jsonTellsNewFailuresFromOldOnes() throws Exception {
    Volumes.archive(archive, 1, "SIMA");
    Files.writeString(archive.resolve("old \"one\".nc"), "<html>");
    assertThat(json(classify("--format", "json").expect(3)).get("new_failures").asInt()).isOne();

    Files.writeString(archive.resolve("tonight.nc"), "<html>");
    JsonNode second = json(classify("--format", "json").expect(3));
    assertThat(
            Stream.of(
                    "ok", "failed", "new_failures", "old_failures", "volumes_read", "already_done")
                .map(key -> second.get(key).asInt()))
        .containsExactly(1, 2, 1, 1, 0, 1);
    assertThat(second.findValuesAsText("source"))
        .containsExactly(archive + "/tonight.nc", archive + "/old \"one\".nc");
    assertThat(second.findValuesAsText("new_failure")).containsExactly("true", "false");

    assertThat(classify().expect(3).out()).contains("Failures: 0 new, 2 from earlier runs");
    assertThat(json(classify("--dry-run", "--format", "json").expect(0)).get("other_files").asInt())
        .isEqualTo(2);
  }

  private static JsonNode json(Cli run) throws IOException {
    return new ObjectMapper().readTree(run.out());
  }
}
