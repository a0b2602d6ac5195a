package dev.hailmark.store.parquet;

import java.util.List;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** A column's name and type. Every column may be NULL. */
public record TableColumn(String name, ColumnType kind) {

  /** The types that the store uses. */
  public enum ColumnType {
    BOOLEAN,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    STRING,
    /** Microseconds since 1970, UTC. */
    TIMESTAMP
  }

  public static MessageType schema(List<TableColumn> fields) {
    return new MessageType(
        "hailmark", fields.stream().<Type>map(TableColumn::parquetType).toList());
  }

  public PrimitiveType parquetType() {
    Types.PrimitiveBuilder<PrimitiveType> type =
        switch (kind) {
          case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
          case INT -> Types.optional(PrimitiveTypeName.INT32);
          case LONG -> Types.optional(PrimitiveTypeName.INT64);
          case FLOAT -> Types.optional(PrimitiveTypeName.FLOAT);
          case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
          case STRING ->
              Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
          case TIMESTAMP ->
              Types.optional(PrimitiveTypeName.INT64)
                  .as(
                      LogicalTypeAnnotation.timestampType(
                          true, LogicalTypeAnnotation.TimeUnit.MICROS));
        };
    return type.named(name);
  }
}
