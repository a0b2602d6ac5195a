package dev.hailmark.bench;

import dev.hailmark.Program;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.Tool;
import dev.hailmark.Zips;
import dev.hailmark.cli.Main;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints the CPU time of classifying a day's zip, and its files in a folder. Needs h5py. */
public final class ZipBenchmark {
  /** Copies an ODIM_H5 file with its times moved by 280 s each, so that 300 make a day. */
  private static final String COPY =
      """
      import datetime, h5py, shutil, sys
      for copy in range(int(sys.argv[3])):
          time = datetime.datetime(2018, 12, 20) + datetime.timedelta(seconds=280 * copy)
          with h5py.File(shutil.copyfile(sys.argv[1], f'{sys.argv[2]}/{time:%Y%m%d_%H%M%S}.h5'), 'r+') as file:
              for what in [file['what']] + [file[name]['what'] for name in file if name.startswith('dataset')]:
                  for name in [name for name in what.attrs if name.endswith(('date', 'time'))]:
                      what.attrs[name] = time.strftime('%Y%m%d' if name.endswith('date') else '%H%M%S')
      """;

  private ZipBenchmark() {}

  public static void main(String[] files) throws Exception {
    Path volume =
        files.length > 0 ? Path.of(files[0]) : Samples.shared("data/odim/sydney/terrey_07.h5");
    for (int members : new int[] {30, 300}) {
      try (Scratch scratch = new Scratch()) {
        Path folder = Files.createDirectory(scratch.resolve("day"));
        Program.run(folder, Map.of(), Tool.PYTHON.python(), "-c", COPY, volume, folder, members)
            .expect(0);
        Map<String, byte[]> contents = new HashMap<>();
        for (Path file : TestFiles.below(folder)) {
          contents.put(file.getFileName().toString(), Files.readAllBytes(file));
        }
        Path zip = Files.write(scratch.resolve("day.zip"), Zips.deflated(contents));
        double folderS = cpuS(folder, scratch.resolve("of-folder"));
        double zipS = cpuS(zip, scratch.resolve("of-zip"));
        System.out.printf(
            Locale.ROOT,
            "%3d volumes: folder %.1f s, zip %.1f s of CPU: %.2f times%n",
            members,
            folderS,
            zipS,
            zipS / folderS);
      }
    }
  }

  private static double cpuS(Path input, Path store) throws Exception {
    return Cost.of(
            Map.of(),
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "@conf/java.options",
                "-Xmx1g"),
            List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()),
            List.of("classify", input, "--output", store, "--master", "local[2]"))
        .cpuS();
  }
}
