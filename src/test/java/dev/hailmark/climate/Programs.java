package dev.hailmark.climate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.Tool;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** The programs that readers open our outputs with. */
final class Programs {
  private static final Pattern CONSOLE =
      Pattern.compile(":CONSOLE[^\\]]*] \"(.*?)\", source: ", Pattern.DOTALL);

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

  /** As {@link #open}, and uses every control of the report. */
  static List<String> browse(String html, String windowSize, Path scratch)
      throws IOException, InterruptedException {
    try (InputStream in = Programs.class.getResourceAsStream("use-every-control.js")) {
      String script = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return open(html + "<script>" + script + "</script>", windowSize, scratch);
    }
  }

  /**
   * Opens a report in headless Chromium, and returns its console. The page's content security
   * policy turns any attempt at a request into a message there.
   */
  static List<String> open(String html, String windowSize, Path scratch)
      throws IOException, InterruptedException {
    Path page = Files.writeString(Files.createTempFile(scratch, "report", ".html"), html);
    List<String> command =
        new ArrayList<>(List.of(Tool.CHROMIUM.path().toString(), "--headless", "--disable-gpu"));
    command.addAll(
        List.of("--disable-background-networking", "--disable-component-update", "--no-first-run"));
    command.add("--host-resolver-rules=MAP * ~NOTFOUND");
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.addAll(List.of("--enable-logging=stderr", "--window-size=" + windowSize));
    command.add("--user-data-dir=" + Files.createTempDirectory(scratch, "profile"));
    command.addAll(
        List.of("--screenshot=" + scratch.resolve("report.png"), page.toUri().toString()));
    return CONSOLE
        .matcher(run(command, scratch))
        .results()
        .map(message -> message.group(1))
        .toList();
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
