package dev.hailmark.climate;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** An output table: one definition for Parquet, CSV and the report. */
record Table<T>(String name, List<Column<T>> columns) implements Serializable {
  /** Enough for a longitude to 10 m. */
  private static final MathContext READABLE = new MathContext(7);

  static <T> Table<T> named(String name) {
    return new Table<>(name, List.of());
  }

  Table<T> with(String column, Column.Type type, Column.Getter<T> getter) {
    List<Column<T>> longer = new ArrayList<>(columns);
    longer.add(new Column<>(column, type, getter));
    return new Table<>(name, longer);
  }

  List<String> header() {
    return columns.stream().map(Column::name).toList();
  }

  Dataset<Row> frame(SparkSession spark, JavaRDD<T> items) {
    StructType schema = new StructType();
    for (Column<T> column : columns) {
      schema = schema.add(column.name(), column.type().carrier());
    }
    return spark
        .createDataFrame(items.map(this::row), schema)
        .selectExpr(columns.stream().map(Column::expression).toArray(String[]::new));
  }

  /** An item as people read it: times in ISO 8601, and numbers without noise in the last digits. */
  List<@Nullable Object> readable(T item) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Column<T> column : columns) {
      Object value = column.valueOf(item);
      values.add(
          value == null
              ? null
              : switch (column.type()) {
                case TIME -> Instant.ofEpochSecond((Long) value).toString();
                case DATE -> LocalDate.ofEpochDay((Integer) value).toString();
                case DOUBLE -> new BigDecimal((Double) value, READABLE).stripTrailingZeros();
                default -> value;
              });
    }
    return values;
  }

  Climatology.Rows rows(List<T> items) {
    return new Climatology.Rows(header(), items.stream().map(this::readable).toList());
  }

  private Row row(T item) {
    return RowFactory.create(columns.stream().map(column -> column.valueOf(item)).toArray());
  }
}
