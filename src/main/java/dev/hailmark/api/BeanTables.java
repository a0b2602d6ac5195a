package dev.hailmark.api;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;

import com.google.common.base.CaseFormat;
import com.google.common.collect.Maps;
import dev.hailmark.pipeline.NamedOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** Goes between tables, with names such as {@code range_m}, and beans with {@code rangeM}. */
final class BeanTables {
  private static final List<String> GATE_COLUMNS =
      List.of(
          "site",
          "date",
          "volume_time",
          "sweep",
          "ray",
          "gate",
          "elevation",
          "azimuth",
          "range_m",
          "lat",
          "lon",
          "height_m",
          "zh",
          "zdr",
          "phidp",
          "rhohv",
          "kdp",
          "class",
          "score");

  /** A cast to date would take the session's time zone. */
  private static final String UTC_DATE =
      "date_from_unix_date(cast(floor(unix_seconds(volumeTime) / 86400) AS int))";

  private BeanTables() {}

  static Dataset<Gate> gates(Dataset<Row> table) {
    return table
        .select(
            GATE_COLUMNS.stream()
                .filter(name -> !name.equals("date"))
                .map(name -> col(name).as(property(name)))
                .toArray(Column[]::new))
        .as(Encoders.bean(Gate.class));
  }

  static Dataset<Row> table(Dataset<Gate> gates) {
    return gates.select(
        GATE_COLUMNS.stream()
            .map(name -> (name.equals("date") ? expr(UTC_DATE) : col(property(name))).as(name))
            .toArray(Column[]::new));
  }

  static Dataset<RadarRay> rays(Dataset<?> table) {
    Encoder<RadarRay> encoder = Encoders.bean(RadarRay.class);
    List<String> properties = List.of(encoder.schema().fieldNames());
    // A misspelt optional column would otherwise be dropped, and its default taken in silence.
    Map<String, @Nullable String> columns =
        NamedOptions.rename(
            "column", Maps.toMap(List.of(table.columns()), name -> name), properties);
    return table
        .select(
            Arrays.stream(encoder.schema().fields())
                .map(field -> rayColumn(field, columns.get(field.name())).as(field.name()))
                .toArray(Column[]::new))
        .as(encoder);
  }

  private static Column rayColumn(StructField field, @Nullable String name) {
    if (name == null) {
      return lit(null).cast(field.dataType());
    }
    String quoted = "`" + name + "`";
    return field.dataType() instanceof ArrayType
        ? expr("transform(" + quoted + ", v -> coalesce(float(v), float('NaN')))")
        : col(quoted).cast(field.dataType());
  }

  private static String property(String column) {
    return column.equals("class")
        ? "echoClass"
        : CaseFormat.LOWER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, column);
  }
}
