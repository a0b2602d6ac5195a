package dev.hailmark.fuzz;

import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.WrittenFormats;
import java.io.IOException;
import java.util.List;

/** CINRAD base data, unpacked. */
public final class CinradFuzzer {
  private CinradFuzzer() {}

  public static List<byte[]> seeds() throws IOException {
    return WrittenFormats.small("cinrad");
  }

  public static void fuzzerTestOneInput(byte[] data) {
    Reading.everyGate(data, ReadOptions.DEFAULTS.withVelocity(ReadOptions.Velocity.READ));
  }
}
