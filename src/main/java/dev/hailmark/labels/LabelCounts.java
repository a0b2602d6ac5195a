package dev.hailmark.labels;

import dev.hailmark.text.InputException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What became of some labels. */
public record LabelCounts(Map<LabelFate, Long> byFate) implements Serializable {
  public static final LabelCounts NONE = new LabelCounts(Map.of());

  /** Each but the first continues "Labels left out because". */
  public enum LabelFate {
    MATCHED(""),
    NO_VOLUME("no selected volume has their site, and their time to within a minute"),
    NO_SWEEP("no dual-pol sweep was read at their sweep, which counts every cut from 0"),
    NO_AZIMUTH("their sweep does not turn, so that only ray and gate can find a gate"),
    OUTSIDE(
        "their sweep has no such ray or range; ray and gate count from 0, and range_m is in metres"),
    NOT_MEASURED("their gate lacks ZH, ZDR, PHIDP or RHOHV, and so has no class"),
    REPEATED("an earlier label has the same gate");

    private final String cause;

    LabelFate(String cause) {
      this.cause = cause;
    }
  }

  public static LabelCounts of(LabelFate fate, long labels) {
    return new LabelCounts(Map.of(fate, labels));
  }

  public LabelCounts plus(LabelCounts other) {
    Map<LabelFate, Long> all = new HashMap<>(byFate);
    other.byFate.forEach((fate, count) -> all.merge(fate, count, Long::sum));
    return new LabelCounts(all);
  }

  public long count(LabelFate fate) {
    return byFate.getOrDefault(fate, 0L);
  }

  /** A sentence for each cause. */
  public List<String> notes() {
    long all = byFate.values().stream().mapToLong(Long::longValue).sum();
    return Stream.of(LabelFate.values())
        .filter(fate -> fate != LabelFate.MATCHED && count(fate) > 0)
        .map(
            fate ->
                String.format(
                    Locale.ROOT,
                    "Labels left out because %s: %,d of %,d.",
                    fate.cause,
                    count(fate),
                    all))
        .toList();
  }

  /** Stops with the causes if no label found its gate. */
  public void requireMatch(String files) {
    if (count(LabelFate.MATCHED) == 0) {
      throw new InputException(
          "No label of " + files + " matches a gate. " + String.join(" ", notes()));
    }
  }
}
