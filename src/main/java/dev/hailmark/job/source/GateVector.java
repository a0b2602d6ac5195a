package dev.hailmark.job.source;

import dev.hailmark.archive.VolumeId;
import dev.hailmark.job.query.FlatVector;
import dev.hailmark.job.query.SparkSchemas;
import dev.hailmark.store.parquet.GateColumn;
import dev.hailmark.store.parquet.gates.GateBlock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** One column of a {@link GateBlock} as Spark reads it. The partition columns have one key. */
final class GateVector extends FlatVector {
  private final @Nullable GateColumn column;
  private final UTF8String[] names;
  private final long volumeMicros;
  private final int[] keys = new int[GateBlock.CAPACITY];
  private int nulls;

  GateVector(StructField field, VolumeId slot, List<String> classNames) {
    super(field.dataType());
    boolean isSite = field.name().equals(SparkSchemas.SITE);
    boolean isDate = field.name().equals(SparkSchemas.DATE);
    column = isSite || isDate ? null : GateColumn.valueOf(field.name().toUpperCase(Locale.ROOT));
    names =
        (isSite ? List.of(slot.site()) : classNames)
            .stream().map(UTF8String::fromString).toArray(UTF8String[]::new);
    volumeMicros = slot.time().getEpochSecond() * 1_000_000;
    if (isDate) {
      Arrays.fill(keys, (int) LocalDate.ofInstant(slot.time(), ZoneOffset.UTC).toEpochDay());
    }
  }

  void load(GateBlock.Cursor cursor, int rows) {
    if (column != null) {
      System.arraycopy(cursor.keys(column), 0, keys, 0, rows);
      nulls = 0;
      for (int row = 0; row < rows; row++) {
        nulls += isNullAt(row) ? 1 : 0;
      }
    }
  }

  @Override
  public int numNulls() {
    return nulls;
  }

  @Override
  public boolean isNullAt(int row) {
    return keys[row] == GateColumn.NULL_KEY;
  }

  @Override
  public int getInt(int row) {
    return keys[row];
  }

  @Override
  public long getLong(int row) {
    return volumeMicros;
  }

  @Override
  public float getFloat(int row) {
    return Objects.requireNonNull(column).value(keys[row]);
  }

  @Override
  public UTF8String getUTF8String(int row) {
    return names[keys[row]];
  }
}
