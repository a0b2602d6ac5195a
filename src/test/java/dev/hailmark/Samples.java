package dev.hailmark;

import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.LocalFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The real files in {@code ../shared}, named once. See {@link NeedsSamples}. */
public final class Samples {
  public static final String HAIL_STORM = "KDMX20220305_232324_V06";
  public static final String HEAVY_RAIN = "KLOT20210625_075154_V06";
  public static final String CONVECTION = "KLOT20210729_123848_V06";
  public static final String SNOWSTORM = "KLOT20210215_212114_V06";
  public static final String HARVEY = "KCRP20170826_044114_V06";
  public static final String INSECTS = "KTLX20190715_120037_V06";
  public static final String GZIPPED_CLEAR_AIR = "KTLX20140101_000624_V06.gz";

  private static final Path SHARED = Path.of("../shared").toAbsolutePath().normalize();

  private Samples() {}

  /** A path below {@code ../shared}, such as {@code data/odim} or {@code expected/x.csv}. */
  public static Path shared(String relative) {
    TestNeeds.require(NeedsSamples.class);
    if (!arePresent()) {
      throw new IllegalStateException("The real samples are not in " + SHARED);
    }
    return SHARED.resolve(relative);
  }

  public static boolean arePresent() {
    return Files.isDirectory(SHARED.resolve("data"));
  }

  /** A Level II sample, found by its name in the bucket's layout. */
  public static Path nexrad(String name) {
    String day = name.substring(4, 8) + "/" + name.substring(8, 10) + "/" + name.substring(10, 12);
    return shared("data/nexrad/" + day + "/" + name.substring(0, 4) + "/" + name);
  }

  public static ByteSource open(Path file) {
    try {
      return new LocalFiles().open(file.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
