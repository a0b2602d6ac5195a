package dev.hailmark.atmosphere.grib;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.Packaged;
import dev.hailmark.Program;
import dev.hailmark.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** ECMWF's programs for GRIB. */
public final class EcCodes {

  private EcCodes() {}

  /** Returns what it prints. */
  public static String run(String program, Object... arguments) throws Exception {

    Cli result =
        Program.run(
            Packaged.CHECKOUT,
            Map.of(),
            Tool.ECCODES.path().resolveSibling(program),
            List.of(arguments));
    assertThat(result.status()).as(result.err()).isZero();
    return result.out();
  }

  /** Writes a copy into the folder, with keys set and the values packed again. */
  public static Path set(Path file, String keys, Path folder) throws Exception {
    Path copy = Files.createTempFile(folder, "set", ".grib");
    run("grib_set", "-r", "-s", keys, file, copy);
    return copy;
  }
}
