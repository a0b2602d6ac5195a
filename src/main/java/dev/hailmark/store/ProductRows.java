package dev.hailmark.store;

import static dev.hailmark.store.Field.Kind.BOOLEAN;
import static dev.hailmark.store.Field.Kind.DOUBLE;
import static dev.hailmark.store.Field.Kind.FLOAT;
import static dev.hailmark.store.Field.Kind.INT;
import static dev.hailmark.store.Field.Kind.LONG;
import static dev.hailmark.store.Field.Kind.STRING;
import static dev.hailmark.store.Field.Kind.TIMESTAMP;

import dev.hailmark.classify.EchoClass;
import dev.hailmark.product.Cell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.ClassCount;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The rows of {@code class_counts}, {@code cells} and {@code classes}. */
final class ProductRows {
  /** Where {@code volume_time} stands in both {@code class_counts} and {@code cells}. */
  static final int VOLUME_TIME = 0;

  static final List<Field> CLASS_COUNT_FIELDS =
      List.of(
          new Field("volume_time", TIMESTAMP),
          new Field("sweep", INT),
          new Field("scan_mode", STRING),
          new Field("elevation", FLOAT),
          new Field("revisit", BOOLEAN),
          new Field("height_band_m", INT),
          new Field("class", STRING),
          new Field("gates", LONG));

  static final List<Field> CELL_FIELDS =
      List.of(
          new Field("volume_time", TIMESTAMP),
          new Field("lat", DOUBLE),
          new Field("lon", DOUBLE),
          new Field("range_km", FLOAT),
          new Field("beam_height_m", FLOAT),
          new Field("class", STRING),
          new Field("max_zh", FLOAT),
          new Field("hail_area_km2", FLOAT),
          new Field("rain_rate_mm_h", FLOAT),
          new Field("shi", FLOAT),
          new Field("mesh_mm", FLOAT),
          new Field("hail_size", STRING));

  static final List<Field> CLASS_FIELDS =
      List.of(
          new Field("class", STRING),
          new Field("code", INT),
          new Field("abbreviation", STRING),
          new Field("name_en", STRING),
          new Field("name_zh", STRING),
          new Field("phase", STRING),
          new Field("is_hail", BOOLEAN),
          new Field("colour", STRING));

  private ProductRows() {}

  static @Nullable Object[] of(Instant time, ClassCount count) {
    return new @Nullable Object[] {
      time,
      count.sweep(),
      word(count.mode()),
      count.elevationDeg(),
      count.revisit(),
      count.heightBandM(),
      count.className(),
      count.gates()
    };
  }

  /** Digits beyond a radar's accuracy would only make the table larger. */
  static @Nullable Object[] of(Instant time, Cell cell) {
    return new @Nullable Object[] {
      time,
      CellGrid.latDeg(cell.row()),
      CellGrid.lonDeg(cell.column()),
      Math.rint(cell.rangeKm() * 10.0) / 10,
      Math.rint(cell.beamHeightM()),
      cell.className(),
      Math.rint(cell.maxZh() * 10.0) / 10,
      cell.hailAreaKm2(),
      Math.rint(cell.rainRateMmH() * 100.0) / 100,
      cell.shi(),
      cell.meshMm(),
      word(cell.hailSize())
    };
  }

  static @Nullable Object[] of(EchoClass echo) {
    return new @Nullable Object[] {
      echo.name(),
      echo.code(),
      echo.abbreviation(),
      echo.english(),
      echo.chinese(),
      word(echo.phase()),
      echo.isHail(),
      echo.colour()
    };
  }

  static @Nullable String word(@Nullable Enum<?> constant) {
    return constant == null ? null : constant.name().toLowerCase(Locale.ROOT);
  }
}
