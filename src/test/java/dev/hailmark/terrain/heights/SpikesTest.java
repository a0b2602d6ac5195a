package dev.hailmark.terrain.heights;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpikesTest {
  private static final int POINTS = 100;

  private static final Map<String, BiPredicate<Integer, Integer>> JUNK =
      Map.of(
          "a point", (row, column) -> row == 50 && column == 50,
          "a corner", (row, column) -> row < 2 && column >= POINTS - 2,
          "an edge", (row, column) -> row == POINTS - 1,
          "a cluster", (row, column) -> row / 3 == 10 && column / 3 == 10,
          "a streak", (row, column) -> column / 3 == 20,
          "a slanting streak", (row, column) -> Math.abs(row - 2 * column) <= 1,
          "a scatter", (row, column) -> row % 5 == 2 && column % 7 == 3);

  @ParameterizedTest
  @CsvSource({"30, 600", "30, -600", "90, 900", "90, 8000", "90, -3000", "900, 5000"})
  void junkGoesAndTheHillsAroundItStay(double stepM, double offM) {
    JUNK.forEach(
        (shape, isJunk) ->
            assertVoids(
                shape,
                stepM,
                (row, column) -> hills(row, column) + (isJunk.test(row, column) ? offM : 0),
                isJunk));
  }

  @ParameterizedTest
  @CsvSource({"30, 20, 20, 1500", "90, 8, 8, 1200", "90, 6, 50, 5000"})
  void soDoWideClustersAndWallsThatNoRidgeMatches(double stepM, int wide, int along, double offM) {
    BiPredicate<Integer, Integer> isJunk =
        (row, column) -> row / wide == 40 / wide && column >= 40 && column < 40 + along;

    assertThat(voids(stepM, (row, column) -> isJunk.test(row, column) ? offM : 0))
        .isEqualTo(where(isJunk));
  }

  @Test
  void junkAmongVoidsIsFound() {
    Random random = new Random(1);
    BiPredicate<Integer, Integer> isJunk = (row, column) -> row / 7 == 5 && column / 7 == 5;

    assertThat(
            voids(
                30,
                (row, column) -> {
                  double junkM = 1000 + random.nextInt(30_000);
                  return isJunk.test(row, column) ? (junkM > 9000 ? Double.NaN : junkM) : 5;
                }))
        .isEqualTo(where(isJunk));
  }

  @ParameterizedTest
  @ValueSource(doubles = {30, 90})
  void steepGroundStays(double stepM) {
    Map<String, ToDoubleBiFunction<Integer, Integer>> grounds =
        Map.of(
            "a horn of 63 degrees", (row, column) -> -2 * stepM * Math.hypot(row - 50, column - 50),
            "a knife edge", (row, column) -> -1.4 * stepM * Math.abs(row - column),
            "a cliff", (row, column) -> row + column > 90 ? 1000 : 0,
            "a wall", (row, column) -> row / 4 == 10 ? 1500 : 0,
            "a gorge", (row, column) -> column / 4 == 10 ? 0 : 700,
            "an islet", (row, column) -> row == 50 && column == 50 ? 400 : Double.NaN);

    grounds.forEach(
        (shape, ground) ->
            assertVoids(
                shape,
                stepM,
                ground,
                (row, column) -> Double.isNaN(ground.applyAsDouble(row, column))));
  }

  @Test
  void aButteLosesOnlyWhatJutsFromItsRim() {
    assertThat(voids(30, (row, column) -> Math.hypot(row - 50, column - 50) < 6.7 ? 300 : 0))
        .isSubsetOf(where((row, column) -> Math.abs(Math.hypot(row - 50, column - 50) - 6.7) < 1));
  }

  /** A sliver of ground between a step and the edge is as thin as a streak, and may go too. */
  private static void assertVoids(
      String shape,
      double stepM,
      ToDoubleBiFunction<Integer, Integer> heightM,
      BiPredicate<Integer, Integer> expected) {
    BiPredicate<Integer, Integer> atEdge =
        (row, column) -> Math.min(row, column) < 3 || Math.max(row, column) >= POINTS - 3;
    Set<Integer> found = voids(stepM, heightM);

    assertThat(Sets.difference(where(expected), found)).as("left of %s", shape).isEmpty();
    assertThat(Sets.difference(found, where(expected.or(atEdge))))
        .as("lost at %s", shape)
        .isEmpty();
  }

  private static double hills(int row, int column) {
    return 500 + 100 * Math.sin(row / 9.0) * Math.cos(column / 7.0);
  }

  private static Set<Integer> voids(double stepM, ToDoubleBiFunction<Integer, Integer> heightM) {
    float[] heightsM = new float[POINTS * POINTS];
    for (int at = 0; at < heightsM.length; at++) {
      heightsM[at] = (float) heightM.applyAsDouble(at / POINTS, at % POINTS);
    }
    new Spikes(heightsM, POINTS, stepM).remove();
    return where((row, column) -> Float.isNaN(heightsM[row * POINTS + column]));
  }

  private static Set<Integer> where(BiPredicate<Integer, Integer> holds) {
    return IntStream.range(0, POINTS * POINTS)
        .filter(at -> holds.test(at / POINTS, at % POINTS))
        .boxed()
        .collect(Collectors.toSet());
  }
}
