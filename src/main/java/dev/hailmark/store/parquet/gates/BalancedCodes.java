package dev.hailmark.store.parquet.gates;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Dictionary codes whose two bytes are alike. zstd has one Huffman table for both, and spends two
 * needless bits on each value if the high byte is nearly always 0. So the first 1,024 entries get
 * the codes of a square of 32 by 32, filled shell by shell, and the places between stay unused.
 */
final class BalancedCodes {
  private static final char[] OF_ENTRY = new char[KeyDictionary.CAPACITY];

  static {
    for (int entry = 0; entry < OF_ENTRY.length; entry++) {
      int shell = (int) Math.sqrt(entry);
      int along = entry - shell * shell;
      int step = along / 2;
      OF_ENTRY[entry] =
          (char) (along % 2 == 0 ? shell << Byte.SIZE | step : step << Byte.SIZE | shell);
    }
  }

  private BalancedCodes() {}

  /** Turns numbers of entries into their codes. */
  static void recode(char[] entries, int count) {
    for (int index = 0; index < count; index++) {
      entries[index] = OF_ENTRY[entries[index]];
    }
  }

  /** The keys at the places of their codes. An unused place repeats the first key. */
  static int[] spread(int[] keys) {
    int places =
        1 + IntStream.range(0, keys.length).map(entry -> OF_ENTRY[entry]).max().orElseThrow();
    int[] spread = new int[places];
    Arrays.fill(spread, keys[0]);
    for (int entry = 0; entry < keys.length; entry++) {
      spread[OF_ENTRY[entry]] = keys[entry];
    }
    return spread;
  }
}
