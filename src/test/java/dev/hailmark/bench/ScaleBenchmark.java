package dev.hailmark.bench;

import dev.hailmark.Samples;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;

/** Prints the time and heap of {@code classify} over 100, 300 and 1,000 copies of a volume. */
public final class ScaleBenchmark {
  private static final int WARM_UP_COPIES = 50;

  private ScaleBenchmark() {}

  public static void main(String[] files) throws Exception {
    Path volume = files.length > 0 ? Path.of(files[0]) : Samples.nexrad(Samples.INSECTS);
    classify(volume, WARM_UP_COPIES);
    for (int copies : new int[] {100, 300, 1000}) {
      LiveHeap run = classify(volume, copies);
      System.out.printf(
          Locale.ROOT,
          "%,5d volumes: %6.1f s, %.3f s each, %d MB of live heap%n",
          copies,
          run.seconds(),
          run.seconds() / copies,
          run.megabytes());
    }
    System.exit(0);
  }

  private static LiveHeap classify(Path volume, int copies) throws Exception {
    try (Scratch scratch = new Scratch()) {
      Path input = Copies.write(volume, copies, Duration.ofMinutes(5), scratch.resolve("input"));
      return LiveHeap.of("classify", input, "--output", scratch.resolve("store"));
    }
  }
}
