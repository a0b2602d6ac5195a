package dev.hailmark.store.parquet.gates;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The short cuts for columns that are constant along a ray give what the plain way does. */
class RunsOfKeysTest {
  @Test
  void codesAndSpanAreThoseOfKeyByKey() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      int count = seed < 10 ? seed : random.nextInt(3000);
      int[] keys = new int[count + 8];
      for (int at = 0; at < keys.length; at++) {
        keys[at] =
            at > 0 && random.nextInt(1 + seed % 40) > 0 ? keys[at - 1] : random.nextInt(900) - 450;
      }
      char[] byRun = new char[5 + count];
      KeyDictionary dictionary = new KeyDictionary();

      assertThat(dictionary.encodeRuns(keys, count, byRun, 5)).isTrue();

      int[] entries = dictionary.keys();
      assertThat(IntStream.range(0, count).map(row -> entries[byRun[5 + row]]).toArray())
          .isEqualTo(Arrays.copyOf(keys, count));
      IntSummaryStatistics span = Arrays.stream(keys, 0, count).summaryStatistics();
      assertThat(List.of(KeySpan.of(keys, count), KeySpan.ofRuns(keys, count)))
          .containsOnly(new KeySpan(span.getMin(), span.getMax()));
    }
  }

  @Test
  void aFullDictionarySaysSo() {
    int[] keys = IntStream.rangeClosed(0, KeyDictionary.CAPACITY).toArray();
    char[] codes = new char[keys.length];

    assertThat(new KeyDictionary().encodeRuns(keys, keys.length - 1, codes, 0)).isTrue();
    assertThat(codes[keys.length - 2]).isEqualTo(Character.MAX_VALUE);
    assertThat(new KeyDictionary().encodeRuns(keys, keys.length, codes, 0)).isFalse();
  }
}
