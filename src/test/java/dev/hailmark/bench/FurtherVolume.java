package dev.hailmark.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * The cost of one more volume: a run over many copies, minus one over a quarter as many. Each run
 * has 512 MB of heap for each core.
 *
 * @param program what takes hailmark's arguments, such as the launcher
 */
record FurtherVolume(Path volume, int many, Duration apart, int cores, List<String> program) {
  static final int USUAL_COPIES = 32;
  private static final int HEAP_MB_PER_CORE = 512;

  /** Leaves the store of the longer run in the scratch folder, as {@code store-}{@link #many}. */
  Cost measure(List<String> options, Scratch scratch) throws IOException, InterruptedException {
    int few = many / 4;
    return run(many, options, scratch).minus(run(few, options, scratch)).per(many - few);
  }

  private Cost run(int copies, List<String> options, Scratch scratch)
      throws IOException, InterruptedException {
    Path input = Copies.write(volume, copies, apart, scratch.resolve("input-" + copies));
    return Cost.of(
        Map.of("HAILMARK_JAVA_OPTS", "-Xmx" + HEAP_MB_PER_CORE * cores + "m"),
        program,
        List.of("classify", input, "--master", "local[" + cores + "]"),
        List.of("--output", scratch.resolve("store-" + copies)),
        options);
  }
}
