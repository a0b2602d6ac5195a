package dev.hailmark.climate.output;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One column of an output table. */
public record OutputColumn<T>(String name, ValueType type, Getter<T> getter)
    implements Serializable {
  /** Enough for a longitude to 10 m. */
  private static final MathContext READABLE = new MathContext(7);

  public interface Getter<T> extends Serializable {
    @Nullable Object get(T item);
  }

  /** Times travel as numbers, so that no session's time zone or date API can change them. */
  public enum ValueType {
    TEXT,
    BOOLEAN,
    INT,
    LONG,
    /** NaN becomes NULL. */
    DOUBLE,
    /** A long: seconds since 1970. */
    TIME,
    /** An int: days since 1970. */
    DATE
  }

  public @Nullable Object valueOf(T item) {
    Object value = getter.get(item);
    if (type == ValueType.DOUBLE && value instanceof Number number) {
      // A float's own digits: 0.1f must not become 0.10000000149.
      double exact =
          number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
      return Double.isNaN(exact) ? null : exact;
    }
    return value;
  }

  /** As people read it: times in ISO 8601, and numbers without noise in the last digits. */
  @Nullable Object readable(T item) {
    Object value = valueOf(item);
    return value == null
        ? null
        : switch (type) {
          case TIME -> Instant.ofEpochSecond((Long) value).toString();
          case DATE -> LocalDate.ofEpochDay((Integer) value).toString();
          case DOUBLE -> new BigDecimal((Double) value, READABLE).stripTrailingZeros();
          default -> value;
        };
  }
}
