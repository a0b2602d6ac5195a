package dev.hailmark.job;

import dev.hailmark.store.Field;
import dev.hailmark.store.Table;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The store's tables as Spark sees them. */
final class SparkSchemas {
  static final String SITE = "site";
  static final String DATE = "date";
  static final String VOLUME_TIME = "volume_time";

  private SparkSchemas() {}

  static StructType of(Table table) {
    StructType schema = new StructType();
    if (table.isPartitioned()) {
      schema = schema.add(SITE, DataTypes.StringType).add(DATE, DataTypes.DateType);
    }
    for (Field field : table.fields()) {
      schema = schema.add(field.name(), type(field.kind()));
    }
    return schema;
  }

  private static DataType type(Field.Kind kind) {
    return switch (kind) {
      case BOOLEAN -> DataTypes.BooleanType;
      case INT -> DataTypes.IntegerType;
      case LONG -> DataTypes.LongType;
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      case STRING -> DataTypes.StringType;
      case TIMESTAMP -> DataTypes.TimestampType;
    };
  }
}
