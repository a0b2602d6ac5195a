package dev.hailmark.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSamples;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Program;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.TestSpark;
import dev.hailmark.Tool;
import dev.hailmark.Volumes;
import dev.hailmark.archive.Selection;
import dev.hailmark.format.WrittenFormats;
import dev.hailmark.job.query.StoreTables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** However a volume lies in files, the {@code radar} source gives the rows that classify stores. */
@NeedsSpark
class SourceAgreesTest extends StoreCase {
  private static final String SPLIT =
      """
      import h5py, shutil, sys
      for number, kept in enumerate([b'DBZH', b'ZDR', b'PHIDP', b'RHOHV']):
          with h5py.File(shutil.copyfile(sys.argv[1], f'{sys.argv[2]}/{number}.h5'), 'r+') as file:
              file['what'].attrs['source'] = b'WMO:06194' + (b',NOD:dkbor' if number % 2 else b'')
              for sweep in [file[name] for name in file if name.startswith('dataset')]:
                  for name in [name for name in sweep if name.startswith('data')]:
                      quantity = sweep[name]['what'].attrs['quantity']
                      if kept not in (quantity, str(quantity).encode()):
                          del sweep[name]
      """;

  @NeedsPrograms(Tool.PYTHON)
  @Test
  void onEveryLayout() throws Exception {
    try (Stream<Path> layouts = Files.list(WrittenFormats.path("same"))) {
      List<Path> all = layouts.sorted().toList();
      assertThat(all).hasSizeGreaterThan(20);
      for (Path layout : all) {
        assertThat(gatesInBoth(layout, "hail")).as(layout.toString()).isPositive();
      }
    }
  }

  @Test
  void onBundlesAndChunks() throws Exception {
    List<byte[]> chunks = Volumes.chunks(Volumes.of("SIMA", "2021-05-31T22:00:00Z").toLevel2());
    for (int index = 0; index < chunks.size(); index++) {
      String kind = index == 0 ? "S" : index == chunks.size() - 1 ? "E" : "I";
      TestFiles.write(
          archive.resolve("20210531-220000-%03d-%s".formatted(index + 1, kind)), chunks.get(index));
    }
    byte[] inner =
        Volumes.tar(
            Map.of("v.gz", Volumes.gzip(Volumes.of("SIMB", "2021-05-31T22:00:00Z").toLevel2())));
    TestFiles.write(
        archive.resolve("order.tgz"), Volumes.gzip(Volumes.tar(Map.of("inner.tar", inner))));

    assertThat(gatesInBoth(archive, "hail")).isPositive();
    assertThat(query("SELECT DISTINCT site FROM {gates} ORDER BY 1"))
        .containsExactly("SIMA", "SIMB");
  }

  @NeedsSamples
  @NeedsPrograms(Tool.PYTHON)
  @Test
  void onARealVolumeWhoseMomentsSpellTheirSourceInTwoWays() throws Exception {
    Path whole = Samples.shared("data/odim/dkbor_pvol_20151010T0000Z.h5");

    Program.run(
            folder,
            Map.of(),
            List.of(Tool.PYTHON.python(), "-c", SPLIT, whole, Files.createDirectory(archive)))
        .expect(0);

    assertThat(gatesInBoth(archive, "all")).isPositive().isEqualTo(gatesInBoth(whole, "all"));
  }

  @NeedsSamples
  @Test
  void onTheMakersFormats() throws Exception {
    assertThat(gatesInBoth(Samples.shared("cases/vendors"), "all")).isPositive();
    assertThat(query("SELECT format FROM {volumes} WHERE status = 'ok' ORDER BY 1"))
        .containsExactly("GAMIC HDF5", "Sigmet/IRIS RAW", "Sigmet/IRIS RAW", "Universal Format");
  }

  private long gatesInBoth(Path input, String gates) {
    store = folder.resolve("of-" + input.getFileName());
    Cli.run("classify", input, "--output", store, "--gates", gates).expect(0);
    Row stored =
        digest(StoreTables.open(TestSpark.session(), store.toString(), Selection.ALL).gates());
    assertThat(
            digest(
                TestSpark.session()
                    .read()
                    .format("radar")
                    .option("gates", gates)
                    .load(input.toString())))
        .as(input.toString())
        .isEqualTo(stored);
    return stored.getLong(0);
  }

  private static Row digest(Dataset<Row> rows) {
    return rows.selectExpr("count(*)", "bit_xor(xxhash64(*))").first();
  }
}
