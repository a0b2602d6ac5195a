package dev.hailmark.job.query;

import dev.hailmark.store.SiteDay;
import dev.hailmark.store.parquet.ColumnValues;
import dev.hailmark.store.parquet.TableScan;
import java.util.Objects;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** One column of a store's table as Spark reads it: a file's values, or else the day's. */
final class StoredVector extends DayVector {
  private static final int KEPT_TEXTS = 64;

  private final String name;

  /** A few class names fill millions of rows, so each is wrapped once. */
  private final @Nullable UTF8String[] texts = new UTF8String[KEPT_TEXTS];

  private @Nullable ColumnValues values;
  private UTF8String site = UTF8String.EMPTY_UTF8;
  private int epochDay;
  private boolean dayIsNull;

  StoredVector(StructField field) {
    super(field.dataType());
    name = field.name();
  }

  @Override
  void begin(TableScan file, StoreReaders.FilesOfDay files) {
    SiteDay day = files.day();
    values =
        name.equals(SparkSchemas.SITE) || name.equals(SparkSchemas.DATE) ? null : file.column(name);
    site = UTF8String.fromString(day.site());
    epochDay = (int) day.date().toEpochDay();
    dayIsNull = day.isUnknown();
  }

  @Override
  public int numNulls() {
    return values != null ? values.nullCount() : dayIsNull ? TableScan.BATCH_ROWS : 0;
  }

  @Override
  public boolean isNullAt(int row) {
    return values == null ? dayIsNull : values.isNull(row);
  }

  @Override
  public boolean getBoolean(int row) {
    return getLong(row) == 1;
  }

  @Override
  public int getInt(int row) {
    return values == null ? epochDay : (int) values.whole(row);
  }

  @Override
  public long getLong(int row) {
    return Objects.requireNonNull(values).whole(row);
  }

  @Override
  public float getFloat(int row) {
    return Objects.requireNonNull(values).asFloat(row);
  }

  @Override
  public double getDouble(int row) {
    return Objects.requireNonNull(values).asDouble(row);
  }

  @Override
  public @Nullable UTF8String getUTF8String(int row) {
    if (isNullAt(row)) {
      return null;
    }
    if (values == null) {
      return site;
    }
    byte[] text = values.text(row);
    int slot = values.textCode(row) & (KEPT_TEXTS - 1);
    UTF8String kept = texts[slot];
    if (kept == null || kept.getBaseObject() != text) {
      kept = UTF8String.fromBytes(text);
      texts[slot] = kept;
    }
    return kept;
  }
}
