package dev.hailmark.climate.days;

import com.google.common.collect.Maps;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.events.EchoField;
import dev.hailmark.product.CellGrid;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.parquet.ColumnValues;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.store.parquet.TableScan;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Reads the echo of volumes that are asked for in order of time, a day at once. */
public final class StoredEchoes implements EchoField.EchoSource {
  private static final Set<String> COLUMNS = Set.of("volume_time", "lat", "lon", "max_zh");

  private final Store store;
  private SiteDay day = SiteDay.UNKNOWN;
  private Map<Long, EchoField> bySecond = Map.of();

  public StoredEchoes(Store store) {
    this.store = store;
  }

  @Override
  public EchoField of(String site, long second) {
    SiteDay wanted = SiteDay.of(new VolumeId(site, Instant.ofEpochSecond(second)));
    if (!wanted.equals(day)) {
      Map<Long, EchoField.Builder> volumes = new HashMap<>();
      try {
        ProductReader.forEachFile(store, wanted, Table.CELLS, COLUMNS, scan -> read(scan, volumes));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      bySecond = Map.copyOf(Maps.transformValues(volumes, EchoField.Builder::build));
      day = wanted;
    }
    return bySecond.getOrDefault(second, EchoField.NONE);
  }

  private static void read(TableScan scan, Map<Long, EchoField.Builder> volumes) {
    ColumnValues time = scan.column("volume_time");
    ColumnValues lat = scan.column("lat");
    ColumnValues lon = scan.column("lon");
    ColumnValues zh = scan.column("max_zh");
    for (int rows = scan.next(); rows > 0; rows = scan.next()) {
      for (int row = 0; row < rows; row++) {
        if (!zh.isNull(row) && zh.asFloat(row) > EchoField.LEAST_DBZ) {
          volumes
              .computeIfAbsent(
                  Math.floorDiv(time.whole(row), 1_000_000), second -> new EchoField.Builder())
              .add(
                  CellGrid.row(lat.asDouble(row)),
                  CellGrid.column(lon.asDouble(row)),
                  zh.asFloat(row));
        }
      }
    }
  }
}
