package dev.hailmark.store.parquet.gates;

import dev.hailmark.store.parquet.GateColumn;

/** How a column of {@code gates} is cut into pages and compressed, by what its values are like. */
enum PageStyle {
  /** One value for a whole ray, or more. */
  PER_RAY(1 << 15, 1),
  /** zstd finds few repeats in noise, so it is not asked to search. */
  MEASURED(1 << 17, 1),
  /** The same along every ray of a sweep. */
  ALONG_RAY(1 << 20, 5),
  /** A ray's coordinates come again in parts of far-off rays, so pages are long and searched. */
  COORDINATE(1 << 21, 5);

  /** A page ends with the block that takes it to this many rows. */
  final int pageRows;

  final int zstdLevel;

  PageStyle(int pageRows, int zstdLevel) {
    this.pageRows = pageRows;
    this.zstdLevel = zstdLevel;
  }

  static PageStyle of(GateColumn column) {
    return switch (column) {
      case VOLUME_TIME, SWEEP, RAY, ELEVATION, AZIMUTH -> PER_RAY;
      case GATE, RANGE_M, HEIGHT_M -> ALONG_RAY;
      case LAT, LON -> COORDINATE;
      default -> MEASURED;
    };
  }
}
