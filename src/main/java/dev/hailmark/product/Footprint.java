package dev.hailmark.product;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.Collectors;

/**
 * The cells that a volume observed near the surface. One of these without a row in {@code cells}
 * was dry.
 *
 * @param runs ordered by row, then column
 */
public record Footprint(List<Run> runs) {

  /** Neighbouring cells of one row of the {@link CellGrid}, both ends included. */
  public record Run(int row, int firstColumn, int lastColumn) {}

  /** Reads what {@link #encode} wrote. */
  public static Footprint parse(String text) {
    List<Run> runs = new ArrayList<>();
    StringTokenizer numbers = new StringTokenizer(text, ": ");
    while (numbers.hasMoreTokens()) {
      runs.add(new Run(next(numbers), next(numbers), next(numbers)));
    }
    return new Footprint(runs);
  }

  /** The stored form: {@code row:first:last} for each run, with spaces between. */
  public String encode() {
    return runs.stream()
        .map(run -> run.row() + ":" + run.firstColumn() + ":" + run.lastColumn())
        .collect(Collectors.joining(" "));
  }

  public boolean contains(int row, int column) {
    return runs.stream()
        .anyMatch(
            run -> run.row() == row && run.firstColumn() <= column && column <= run.lastColumn());
  }

  private static int next(StringTokenizer numbers) {
    return Integer.parseInt(numbers.nextToken());
  }
}
