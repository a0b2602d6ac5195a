package dev.hailmark.job.query;

import dev.hailmark.store.parquet.Table;
import dev.hailmark.store.parquet.TableColumn.ColumnType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.aggregate.AggregateFunc;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.expressions.aggregate.Sum;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A {@code GROUP BY} that a scan works out for each site and day, so that Spark gets the groups and
 * not their rows. Only whole numbers are summed, whose sum does not depend on the order.
 *
 * @param summed a column for each total, or {@link #ROWS}
 */
record DailyTotals(List<String> keys, List<String> summed) implements Serializable {
  /** Stands for {@code count(*)}. */
  static final String ROWS = "*";

  private static final Set<ColumnType> SUMMABLE = EnumSet.of(ColumnType.INT, ColumnType.LONG);

  /** SQL's groups of these are not those of their bits: 0.0 equals -0.0. */
  private static final Set<ColumnType> REAL = EnumSet.of(ColumnType.FLOAT, ColumnType.DOUBLE);

  /** Empty for an aggregation that is left to Spark. */
  static Optional<DailyTotals> of(Table table, Aggregation aggregation) {
    List<String> keys = new ArrayList<>();
    for (Expression expression : aggregation.groupByExpressions()) {
      String key = column(expression).orElse(null);
      if (key == null || isOf(table, key, REAL)) {
        return Optional.empty();
      }
      keys.add(key);
    }
    List<String> summed = new ArrayList<>();
    for (AggregateFunc function : aggregation.aggregateExpressions()) {
      Optional<String> column =
          function instanceof Sum sum && !sum.isDistinct()
              ? column(sum.column()).filter(name -> isOf(table, name, SUMMABLE))
              : Optional.of(ROWS).filter(rows -> function instanceof CountStar);
      if (column.isEmpty()) {
        return Optional.empty();
      }
      summed.add(column.get());
    }
    // With no key, Spark would add up the counts of no days to NULL.
    return keys.isEmpty() ? Optional.empty() : Optional.of(new DailyTotals(keys, summed));
  }

  private static Optional<String> column(Expression expression) {
    return expression instanceof NamedReference name && name.fieldNames().length == 1
        ? Optional.of(name.fieldNames()[0])
        : Optional.empty();
  }

  private static boolean isOf(Table table, String column, Set<ColumnType> types) {
    return table.field(column).filter(field -> types.contains(field.kind())).isPresent();
  }

  /** Whether no group spans two days or sites, so that Spark has nothing left to add. */
  boolean areFinal() {
    return keys.contains(SparkSchemas.SITE)
        && (keys.contains(SparkSchemas.DATE) || keys.contains(SparkSchemas.VOLUME_TIME));
  }

  /** The keys, then the totals, as Spark expects them. */
  StructType schema(Table table) {
    StructType columns = SparkSchemas.of(table);
    StructType schema = new StructType();
    for (String key : keys) {
      schema = schema.add(columns.apply(key));
    }
    for (String column : summed) {
      schema =
          schema.add((column.equals(ROWS) ? "count(" : "sum(") + column + ")", DataTypes.LongType);
    }
    return schema;
  }
}
