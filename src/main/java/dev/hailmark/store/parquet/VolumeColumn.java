package dev.hailmark.store.parquet;

import dev.hailmark.store.parquet.TableColumn.ColumnType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The columns of {@code volumes}; docs/reference/store.md says what each means. */
public enum VolumeColumn {
  SOURCE(ColumnType.STRING),
  VOLUME_TIME(ColumnType.TIMESTAMP),
  STATUS(ColumnType.STRING),
  REASON(ColumnType.STRING),
  FORMAT(ColumnType.STRING),
  LAT(ColumnType.DOUBLE),
  LON(ColumnType.DOUBLE),
  ALTITUDE_M(ColumnType.DOUBLE),
  SCAN_PATTERN(ColumnType.STRING),
  BAND(ColumnType.STRING),
  DUAL_POL_SWEEPS(ColumnType.INT),
  MEASURED_GATES(ColumnType.LONG),
  WEATHER_GATES(ColumnType.LONG),
  HAIL_GATES(ColumnType.LONG),
  STORED_GATES(ColumnType.LONG),
  FREEZING_LEVEL_M(ColumnType.DOUBLE),
  MINUS20_LEVEL_M(ColumnType.DOUBLE),
  FREEZING_LEVEL_SOURCE(ColumnType.STRING),
  SYSTEM_PHASE_DEG(ColumnType.FLOAT),
  ZDR_OFFSET_DB(ColumnType.DOUBLE),
  ZDR_BIAS_DB(ColumnType.FLOAT),
  ZDR_BIAS_METHOD(ColumnType.STRING),
  ZDR_BIAS_GATES(ColumnType.INT),
  RADAR_ZDR_BIAS_DB(ColumnType.FLOAT),
  SURFACE_ELEVATION(ColumnType.FLOAT),
  FOOTPRINT(ColumnType.STRING),
  SOURCE_BYTES(ColumnType.LONG),
  SOURCE_VERSION(ColumnType.STRING),
  SOURCE_PARTS(ColumnType.STRING),
  WILL_RETRY(ColumnType.BOOLEAN),
  METHOD_VERSION(ColumnType.INT),
  READER_VERSION(ColumnType.INT),
  LEFT_OUT_SWEEPS(ColumnType.INT),
  LEFT_OUT_GATES(ColumnType.LONG),
  LEFT_OUT(ColumnType.STRING),
  SWEEPS_READ(ColumnType.STRING),
  TERRAIN(ColumnType.STRING),
  SURFACE_ELEVATIONS(ColumnType.STRING),
  QUALITY(ColumnType.STRING),
  ZDR_ERROR_DB(ColumnType.FLOAT),
  MELTING_LAYER_M(ColumnType.DOUBLE),
  PROFILE_AREA_KM2(ColumnType.FLOAT);

  private final ColumnType kind;

  VolumeColumn(ColumnType kind) {
    this.kind = kind;
  }

  static List<TableColumn> fields() {
    return Arrays.stream(values())
        .map(column -> new TableColumn(column.name().toLowerCase(Locale.ROOT), column.kind))
        .toList();
  }
}
