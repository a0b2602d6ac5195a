package dev.hailmark.job;

import dev.hailmark.NeedsSpark;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever happens to an archive between runs, the store ends as one clean run over the best of
 * each volume would. {@code -Dhistories=1000} tries more, from the seed {@code -Dhistories.from},
 * and {@code -Dseeds=3,14} repeats some.
 */
@NeedsSpark
class RandomHistoriesTest {
  @TempDir Path folder;

  static IntStream seeds() {
    String named = System.getProperty("seeds", "");
    int first = Integer.getInteger("histories.from", 0);
    return named.isEmpty()
        ? IntStream.range(first, first + Integer.getInteger("histories", 8))
        : Pattern.compile(",").splitAsStream(named).mapToInt(Integer::parseInt);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theStoreEndsWithTheBestOfEachVolume(int seed) throws Exception {
    new RandomHistory(seed, folder).run();
  }
}
