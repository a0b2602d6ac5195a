package dev.hailmark.fuzz;

import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.WrittenFormats;
import java.io.IOException;
import java.util.List;

/** CfRadial 1, classic and NetCDF-4, and CfRadial 2. */
public final class CfRadialFuzzer {
  private CfRadialFuzzer() {}

  public static List<byte[]> seeds() throws IOException {
    return WrittenFormats.small("cfradial");
  }

  public static void fuzzerTestOneInput(byte[] data) {
    Reading.everyGate(data, ReadOptions.DEFAULTS);
  }
}
