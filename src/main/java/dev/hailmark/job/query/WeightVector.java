package dev.hailmark.job.query;

import dev.hailmark.store.parquet.ColumnValues;
import dev.hailmark.store.parquet.TableScan;
import dev.hailmark.store.weights.VolumeWeight;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A column that gives each row something of its volume. A day's volumes lie beside its rows, so
 * they are joined as they are read. Spark's join would shuffle every row, or hold every volume on
 * the driver.
 */
final class WeightVector extends DayVector {
  private enum WeightColumn {
    HOURS(DataTypes.DoubleType),
    FREEZING_LEVEL_M(DataTypes.DoubleType),
    SOLAR_HOUR(DataTypes.IntegerType),
    IS_WHOLE(DataTypes.BooleanType),
    HAS_PROFILES(DataTypes.BooleanType),
    QUALITY(DataTypes.StringType);

    @SuppressWarnings("ImmutableEnumChecker") // Spark's types do not change.
    private final DataType type;

    WeightColumn(DataType type) {
      this.type = type;
    }
  }

  private final WeightColumn column;
  private Map<Instant, VolumeWeight> weights = Map.of();
  private @Nullable ColumnValues times;
  private long micros;
  private VolumeWeight weight = VolumeWeight.NONE;

  WeightVector(StructField field) {
    super(field.dataType());
    column = WeightColumn.valueOf(field.name().toUpperCase(Locale.ROOT));
  }

  static StructType addColumnsTo(StructType table) {
    StructType schema = table;
    for (WeightColumn column : WeightColumn.values()) {
      schema =
          schema.add(
              column.name().toLowerCase(Locale.ROOT), column.type, column == WeightColumn.QUALITY);
    }
    return schema;
  }

  @Override
  void begin(TableScan file, StoreReaders.FilesOfDay day) {
    weights = day.weights();
    times = file.column(SparkSchemas.VOLUME_TIME);
    micros = Long.MIN_VALUE;
  }

  /** A file keeps a volume's rows together. */
  private VolumeWeight of(int row) {
    long own = Objects.requireNonNull(times).whole(row);
    if (own != micros) {
      micros = own;
      weight =
          weights.getOrDefault(
              Instant.ofEpochSecond(Math.floorDiv(own, 1_000_000)), VolumeWeight.NONE);
    }
    return weight;
  }

  @Override
  public int numNulls() {
    return column == WeightColumn.QUALITY ? TableScan.BATCH_ROWS : 0;
  }

  @Override
  public boolean isNullAt(int row) {
    return column == WeightColumn.QUALITY && of(row).quality() == null;
  }

  @Override
  public boolean getBoolean(int row) {
    return column == WeightColumn.IS_WHOLE ? of(row).isWhole() : of(row).hasProfiles();
  }

  @Override
  public int getInt(int row) {
    return of(row).solarHour();
  }

  @Override
  public double getDouble(int row) {
    return column == WeightColumn.HOURS ? of(row).hours() : of(row).freezingLevelM();
  }

  @Override
  public @Nullable UTF8String getUTF8String(int row) {
    return UTF8String.fromString(of(row).quality());
  }
}
