package dev.hailmark.climate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.Tool;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The programs that readers open our outputs with. */
final class Programs {
  private Programs() {}

  /** What a script prints that has the file open as {@code data}. */
  static List<String> xarray(Path netcdf, String script, Path scratch)
      throws IOException, InterruptedException {
    String opening = "import sys, xarray\ndata = xarray.open_dataset(sys.argv[1])\n";
    return run(Cli.words(Tool.PYTHON.python(), "-c", opening + script, netcdf), scratch)
        .lines()
        .toList();
  }

  /** What one of GDAL's programs prints. */
  static String gdal(Path scratch, String program, Object... arguments)
      throws IOException, InterruptedException {
    return run(Cli.words(Tool.GDAL.path().resolveSibling(program), List.of(arguments)), scratch)
        .strip();
  }

  /** Uses every control of a report, and returns the browser's console. */
  static List<String> browse(Path report, ReportReader.Screen screen, Path scratch)
      throws IOException {
    try (InputStream script = Programs.class.getResourceAsStream("use-every-control.js");
        ReportReader reader = new ReportReader(scratch)) {
      reader.open(report.toUri().toString(), screen);
      reader.browser.evaluate(new String(script.readAllBytes(), StandardCharsets.UTF_8));
      return reader.browser.takeConsole();
    }
  }

  private static String run(List<String> command, Path scratch)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile(scratch, "output", ".txt");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(process.waitFor(4, TimeUnit.MINUTES)).as("%s ends", command.get(0)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    return Files.readString(log);
  }
}
