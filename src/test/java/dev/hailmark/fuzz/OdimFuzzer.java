package dev.hailmark.fuzz;

import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.WrittenFormats;
import java.io.IOException;
import java.util.List;

/** ODIM_H5. The older of its seeds has no checksums, so mutations reach the attributes. */
public final class OdimFuzzer {
  private OdimFuzzer() {}

  public static List<byte[]> seeds() throws IOException {
    return WrittenFormats.small("odim");
  }

  public static void fuzzerTestOneInput(byte[] data) {
    Reading.everyGate(data, ReadOptions.DEFAULTS);
  }
}
