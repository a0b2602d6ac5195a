package dev.hailmark.bench;

import dev.hailmark.Packaged;
import dev.hailmark.Samples;
import dev.hailmark.classify.Schemes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Prints the CPU time of each further volume that {@code compare} takes under one scheme and under
 * four.
 */
public final class CompareBenchmark {
  private static final int FEW = 6;
  private static final int MANY = 22;

  private CompareBenchmark() {}

  /** Takes a Level II file; by default the one of heavy rain. */
  public static void main(String[] arguments) throws Exception {
    Path volume = arguments.length > 0 ? Path.of(arguments[0]) : Samples.nexrad(Samples.HEAVY_RAIN);
    try (Scratch scratch = new Scratch()) {
      Path few = Copies.write(volume, FEW, Duration.ofMinutes(5), scratch.resolve("few"));
      Path many = Copies.write(volume, MANY, Duration.ofMinutes(5), scratch.resolve("many"));
      double oneS = furtherVolumeS(few, many, List.of(Schemes.DEFAULT));
      double fourS =
          furtherVolumeS(
              few, many, List.of(Schemes.DEFAULT, "park2009", "cao2005-sum", "cao2005-product"));
      System.out.printf(
          Locale.ROOT,
          "One scheme %.2f s of CPU time, four %.2f s: %.2f times as much%n",
          oneS,
          fourS,
          fourS / oneS);
    }
  }

  private static double furtherVolumeS(Path few, Path many, List<String> schemes) throws Exception {
    List<String> options = schemes.stream().map(name -> "--scheme=" + name).toList();
    List<Cost> costs = new ArrayList<>();
    for (Path input : List.of(few, many)) {
      costs.add(
          Cost.of(Map.of(), Packaged.LAUNCHER, "compare", input, "--master", "local[2]", options));
    }
    return costs.get(1).minus(costs.get(0)).per(MANY - FEW).cpuS();
  }
}
