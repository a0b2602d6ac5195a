package dev.hailmark.bench;

import java.time.LocalDate;
import java.util.Locale;

/**
 * Prints the time and heap that planning takes for 160 sites of a {@link SimulatedBucket}. The heap
 * is that of the driver and its two local task threads together.
 */
public final class PlanningBenchmark {
  private PlanningBenchmark() {}

  public static void main(String[] args) throws Exception {
    plan(1);
    for (int days : new int[] {3, 30}) {
      LiveHeap run = plan(days);
      System.out.printf(
          Locale.ROOT,
          "%s: %.1f s, %d MB of live heap%n",
          run.out().lines().skip(1).findFirst().orElseThrow().strip().replaceAll(" +", " "),
          run.seconds(),
          run.megabytes());
    }
    System.exit(0);
  }

  private static LiveHeap plan(int days) throws Exception {
    LocalDate first = LocalDate.of(SimulatedBucket.FIRST_YEAR, 5, 1);
    try (Scratch scratch = new Scratch()) {
      return LiveHeap.of(
          "classify",
          "simulated://bucket",
          "--dry-run",
          "--from=" + first,
          "--to=" + first.plusDays(days - 1L),
          "--output=" + scratch.resolve("store"),
          "--conf=spark.hadoop.fs.simulated.impl=" + SimulatedBucket.class.getName());
    }
  }
}
