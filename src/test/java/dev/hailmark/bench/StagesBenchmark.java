package dev.hailmark.bench;

import dev.hailmark.Cli;
import dev.hailmark.Samples;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;

/**
 * Prints each package's share of the Flight Recorder's samples of a warm {@code classify}. Samples
 * of native code (zstd), the collector and the compiler are not among them.
 */
public final class StagesBenchmark {
  private static final Duration PERIOD = Duration.ofMillis(10);
  private static final List<String> STAGES =
      List.of("format.bzip2", "format", "signal", "classify", "product", "store");

  private StagesBenchmark() {}

  public static void main(String[] files) throws Exception {
    Path volume = files.length > 0 ? Path.of(files[0]) : Samples.nexrad(Samples.HEAVY_RAIN);
    try (Scratch scratch = new Scratch();
        Recording recording = new Recording()) {
      Path input = Copies.write(volume, 24, Duration.ofMinutes(5), scratch.resolve("input"));
      Cli.run("classify", input, "--output", scratch.resolve("warm-up")).expect(0);
      recording.enable("jdk.ExecutionSample").withPeriod(PERIOD);

      recording.start();
      Cli.run("classify", input, "--output", scratch.resolve("store")).expect(0);
      recording.stop();
      recording.dump(scratch.resolve("run.jfr"));
      print(RecordingFile.readAllEvents(scratch.resolve("run.jfr")));
    }
    System.exit(0);
  }

  private static void print(List<RecordedEvent> samples) {
    Map<String, Integer> counts = new TreeMap<>();
    for (RecordedEvent sample : samples) {
      counts.merge(stage(sample.getStackTrace().getFrames()), 1, Integer::sum);
    }
    double total = counts.values().stream().mapToInt(Integer::intValue).sum();
    counts.forEach(
        (stage, count) ->
            System.out.printf(Locale.ROOT, "%-14s %4.1f%%%n", stage, 100 * count / total));
  }

  /** That of the innermost frame that has one. */
  private static String stage(List<RecordedFrame> frames) {
    return frames.stream()
        .map(frame -> frame.getMethod().getType().getName())
        .flatMap(type -> STAGES.stream().filter(stage -> type.startsWith("dev.hailmark." + stage)))
        .findFirst()
        .orElse("other");
  }
}
