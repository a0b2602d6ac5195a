package dev.hailmark.fuzz;

import dev.hailmark.format.Packing;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.nexrad.TestVolume;
import java.util.Arrays;
import java.util.List;

/** gzip, bzip2 and zip around a small volume. */
public final class WrappingFuzzer {
  private WrappingFuzzer() {}

  public static List<byte[]> seeds() {
    byte[] volume = TestVolume.withSails(1).plainFile();
    byte[] start = Arrays.copyOf(volume, 3000);
    byte[] rest = Arrays.copyOfRange(volume, start.length, volume.length);
    return List.of(
        Packing.gzip(volume),
        Packing.join(List.of(Packing.gzip(start), Packing.gzip(rest))),
        Packing.join(List.of(Packing.bzip2(start, 1), Packing.bzip2(rest, 1))),
        Packing.zip(volume, "folder/", "folder/volume"));
  }

  public static void fuzzerTestOneInput(byte[] data) {
    Reading.everyGate(data, ReadOptions.DEFAULTS);
  }
}
