package dev.hailmark.job.query;

import dev.hailmark.store.parquet.Table;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.parquet.filter2.predicate.FilterApi;
import org.apache.parquet.filter2.predicate.FilterPredicate;
import org.apache.parquet.filter2.predicate.Operators;
import org.apache.parquet.io.api.Binary;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Or;
import org.jspecify.annotations.Nullable;

/** A query's comparisons as Parquet's own, by which it passes over row groups that cannot match. */
final class RowGroupFilter {
  private RowGroupFilter() {}

  /** Empty if nothing can be ruled out. Spark still applies every filter to the rows. */
  static Optional<FilterPredicate> of(Table table, Filter... all) {
    return Stream.of(all).flatMap(filter -> ofOne(table, filter).stream()).reduce(FilterApi::and);
  }

  private static Optional<FilterPredicate> ofOne(Table table, Filter filter) {
    if (filter instanceof And and) {
      return of(table, and.left(), and.right());
    } else if (filter instanceof Or or) {
      return any(List.of(ofOne(table, or.left()), ofOne(table, or.right())));
    } else if (filter instanceof In in && in.values().length <= 20) {
      return any(
          Stream.of(in.values())
              .map(value -> comparison(table, in.attribute(), value, Comparison.AT))
              .toList());
    } else if (filter instanceof EqualTo equal) {
      return comparison(table, equal.attribute(), equal.value(), Comparison.AT);
    } else if (filter instanceof GreaterThan bound) {
      return comparison(table, bound.attribute(), bound.value(), Comparison.ABOVE);
    } else if (filter instanceof GreaterThanOrEqual bound) {
      return comparison(table, bound.attribute(), bound.value(), Comparison.FROM);
    } else if (filter instanceof LessThan bound) {
      return comparison(table, bound.attribute(), bound.value(), Comparison.UP_TO);
    } else if (filter instanceof LessThanOrEqual bound) {
      return comparison(table, bound.attribute(), bound.value(), Comparison.UP_TO);
    }
    return Optional.empty();
  }

  private enum Comparison {
    AT,
    ABOVE,
    FROM,
    UP_TO
  }

  private static Optional<FilterPredicate> any(List<Optional<FilterPredicate>> choices) {
    return choices.stream().allMatch(Optional::isPresent)
        ? choices.stream().map(Optional::orElseThrow).reduce(FilterApi::or)
        : Optional.empty();
  }

  private static Optional<FilterPredicate> comparison(
      Table table, String column, @Nullable Object value, Comparison side) {
    if (table.field(column).isEmpty()) {
      return Optional.empty();
    }
    // Parquet tells -0.0 from 0.0, and SQL does not.
    boolean isZero =
        value instanceof Number number && number.doubleValue() == 0 && side != Comparison.ABOVE;
    Object plain = value instanceof Timestamp time ? time.toInstant() : value;
    if (plain instanceof Instant time) {
      // A time so far off that it might overflow is left to Spark.
      return Math.abs(time.getEpochSecond()) < Integer.MAX_VALUE * 1000L
          ? compare(
              FilterApi.longColumn(column),
              time.getEpochSecond() * 1_000_000 + time.getLong(ChronoField.MICRO_OF_SECOND),
              side)
          : Optional.empty();
    } else if (plain instanceof Integer whole) {
      return compare(FilterApi.intColumn(column), whole, side);
    } else if (plain instanceof Long whole) {
      return compare(FilterApi.longColumn(column), whole, side);
    } else if (plain instanceof Float real && !isZero) {
      return compare(FilterApi.floatColumn(column), real, side);
    } else if (plain instanceof Double real && !isZero) {
      return compare(FilterApi.doubleColumn(column), real, side);
    } else if (plain instanceof String text) {
      return compare(FilterApi.binaryColumn(column), Binary.fromString(text), side);
    }
    return Optional.empty();
  }

  private static <T extends Comparable<T>, C extends Operators.Column<T> & Operators.SupportsLtGt>
      Optional<FilterPredicate> compare(C column, T value, Comparison side) {
    return Optional.of(
        switch (side) {
          case AT -> FilterApi.eq(column, value);
          case ABOVE -> FilterApi.gt(column, value);
          case FROM -> FilterApi.gtEq(column, value);
          case UP_TO -> FilterApi.ltEq(column, value);
        });
  }
}
