package dev.hailmark.climate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSpark;
import dev.hailmark.TestSpark;
import dev.hailmark.Tool;
import dev.hailmark.Volumes;
import dev.hailmark.archive.Selection;
import dev.hailmark.job.query.StoreTables;
import dev.hailmark.simulate.BiasedYear;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report's chart of {@code --zdr-offset auto}, on simulated weather. */
@NeedsSpark
class ZdrChartIT {
  @TempDir static Path folder;
  private static Path store;

  /** A month around the repair, and a second radar with one day. */
  @BeforeAll
  static void classify() throws IOException {
    BiasedYear month = new BiasedYear(132, 168, 2);
    Path archive = Volumes.archive(folder.resolve("radar"), 1, "SIMB");
    month.write(archive, BiasedYear::biasDb);
    month.writeFreezingLevels(folder.resolve("levels.csv"));
    store = folder.resolve("store");
    for (List<String> part :
        List.of(List.of("--to", "2023-05-13"), List.of("--from", "2023-05-14"))) {
      Cli.run(
              "classify",
              archive,
              "--output",
              store,
              "--gates",
              "none",
              "--freezing-level",
              folder.resolve("levels.csv"),
              "--zdr-offset",
              "auto",
              part)
          .expect(0);
    }
  }

  @NeedsPrograms(Tool.CHROMIUM)
  @Test
  void theReportChartsWhatTheVolumesGotAndSaysWhatIsAmiss() throws Exception {
    Path output = folder.resolve("climate");
    assertThat(
            Cli.run("climatology", store, "--output", output, "--cell-size", "0.5").expect(0).err())
        .contains("ZDR is not calibrated on 1 radar-day,")
        .contains("have changed the ZDR offset of 1 radar-day.");
    String lastDb =
        Cli.sql(store, "SELECT format_number(-max_by(zdr_offset_db, date), 2) FROM volumes").get(0);
    assertThat(Programs.browse(output.resolve("report.html"), ReportReader.Screen.DESKTOP, folder))
        .allMatch(line -> line.startsWith("SEEN "))
        .anyMatch(line -> line.startsWith("SEEN zdr SIMA 2023-06-17 | Offset −" + lastDb + " dB"))
        .anyMatch(
            line ->
                line.matches("SEEN zdr SIMA .*a step in calibration: 2023-0(5-[23].|6-0.)\\..*"))
        .anyMatch(line -> line.matches("SEEN zdr SIMB .*Too little evidence.*got no offset\\."))
        .endsWith("SEEN the end");
  }

  @Test
  void aLongRecordIsBinnedAndKeepsItsStepAndItsCounts() throws IOException {
    StoreTables tables = StoreTables.open(TestSpark.session(), store.toString(), Selection.ALL);
    ZdrHistory daily = ZdrHistory.read(tables.volumes(), tables.zdrOffsets());
    ZdrHistory binned = ZdrHistory.read(tables.volumes(), tables.zdrOffsets(), 10);
    assertThat(daily.bins()).hasSize(37);
    assertThat(binned.bins())
        .hasSizeBetween(10, 11)
        .filteredOn(bin -> bin.<Boolean>getAs("after_step"))
        .hasSize(1);
    assertThat(binned.caveats()).isEqualTo(daily.caveats());
  }
}
