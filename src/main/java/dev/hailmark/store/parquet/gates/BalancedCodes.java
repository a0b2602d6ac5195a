package dev.hailmark.store.parquet.gates;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Dictionary codes whose two bytes are alike. zstd has one Huffman table for both, and spends two
 * needless bits on each value if the high byte is nearly always 0. So the first 1,024 entries get
 * the codes of a square of 32 by 32, filled shell by shell, and the places between stay unused.
 */
final class BalancedCodes {
  /** Fewer would not repay the unused places in the dictionary. */
  static final int LEAST_ROWS = 1 << 15;

  private final char[] ofEntry = new char[KeyDictionary.CAPACITY];

  /** The entries that a page has most often get the innermost shells. */
  BalancedCodes(char[] page, int count, int entries) {
    int[] uses = new int[entries];
    for (int index = 0; index < count; index++) {
      uses[page[index]]++;
    }
    int[] commonestFirst =
        IntStream.range(0, entries)
            .boxed()
            .sorted(Comparator.comparingInt(entry -> -uses[entry]))
            .mapToInt(entry -> entry)
            .toArray();
    for (int rank = 0; rank < ofEntry.length; rank++) {
      int shell = (int) Math.sqrt(rank);
      int along = rank - shell * shell;
      int step = along / 2;
      ofEntry[rank < entries ? commonestFirst[rank] : rank] =
          (char) (along % 2 == 0 ? shell << Byte.SIZE | step : step << Byte.SIZE | shell);
    }
  }

  /** Turns numbers of entries into their codes. */
  void recode(char[] entries, int count) {
    for (int index = 0; index < count; index++) {
      entries[index] = ofEntry[entries[index]];
    }
  }

  /** The keys at the places of their codes. An unused place repeats the first key. */
  int[] spread(int[] keys) {
    int places =
        1 + IntStream.range(0, keys.length).map(entry -> ofEntry[entry]).max().orElseThrow();
    int[] spread = new int[places];
    Arrays.fill(spread, keys[0]);
    for (int entry = 0; entry < keys.length; entry++) {
      spread[ofEntry[entry]] = keys[entry];
    }
    return spread;
  }
}
