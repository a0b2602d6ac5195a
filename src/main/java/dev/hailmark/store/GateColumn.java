package dev.hailmark.store;

import dev.hailmark.store.Field.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The columns of {@code gates}. On their way to Parquet or Spark all values are int keys that sort
 * as the values do, so that one dictionary and one page encoder serve every column.
 */
public enum GateColumn {
  /** Its one key is 0. */
  VOLUME_TIME(Kind.TIMESTAMP, 0),
  SWEEP(Kind.INT, 0),
  RAY(Kind.INT, 0),
  GATE(Kind.INT, 0),
  ELEVATION(Kind.FLOAT, 0),
  AZIMUTH(Kind.FLOAT, 0),
  RANGE_M(Kind.FLOAT, 0),
  /** Steps of 56 m leave a gate at most 40 m from its place, in both directions together. */
  LAT(Kind.FLOAT, 2000),
  LON(Kind.FLOAT, 2000),
  HEIGHT_M(Kind.FLOAT, 1),
  ZH(Kind.FLOAT, 0),
  ZDR(Kind.FLOAT, 0),
  PHIDP(Kind.FLOAT, 0),
  RHOHV(Kind.FLOAT, 0),
  KDP(Kind.FLOAT, 100),
  /** Keys are positions in {@link GateBlock#classNames}. */
  CLASS(Kind.STRING, 0),
  SCORE(Kind.FLOAT, 100);

  public static final int NULL_KEY = Integer.MIN_VALUE;

  private final Kind kind;

  /** A rounded column's keys count these steps; 0 if floats are kept exactly. */
  private final int stepsPerUnit;

  GateColumn(Kind kind, int stepsPerUnit) {
    this.kind = kind;
    this.stepsPerUnit = stepsPerUnit;
  }

  static List<Field> fields() {
    return Arrays.stream(values()).map(GateColumn::field).toList();
  }

  public Field field() {
    return new Field(name().toLowerCase(Locale.ROOT), kind);
  }

  int stepsPerUnit() {
    return stepsPerUnit;
  }

  /** The value of a key of a float column. */
  public float value(int key) {
    return stepsPerUnit == 0
        ? Float.intBitsToFloat(sortable(key))
        : (float) ((double) key / stepsPerUnit);
  }

  static int exactKey(float value) {
    return sortable(Float.floatToRawIntBits(value));
  }

  int roundedKey(float value) {
    return Float.isFinite(value)
        ? Math.max(NULL_KEY + 1, Math.round(value * stepsPerUnit))
        : NULL_KEY;
  }

  /** Flips the magnitude of negative floats, which is its own inverse. */
  private static int sortable(int bits) {
    return bits ^ ((bits >> 31) & Integer.MAX_VALUE);
  }
}
