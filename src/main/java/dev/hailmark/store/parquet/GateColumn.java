package dev.hailmark.store.parquet;

import dev.hailmark.store.parquet.TableColumn.ColumnType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The columns of {@code gates}. On their way to Parquet or Spark all values are int keys that sort
 * as the values do, so that one dictionary and one page encoder serve every column.
 */
public enum GateColumn {
  /** Its one key is 0. */
  VOLUME_TIME(ColumnType.TIMESTAMP, 0),
  SWEEP(ColumnType.INT, 0),
  RAY(ColumnType.INT, 0),
  GATE(ColumnType.INT, 0),
  ELEVATION(ColumnType.FLOAT, 0),
  AZIMUTH(ColumnType.FLOAT, 0),
  RANGE_M(ColumnType.FLOAT, 0),
  /** Steps of 56 m leave a gate at most 40 m from its place, in both directions together. */
  LAT(ColumnType.FLOAT, 2000),
  LON(ColumnType.FLOAT, 2000),
  HEIGHT_M(ColumnType.FLOAT, 1),
  ZH(ColumnType.FLOAT, 0),
  ZDR(ColumnType.FLOAT, 0),
  PHIDP(ColumnType.FLOAT, 0),
  RHOHV(ColumnType.FLOAT, 0),
  KDP(ColumnType.FLOAT, 100),
  /** Keys are positions in the sorted names of the classes. */
  CLASS(ColumnType.STRING, 0),
  SCORE(ColumnType.FLOAT, 100);

  public static final int NULL_KEY = Integer.MIN_VALUE;

  private final ColumnType kind;

  /** A rounded column's keys count these steps; 0 if floats are kept exactly. */
  private final int stepsPerUnit;

  GateColumn(ColumnType kind, int stepsPerUnit) {
    this.kind = kind;
    this.stepsPerUnit = stepsPerUnit;
  }

  public static List<TableColumn> fields() {
    return Arrays.stream(values()).map(GateColumn::field).toList();
  }

  public TableColumn field() {
    return new TableColumn(name().toLowerCase(Locale.ROOT), kind);
  }

  public int stepsPerUnit() {
    return stepsPerUnit;
  }

  /** The value of a key of a float column. */
  public float value(int key) {
    return stepsPerUnit == 0
        ? Float.intBitsToFloat(sortable(key))
        : (float) ((double) key / stepsPerUnit);
  }

  public static int exactKey(float value) {
    return sortable(Float.floatToRawIntBits(value));
  }

  public int roundedKey(float value) {
    return Float.isFinite(value)
        ? Math.max(NULL_KEY + 1, Math.round(value * stepsPerUnit))
        : NULL_KEY;
  }

  /** Flips the magnitude of negative floats, which is its own inverse. */
  private static int sortable(int bits) {
    return bits ^ ((bits >> 31) & Integer.MAX_VALUE);
  }
}
