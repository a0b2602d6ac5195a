package dev.hailmark.climate;

import java.io.Serializable;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** One column of an output table. */
record Column<T>(String name, Type type, Getter<T> getter) implements Serializable {

  interface Getter<T> extends Serializable {
    @Nullable Object get(T item);
  }

  /** Times travel as numbers, so that no session's time zone or date API can change them. */
  enum Type {
    TEXT,
    BOOLEAN,
    INT,
    LONG,
    /** NaN becomes NULL. */
    DOUBLE,
    /** A long: seconds since 1970. */
    TIME,
    /** An int: days since 1970. */
    DATE;

    DataType carrier() {
      return switch (this) {
        case TEXT -> DataTypes.StringType;
        case BOOLEAN -> DataTypes.BooleanType;
        case INT, DATE -> DataTypes.IntegerType;
        case LONG, TIME -> DataTypes.LongType;
        case DOUBLE -> DataTypes.DoubleType;
      };
    }
  }

  @Nullable Object valueOf(T item) {
    Object value = getter.get(item);
    if (type == Type.DOUBLE && value instanceof Number number) {
      // A float's own digits: 0.1f must not become 0.10000000149.
      double exact =
          number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
      return Double.isNaN(exact) ? null : exact;
    }
    return value;
  }

  /** The SQL that turns the carrier into the column. */
  String expression() {
    return switch (type) {
      case TIME -> "timestamp_seconds(`" + name + "`) as `" + name + "`";
      case DATE -> "date_from_unix_date(`" + name + "`) as `" + name + "`";
      default -> "`" + name + "`";
    };
  }
}
