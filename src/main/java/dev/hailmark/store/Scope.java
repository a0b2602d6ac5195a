package dev.hailmark.store;

import dev.hailmark.archive.Slot;
import java.io.Serializable;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * The part of a store that a job writes.
 *
 * @param hours by site
 */
public record Scope(boolean wholeStore, Map<String, Span> hours) implements Serializable {
  public static final Scope NOTHING = new Scope(false, Map.of());
  static final Scope WHOLE_STORE = new Scope(true, Map.of());

  /** Conflicts only with itself, since no site has an empty name. */
  static final Scope CREATION = of(Unit.of(new Slot("", Instant.EPOCH)));

  /** The starts of the first and the last hour. */
  public record Span(Instant first, Instant last) implements Serializable {
    Span union(Span other) {
      return new Span(
          first.isBefore(other.first) ? first : other.first,
          last.isAfter(other.last) ? last : other.last);
    }

    boolean overlaps(Span other) {
      return !first.isAfter(other.last) && !other.first.isAfter(last);
    }
  }

  public static Scope of(Unit unit) {
    Slot hour = unit.hour();
    return hour == null
        ? NOTHING
        : new Scope(false, Map.of(hour.site(), new Span(hour.time(), hour.time())));
  }

  public Scope union(Scope other) {
    Map<String, Span> both = new HashMap<>(hours);
    other.hours.forEach((site, span) -> both.merge(site, span, Span::union));
    return new Scope(wholeStore || other.wholeStore, both);
  }

  public boolean overlaps(Scope other) {
    return wholeStore
        || other.wholeStore
        || hours.entrySet().stream()
            .anyMatch(
                entry -> {
                  Span span = other.hours.get(entry.getKey());
                  return span != null && span.overlaps(entry.getValue());
                });
  }
}
