package dev.hailmark.bench;

import dev.hailmark.Cli;
import dev.hailmark.Packaged;
import dev.hailmark.Samples;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Prints the elapsed time for each further volume on one core and on two. Needs taskset. */
public final class CoresBenchmark {
  private CoresBenchmark() {}

  public static void main(String[] files) throws Exception {
    Path volume = files.length > 0 ? Path.of(files[0]) : Samples.nexrad(Samples.HEAVY_RAIN);
    for (int secondsApart : new int[] {300, 100}) {
      double oneS = elapsedS(volume, secondsApart, 1);
      double twoS = elapsedS(volume, secondsApart, 2);
      System.out.printf(
          Locale.ROOT,
          "%-22s one core %.2f s, two cores %.2f s: %.2f times as fast%n",
          secondsApart * FurtherVolume.USUAL_COPIES < 3600
              ? "All in one hour:"
              : "Five minutes apart:",
          oneS,
          twoS,
          oneS / twoS);
    }
  }

  private static double elapsedS(Path volume, int secondsApart, int cores) throws Exception {
    List<String> pinned = Cli.words("taskset", "--cpu-list", "0-" + (cores - 1), Packaged.LAUNCHER);
    try (Scratch scratch = new Scratch()) {
      return new FurtherVolume(
              volume, FurtherVolume.USUAL_COPIES, Duration.ofSeconds(secondsApart), cores, pinned)
          .measure(List.of(), scratch)
          .wallS();
    }
  }
}
