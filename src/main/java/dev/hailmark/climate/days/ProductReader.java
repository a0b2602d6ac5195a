package dev.hailmark.climate.days;

import dev.hailmark.climate.stats.StoredCell;
import dev.hailmark.events.CellEvidence;
import dev.hailmark.product.CellGrid;
import dev.hailmark.product.HailSize;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.store.DayReader;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.parquet.ColumnValues;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.store.parquet.TableScan;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads a day's {@code cells} column by column. A radar-year has some 150 million such rows, and
 * making Spark's rows of them would cost more than all the statistics.
 */
final class ProductReader {
  private static final Set<String> CELL_COLUMNS =
      Set.of(
          "volume_time",
          "lat",
          "lon",
          "range_km",
          "class",
          "rain_rate_mm_h",
          "hail_area_km2",
          "mesh_mm",
          "mesh_at_least_mm",
          "hail_size");

  /** Takes the rows of one volume. */
  interface VolumeRows {
    void addCell(StoredCell cell);
  }

  private final Store store;
  private final SiteDay day;
  private final byte[][] classNames;
  private final LongFunction<@Nullable VolumeRows> volumeAt;
  private long micros = Long.MIN_VALUE;
  private @Nullable VolumeRows volume;

  /** {@code volumeAt} takes a time in seconds, and gives null for a volume that is not wanted. */
  ProductReader(
      Store store,
      SiteDay day,
      List<String> classNames,
      LongFunction<@Nullable VolumeRows> volumeAt) {
    this.store = store;
    this.day = day;
    this.classNames =
        classNames.stream()
            .map(name -> name.getBytes(StandardCharsets.UTF_8))
            .toArray(byte[][]::new);
    this.volumeAt = volumeAt;
  }

  void readCells(float maxRangeKm) throws IOException {
    forEachFile(
        store,
        day,
        Table.CELLS,
        CELL_COLUMNS,
        scan -> {
          for (int rows = scan.next(); rows > 0; rows = scan.next()) {
            addCells(scan, rows, maxRangeKm);
          }
        });
  }

  private void addCells(TableScan scan, int rows, float maxRangeKm) {
    ColumnValues time = scan.column("volume_time");
    ColumnValues lat = scan.column("lat");
    ColumnValues lon = scan.column("lon");
    ColumnValues range = scan.column("range_km");
    ColumnValues name = scan.column("class");
    ColumnValues rain = scan.column("rain_rate_mm_h");
    ColumnValues hail = scan.column("hail_area_km2");
    ColumnValues mesh = scan.column("mesh_mm");
    ColumnValues leastMesh = scan.column("mesh_at_least_mm");
    ColumnValues size = scan.column("hail_size");
    for (int row = 0; row < rows; row++) {
      float rangeKm = floatOr(Float.NaN, range, row);
      VolumeRows own = rangeKm <= maxRangeKm ? volumeOf(time, row) : null;
      if (own != null) {

        HailSize sizeClass =
            size.isNull(row)
                ? null
                : HailSize.named(new String(size.text(row), StandardCharsets.UTF_8));
        own.addCell(
            new StoredCell(
                name.isNull(row) ? StoredCell.NO_CLASS : classIndex(name.text(row)),
                floatOr(0, rain, row),
                CellEvidence.of(
                    CellGrid.row(lat.asDouble(row)),
                    CellGrid.column(lon.asDouble(row)),
                    rangeKm,
                    Float.NaN,
                    floatOr(0, hail, row),
                    sizeClass,
                    floatOr(Float.NaN, mesh, row),
                    floatOr(Float.NaN, leastMesh, row))));
      }
    }
  }

  static void forEachFile(
      Store store, SiteDay day, Table table, Set<String> columns, Consumer<TableScan> reading)
      throws IOException {
    for (ByteSource file : DayReader.files(store, day, table, List.of(table))) {
      try (TableScan scan =
          new TableScan(
              file,
              table.fields().stream().filter(field -> columns.contains(field.name())).toList(),
              null)) {
        reading.accept(scan);
      }
    }
  }

  /** A file keeps a volume's rows together. */
  private @Nullable VolumeRows volumeOf(ColumnValues time, int row) {
    if (time.whole(row) != micros) {
      micros = time.whole(row);
      volume = volumeAt.apply(Math.floorDiv(micros, 1_000_000));
    }
    return volume;
  }

  private static float floatOr(float missing, ColumnValues column, int row) {
    return column.isNull(row) ? missing : column.asFloat(row);
  }

  private int classIndex(byte[] name) {
    for (int index = 0; index < classNames.length; index++) {
      if (classNames[index].length == name.length && Arrays.equals(classNames[index], name)) {
        return index;
      }
    }
    throw new InputException(
        "The store uses the class "
            + new String(name, StandardCharsets.UTF_8)
            + ", which its classes table lacks");
  }
}
