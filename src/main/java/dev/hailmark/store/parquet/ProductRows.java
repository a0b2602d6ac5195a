package dev.hailmark.store.parquet;

import static dev.hailmark.store.parquet.TableColumn.ColumnType.BOOLEAN;
import static dev.hailmark.store.parquet.TableColumn.ColumnType.DOUBLE;
import static dev.hailmark.store.parquet.TableColumn.ColumnType.FLOAT;
import static dev.hailmark.store.parquet.TableColumn.ColumnType.INT;
import static dev.hailmark.store.parquet.TableColumn.ColumnType.LONG;
import static dev.hailmark.store.parquet.TableColumn.ColumnType.STRING;
import static dev.hailmark.store.parquet.TableColumn.ColumnType.TIMESTAMP;

import com.google.common.collect.Lists;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.product.Cell;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.ClassCount;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.product.profile.ClassArea;
import dev.hailmark.product.profile.MomentBin;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The rows of the {@link Table#PRODUCTS} and of {@code classes}. */
public final class ProductRows {
  /** Where {@code volume_time} stands in each of the products. */
  public static final int VOLUME_TIME = 0;

  static final List<TableColumn> CLASS_COUNT_FIELDS =
      List.of(
          new TableColumn("volume_time", TIMESTAMP),
          new TableColumn("sweep", INT),
          new TableColumn("scan_mode", STRING),
          new TableColumn("elevation", FLOAT),
          new TableColumn("revisit", BOOLEAN),
          new TableColumn("height_band_m", INT),
          new TableColumn("class", STRING),
          new TableColumn("gates", LONG));

  static final List<TableColumn> CLASS_AREA_FIELDS =
      List.of(
          new TableColumn("volume_time", TIMESTAMP),
          new TableColumn("scan_mode", STRING),
          new TableColumn("range_band_km", INT),
          new TableColumn("height_band_m", INT),
          new TableColumn("class", STRING),
          new TableColumn("gates", LONG),
          new TableColumn("area_km2", FLOAT));

  static final List<TableColumn> MOMENT_BIN_FIELDS =
      List.of(
          new TableColumn("volume_time", TIMESTAMP),
          new TableColumn("scan_mode", STRING),
          new TableColumn("moment", STRING),
          new TableColumn("height_band_m", INT),
          new TableColumn("class", STRING),
          new TableColumn("bin_low", DOUBLE),
          new TableColumn("bin_high", DOUBLE),
          new TableColumn("gates", LONG),
          new TableColumn("area_km2", FLOAT));

  static final List<TableColumn> CELL_FIELDS =
      List.of(
          new TableColumn("volume_time", TIMESTAMP),
          new TableColumn("lat", DOUBLE),
          new TableColumn("lon", DOUBLE),
          new TableColumn("range_km", FLOAT),
          new TableColumn("beam_height_m", FLOAT),
          new TableColumn("class", STRING),
          new TableColumn("max_zh", FLOAT),
          new TableColumn("hail_area_km2", FLOAT),
          new TableColumn("rain_rate_mm_h", FLOAT),
          new TableColumn("shi", FLOAT),
          new TableColumn("mesh_mm", FLOAT),
          new TableColumn("hail_size", STRING),
          new TableColumn("mesh_at_least_mm", FLOAT),
          new TableColumn("posh", FLOAT));

  static final List<TableColumn> CLASS_FIELDS =
      List.of(
          new TableColumn("class", STRING),
          new TableColumn("code", INT),
          new TableColumn("abbreviation", STRING),
          new TableColumn("name_en", STRING),
          new TableColumn("name_zh", STRING),
          new TableColumn("phase", STRING),
          new TableColumn("is_hail", BOOLEAN),
          new TableColumn("colour", STRING));

  private ProductRows() {}

  /** A volume's rows in one of the {@link Table#PRODUCTS}. */
  public static List<@Nullable Object[]> of(Table table, Instant time, VolumeProducts products) {
    VolumeProducts.Surface surface = products.surface();
    return switch (table) {
      case CLASS_COUNTS -> Lists.transform(products.classCounts(), count -> of(time, count));
      case CLASS_PROFILES ->
          Lists.transform(products.profiles().classAreas(), area -> of(time, area));
      case MOMENT_HISTOGRAMS ->
          Lists.transform(products.profiles().momentBins(), bin -> of(time, bin));
      case CELLS ->
          surface == null ? List.of() : Lists.transform(surface.cells(), cell -> of(time, cell));
      case GATES, VOLUMES, CLASSES -> throw new IllegalArgumentException(table + " is no product");
    };
  }

  private static @Nullable Object[] of(Instant time, ClassArea area) {
    return new @Nullable Object[] {
      time,
      word(area.mode()),
      area.rangeBandKm(),
      area.heightBandM(),
      area.className(),
      area.gates(),
      area.areaKm2()
    };
  }

  private static @Nullable Object[] of(Instant time, MomentBin bin) {
    return new @Nullable Object[] {
      time,
      word(bin.mode()),
      bin.moment(),
      bin.heightBandM(),
      bin.className(),
      bin.low(),
      bin.high(),
      bin.gates(),
      bin.areaKm2()
    };
  }

  private static @Nullable Object[] of(Instant time, ClassCount count) {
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
  private static @Nullable Object[] of(Instant time, Cell cell) {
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
      word(cell.hailSize()),
      cell.meshAtLeastMm(),
      Math.rint(cell.posh() * 10.0) / 10
    };
  }

  public static @Nullable Object[] of(EchoClass echo) {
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

  public static @Nullable String word(@Nullable Enum<?> constant) {
    return constant == null ? null : constant.name().toLowerCase(Locale.ROOT);
  }
}
