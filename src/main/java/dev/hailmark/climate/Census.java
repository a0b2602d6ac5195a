package dev.hailmark.climate;

import java.io.Serializable;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** How many of the selected volumes there are of each sort that a reader should know about. */
record Census(Map<Sort, Long> counts) {

  /** {@code pictured} volumes are observations that show the surface within the range limit. */
  record Sort(
      String status,
      boolean pictured,
      boolean estimatedFreezingLevel,
      @Nullable String band,
      boolean simulated)
      implements Serializable {

    boolean wasRead() {
      return status.equals("ok") || status.equals("partial");
    }
  }

  long count(Predicate<Sort> wanted) {
    return counts.entrySet().stream()
        .filter(entry -> wanted.test(entry.getKey()))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }
}
