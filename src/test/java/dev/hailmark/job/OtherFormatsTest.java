package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.TestSpark;
import dev.hailmark.Tool;
import dev.hailmark.Volumes;
import dev.hailmark.archive.Selection;
import dev.hailmark.format.WrittenFormats;
import dev.hailmark.job.query.StoreTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;

@NeedsSpark
class OtherFormatsTest extends StoreCase {
  private static final String[] DIGEST = {"count(*)", "bit_xor(xxhash64(*))"};

  private void copy(Path from, String to) throws IOException {
    FileUtils.copyDirectory(from.toFile(), archive.resolve(to).toFile());
  }

  @NeedsSamples
  @Test
  void oneRunHandlesAMixedFolder() throws Exception {
    for (String name :
        List.of("odim", "cfradial", "cinrad", "nexrad-odd", "reports", "temperature")) {
      copy(Samples.shared("data/" + name), name);
    }

    Cli run = classify("--gates", "hail", "--freezing-level", "4000m").expect(0);

    assertThat(run.err()).contains("band of 5 volumes is unknown", "--band");
    assertThat(
            query(
                "SELECT site || ' ' || coalesce(band, '?') || ' ' || count(*) || ' ' || sum(measured) FROM {volumes}"
                    + " JOIN (SELECT site, volume_time, sum(gates) measured FROM {class_counts} GROUP BY ALL)"
                    + " USING (site, volume_time) WHERE status = 'ok' GROUP BY site, band ORDER BY site"))
        .containsExactly(
            "ID47937 C 1 279996",
            "L C 1 337281",
            "N4461E00455 ? 1 11842",
            "S3370E15121 ? 4 141555",
            "ZG170 X 1 476908",
            "cawkr C 1 223874",
            "dkbor C 1 4245",
            "seang C 1 108791");
    assertThat(
            query(
                "SELECT DISTINCT regexp_extract(source, '[^.]*$') || ': ' || reason FROM {volumes}"
                    + " WHERE status = 'skipped' AND source NOT LIKE '%nexrad-odd%' ORDER BY 1"))
        .containsExactly(
            "csv: A text file, not radar data",
            "html: An HTML page, not radar data",
            "nc: A NetCDF or HDF5 file that is neither CfRadial nor ODIM_H5 nor GAMIC radar data",
            "nc: Not dual-pol: it has no ZDR, PHIDP, RHOHV",
            "txt: A text file, not radar data",
            "zip: A text file, not radar data");
    assertThat(
            query(
                "SELECT count(*) > 1000 FROM {gates} WHERE site = 'S3370E15121' GROUP BY volume_time"))
        .containsExactly("true", "true", "true", "true");
    assertThat(query("SELECT max(mesh_mm) BETWEEN 15 AND 60 FROM {cells} WHERE site = 'L'"))
        .containsExactly("true");
  }

  @NeedsPrograms(Tool.PYTHON)
  @Test
  void piecesGiveTheRowsOfAWholeFileAndAreReadOnce() throws Exception {
    Path whole = folder.resolve("of-whole");
    Cli.run("classify", WrittenFormats.path("same/odim"), "--output", whole).expect(0);
    Map<String, String> expected = DuckDb.contents(whole);
    expected.remove("volumes");
    copy(WrittenFormats.path("same/odim-file-per-sweep-and-quantity"), "a");
    Path late = Files.createDirectory(folder.resolve("late"));
    for (Path file : TestFiles.below(archive)) {
      if (file.getFileName().toString().matches("0-.*|2-zdr.*")) {
        Files.move(file, late.resolve(file.getFileName()));
      }
    }
    classify().expect(0);
    copy(late, "b");
    TestFiles.write(
        archive.resolve("copy.tar"),
        Volumes.tar(Map.of("piece", Files.readAllBytes(archive.resolve("a/1-zh.h5")))));

    classify().expect(0);

    assertThat(query("SELECT status FROM {volumes}")).containsExactly("ok");
    assertThat(DuckDb.contents(store)).containsAllEntriesOf(expected);
    assertSameAsACleanRun();
    assertThat(
            TestSpark.session()
                .read()
                .format("radar")
                .load(archive.toString())
                .selectExpr(DIGEST)
                .first())
        .isEqualTo(
            StoreTables.open(TestSpark.session(), store.toString(), Selection.ALL)
                .gates()
                .selectExpr(DIGEST)
                .first());

    Map<Path, String> written = TestFiles.identities(store);
    spoilArchive();
    assertThat(classify().expect(0).out()).contains("Read 0 volumes", "1 ok");
    assertThat(TestFiles.identities(store)).isEqualTo(written);
  }

  @NeedsPrograms(Tool.PYTHON)
  @Test
  void piecesThatOnlyNumberTheirRadarJoinTheOneThatNamesIt() throws Exception {
    copy(WrittenFormats.path("same/odim-file-per-quantity"), "");

    classify("--gates", "none", "--sites", "sima").expect(0);

    assertThat(query("SELECT site || ' ' || status FROM {volumes}")).containsExactly("SIMA ok");
  }

  @NeedsPrograms(Tool.PYTHON)
  @Test
  void rhiAndVerticalScansAreStoredButGiveNoCells() throws Exception {
    copy(WrittenFormats.path("scans"), "scans");
    Files.copy(Volumes.of("SIMB", "2021-05-31T22:00:00Z").writeTo(folder), archive.resolve("ppi"));

    classify().expect(0);

    assertThat(
            query(
                "SELECT max(elevation) > 10 FROM {gates} WHERE site = 'SIMA' GROUP BY volume_time"))
        .hasSize(5)
        .containsOnly("true");
    assertThat(query("SELECT DISTINCT site FROM {cells}")).containsExactly("SIMB");
  }
}
