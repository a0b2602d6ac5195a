package dev.hailmark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.hailmark.Cli;
import dev.hailmark.DuckDb;
import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSpark;
import dev.hailmark.Program;
import dev.hailmark.Tool;
import dev.hailmark.Volumes;
import dev.hailmark.api.RadarVolume;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportCommandTest {
  private static final List<String> SCIENCE =
      List.of("--freezing-level", "1500m", "--zdr-offset", "0.25");

  /** Prints the radar's name, and then each classified gate as a store has it. */
  private static final String READ_GATES =
      """
      import sys, netCDF4, numpy
      file = netCDF4.Dataset(sys.argv[1])
      print(file.instrument_name)
      field = file['radar_echo_classification']
      names = dict(zip(field.flag_values, field.flag_meanings.split()))
      classes, zh, kdp = field[:], file['reflectivity'][:], file['specific_differential_phase'][:]
      azimuths, ranges = file['azimuth'][:], file['range'][:]
      for at, sweep in enumerate(file['source_sweep_number'][:]):
          first, last = file['sweep_start_ray_index'][at], file['sweep_end_ray_index'][at]
          for ray, gate in zip(*numpy.nonzero(~classes.mask[first:last + 1])):
              row = first + ray
              print(sweep, ray, gate, round(azimuths[row] * 10), round(ranges[gate]),
                    names[classes[row, gate]], round(zh[row, gate] * 2),
                    '' if kdp.mask[row, gate] else round(kdp[row, gate] * 100), sep=',')
      """;

  private static final String STORED_GATES =
      "SELECT sweep, ray, gate, (azimuth * 10)::int, range_m::int, class, (zh * 2)::int,"
          + " (kdp * 100)::int FROM %s ORDER BY 1, 2, 3";

  @TempDir private Path folder;
  private Path volume;
  private Path export;

  @BeforeEach
  void writeVolume() throws IOException {
    volume = Volumes.of("SIMA", "2021-05-31T22:00:00Z").writeTo(folder.resolve("archive"));
    export = folder.resolve("new folder/volume.nc");
  }

  @NeedsSpark
  @NeedsPrograms(Tool.PYTHON)
  @Test
  void netcdf4FindsTheStoresClassesAndSoDoesAStoreOfTheExport() throws Exception {
    String name = "<b>雷达 \"&%s";
    Cli.run("export", volume, "--output", export, SCIENCE, "--site-id", name).expect(0);
    List<String> stored = gatesOfStore(volume, "store");

    List<String> read =
        Program.run(folder, Map.of(), Tool.PYTHON.python(), "-c", READ_GATES, export)
            .expect(0)
            .out()
            .lines()
            .toList();

    assertThat(stored).anyMatch(row -> row.contains("hail")).anyMatch(row -> row.startsWith("2,"));
    assertThat(read.get(0)).isEqualTo(name);
    assertThat(read.subList(1, read.size())).isEqualTo(stored);
    assertThat(gatesOfStore(export, "again")).isEqualTo(stored);
  }

  @Test
  void theApiWritesTheSameFile() throws IOException {
    Path byApi = folder.resolve("api.nc");
    Cli run = Cli.run("export", volume, "--output", export, SCIENCE).expect(0);

    RadarVolume.read(
            List.of(volume.toString()), Map.of("freezing-level", "1500m", "zdr-offset", "0.25"))
        .export(byApi.toString());

    assertThat(run.out().strip()).isEqualTo(export.toString());
    assertThat(run.err()).isEmpty();
    assertThat(byApi).hasSameBinaryContentAs(export);
  }

  @Test
  void onlyAnEarlierExportIsReplaced() throws IOException {
    Path radarFile = Files.copy(volume, folder.resolve("radar.nc"));
    assertThat(Cli.run("export", volume, "--output", export).expect(0).err())
        .contains("rough estimate");
    byte[] earlier = Files.readAllBytes(export);

    Cli.run("export", volume, "--output", export, SCIENCE).expect(0);
    Cli refused = Cli.run("export", radarFile, "--output", radarFile).expect(1);

    assertThat(Files.readAllBytes(export)).isNotEqualTo(earlier);
    assertThat(refused.err()).contains("radar.nc is not from an earlier export");
    assertThatIOException()
        .isThrownBy(
            () -> RadarVolume.read(List.of(volume.toString()), Map.of()).export(volume.toString()))
        .withMessageContaining("not from an earlier export");
    assertThat(radarFile).hasSameBinaryContentAs(volume);
    assertThat(Cli.run("export", volume, "--output", "x.h5").expect(2).err()).contains(".nc");
  }

  private List<String> gatesOfStore(Path input, String name) throws Exception {
    Path store = folder.resolve(name);
    Cli.run("classify", input, "--output", store, "--gates", "all", SCIENCE).expect(0);
    return DuckDb.query(STORED_GATES.formatted(DuckDb.table(store, "gates")));
  }
}
