package dev.hailmark.job.query;

import dev.hailmark.store.parquet.ColumnValues;
import dev.hailmark.store.parquet.Table;
import java.io.Serializable;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.Optional;
import java.util.function.LongFunction;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.IsNotNull;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Not;
import org.jspecify.annotations.Nullable;

/**
 * A filter that a scan applies exactly, in Spark's stead: a stored column is not NULL, and lies
 * between two whole numbers.
 */
record RowCondition(String column, long least, long most) implements Serializable {
  private static final long MIN = Long.MIN_VALUE;
  private static final long MAX = Long.MAX_VALUE;

  /** Empty for a filter that is left to Spark. */
  static Optional<RowCondition> of(Table table, Filter filter) {
    return of(filter).filter(condition -> table.field(condition.column).isPresent());
  }

  private static Optional<RowCondition> of(Filter filter) {
    if (filter instanceof IsNotNull any) {
      return Optional.of(new RowCondition(any.attribute(), MIN, MAX));
    } else if (filter instanceof Not not
        && not.child() instanceof EqualTo equal
        && equal.value() instanceof Boolean truth) {
      return of(new EqualTo(equal.attribute(), !truth));
    } else if (filter instanceof EqualTo equal) {
      return at(equal.value(), value -> new RowCondition(equal.attribute(), value, value));
    } else if (filter instanceof GreaterThan bound) {
      return at(bound.value(), value -> new RowCondition(bound.attribute(), value + 1, MAX));
    } else if (filter instanceof GreaterThanOrEqual bound) {
      return at(bound.value(), value -> new RowCondition(bound.attribute(), value, MAX));
    } else if (filter instanceof LessThan bound) {
      return at(bound.value(), value -> new RowCondition(bound.attribute(), MIN, value - 1));
    } else if (filter instanceof LessThanOrEqual bound) {
      return at(bound.value(), value -> new RowCondition(bound.attribute(), MIN, value));
    }
    return Optional.empty();
  }

  private static Optional<RowCondition> at(
      @Nullable Object value, LongFunction<RowCondition> condition) {
    return whole(value).filter(whole -> whole != MIN && whole != MAX).map(condition::apply);
  }

  /** As {@link ColumnValues#whole} gives it. */
  private static Optional<Long> whole(@Nullable Object value) {
    if (value instanceof Instant time) {
      return micros(time);
    } else if (value instanceof Boolean truth) {
      return Optional.of(truth ? 1L : 0L);
    }
    return value instanceof Integer || value instanceof Long
        ? Optional.of(((Number) value).longValue())
        : Optional.empty();
  }

  /** Empty for a time so far off that it might overflow. */
  static Optional<Long> micros(Instant time) {
    return Math.abs(time.getEpochSecond()) < Integer.MAX_VALUE * 1000L
        ? Optional.of(time.getEpochSecond() * 1_000_000 + time.getLong(ChronoField.MICRO_OF_SECOND))
        : Optional.empty();
  }

  /** Moves those of the first {@code count} rows that pass to the front, and counts them. */
  int narrow(ColumnValues values, int[] rows, int count) {
    if (least == MIN && most == MAX && values.nullCount() == 0) {
      return count;
    }
    int kept = 0;
    for (int index = 0; index < count; index++) {
      int row = rows[index];
      long value = values.whole(row);
      if (value >= least && value <= most && !values.isNull(row)) {
        rows[kept++] = row;
      }
    }
    return kept;
  }
}
