package dev.hailmark.store;

import dev.hailmark.store.Field.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The columns of {@code volumes}; docs/store.md says what each means. */
enum VolumeColumn {
  SOURCE(Kind.STRING),
  VOLUME_TIME(Kind.TIMESTAMP),
  STATUS(Kind.STRING),
  REASON(Kind.STRING),
  FORMAT(Kind.STRING),
  LAT(Kind.DOUBLE),
  LON(Kind.DOUBLE),
  ALTITUDE_M(Kind.DOUBLE),
  SCAN_PATTERN(Kind.STRING),
  BAND(Kind.STRING),
  DUAL_POL_SWEEPS(Kind.INT),
  MEASURED_GATES(Kind.LONG),
  WEATHER_GATES(Kind.LONG),
  HAIL_GATES(Kind.LONG),
  STORED_GATES(Kind.LONG),
  FREEZING_LEVEL_M(Kind.DOUBLE),
  MINUS20_LEVEL_M(Kind.DOUBLE),
  FREEZING_LEVEL_SOURCE(Kind.STRING),
  SYSTEM_PHASE_DEG(Kind.FLOAT),
  ZDR_OFFSET_DB(Kind.DOUBLE),
  ZDR_BIAS_DB(Kind.FLOAT),
  ZDR_BIAS_METHOD(Kind.STRING),
  ZDR_BIAS_GATES(Kind.INT),
  RADAR_ZDR_BIAS_DB(Kind.FLOAT),
  SURFACE_ELEVATION(Kind.FLOAT),
  FOOTPRINT(Kind.STRING),
  SOURCE_BYTES(Kind.LONG),
  SOURCE_VERSION(Kind.STRING),
  SOURCE_PARTS(Kind.STRING),
  WILL_RETRY(Kind.BOOLEAN);

  private final Kind kind;

  VolumeColumn(Kind kind) {
    this.kind = kind;
  }

  static List<Field> fields() {
    return Arrays.stream(values())
        .map(column -> new Field(column.name().toLowerCase(Locale.ROOT), column.kind))
        .toList();
  }
}
