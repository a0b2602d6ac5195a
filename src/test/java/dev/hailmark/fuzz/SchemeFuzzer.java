package dev.hailmark.fuzz;

import dev.hailmark.classify.Schemes;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Users' scheme files. */
public final class SchemeFuzzer {
  private SchemeFuzzer() {}

  public static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String name : Schemes.BUILT_IN) {
      try (InputStream in =
          Schemes.class.getResourceAsStream("/dev/hailmark/conf/schemes/" + name + ".scheme")) {
        seeds.add(in.readAllBytes());
      }
    }
    return seeds;
  }

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    new OneFile(data).offerTo(files -> Schemes.load(OneFile.NAME, files));
  }
}
