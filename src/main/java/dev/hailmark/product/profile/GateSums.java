package dev.hailmark.product.profile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * Gates and the ground that they cover, by band of height and by a slot of the caller's. A sum has
 * its gates in the high bits and their square metres in the low ones, so that one addition does for
 * both. It can so hold all the gates that a volume may have, and 550,000 km2.
 */
final class GateSums {
  /** A gate that covers nothing. Add its square metres. */
  static final long GATE = 1L << 39;

  private final int slots;
  private final Map<Integer, long[]> bands = new HashMap<>();

  /** Takes one sum that is not zero. */
  interface SlotSum {
    void accept(int bandM, int slot, long gates, double areaKm2);
  }

  GateSums(int slots) {
    this.slots = slots;
  }

  /** It is asked for some 100,000 times a volume, and {@code computeIfAbsent} is slower. */
  long[] band(int bandM) {
    long[] sums = bands.get(bandM);
    if (sums == null) {
      sums = new long[slots];
      bands.put(bandM, sums);
    }
    return sums;
  }

  void addAll(GateSums other) {
    other.bands.forEach(
        (bandM, more) -> {
          long[] sums = band(bandM);
          Arrays.setAll(sums, slot -> sums[slot] + more[slot]);
        });
  }

  /** From the ground up. */
  void forEach(SlotSum each) {
    new TreeMap<>(bands)
        .forEach(
            (bandM, sums) -> {
              for (int slot = 0; slot < slots; slot++) {
                if (sums[slot] != 0) {
                  each.accept(
                      bandM,
                      slot,
                      Long.divideUnsigned(sums[slot], GATE),
                      (sums[slot] & (GATE - 1)) / 1e6);
                }
              }
            });
  }
}
