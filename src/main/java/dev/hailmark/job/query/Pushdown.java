package dev.hailmark.job.query;

import dev.hailmark.archive.Selection;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Or;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a listing by a query's filters on site, date and volume time. The result may hold more
 * than the filters let through, never less; Spark still applies them all.
 */
public final class Pushdown {
  private Pushdown() {}

  public static Selection narrow(Selection selection, Filter[] filters) {
    Selection narrowed = selection;
    for (Filter filter : filters) {
      narrowed = narrow(narrowed, filter);
    }
    return narrowed;
  }

  static boolean narrows(Filter filter) {
    return !narrow(Selection.ALL, filter).equals(Selection.ALL);
  }

  private static Selection narrow(Selection selection, Filter filter) {
    if (filter instanceof And and) {
      return narrow(narrow(selection, and.left()), and.right());
    } else if (filter instanceof Or or) {
      return cover(narrow(selection, or.left()), narrow(selection, or.right()));
    } else if (filter instanceof In in) {
      return Arrays.stream(in.values())
          .filter(Objects::nonNull)
          .map(value -> equalTo(selection, in.attribute(), value))
          .reduce(Pushdown::cover)
          .orElse(selection);
    } else if (filter instanceof EqualTo equal) {
      return equalTo(selection, equal.attribute(), equal.value());
    } else if (filter instanceof EqualNullSafe equal) {
      return equalTo(selection, equal.attribute(), equal.value());
    } else if (filter instanceof GreaterThanOrEqual bound) {
      return from(selection, span(bound.attribute(), bound.value()), ValueSpan::first);
    } else if (filter instanceof GreaterThan bound) {
      return from(
          selection, span(bound.attribute(), bound.value()), span -> span.last().plusNanos(1));
    } else if (filter instanceof LessThanOrEqual bound) {
      return to(selection, span(bound.attribute(), bound.value()), ValueSpan::last);
    } else if (filter instanceof LessThan bound) {
      return to(
          selection, span(bound.attribute(), bound.value()), span -> span.first().minusNanos(1));
    }
    return selection;
  }

  /** The moments that a value of a time column stands for. */
  private record ValueSpan(Instant first, Instant last) {}

  private interface Edge {
    Instant of(ValueSpan span);
  }

  private static Selection equalTo(Selection selection, String column, @Nullable Object value) {
    if (column.equalsIgnoreCase(SparkSchemas.SITE) && value instanceof String site) {
      return selection.onlySites(List.of(site));
    }
    ValueSpan span = span(column, value);
    return to(from(selection, span, ValueSpan::first), span, ValueSpan::last);
  }

  private static Selection from(Selection selection, @Nullable ValueSpan span, Edge edge) {
    return span == null ? selection : selection.notBefore(edge.of(span));
  }

  private static Selection to(Selection selection, @Nullable ValueSpan span, Edge edge) {
    return span == null ? selection : selection.notAfter(edge.of(span));
  }

  private static @Nullable ValueSpan span(String column, @Nullable Object value) {
    Object time = value instanceof Timestamp timestamp ? timestamp.toInstant() : value;
    if (column.equalsIgnoreCase(SparkSchemas.VOLUME_TIME) && time instanceof Instant instant) {
      return new ValueSpan(instant, instant);
    }
    Object date = value instanceof Date sqlDate ? sqlDate.toLocalDate() : value;
    if (column.equalsIgnoreCase(SparkSchemas.DATE) && date instanceof LocalDate day) {
      Instant start = day.atStartOfDay(ZoneOffset.UTC).toInstant();
      return new ValueSpan(start, start.plus(Duration.ofDays(1)).minusNanos(1));
    }
    return null;
  }

  private static Selection cover(Selection first, Selection second) {
    Set<String> sites = null;
    if (first.sites() != null && second.sites() != null) {
      sites = new HashSet<>(first.sites());
      sites.addAll(second.sites());
    }
    return new Selection(
        sites,
        first.from().isBefore(second.from()) ? first.from() : second.from(),
        first.to().isAfter(second.to()) ? first.to() : second.to(),
        first.months());
  }
}
