package dev.hailmark.store.weights;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.store.DayReader;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.store.parquet.ColumnValues;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.store.parquet.TableColumn;
import dev.hailmark.store.parquet.TableScan;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Weighs a day's volumes from its own rows and those of the days before and after it, so that a
 * weight does not depend on what a query selects. It is thread-safe.
 */
public final class VolumeWeights {
  private static final int DAYS_KEPT = 64;
  private static final double SECONDS_PER_DEGREE = 240;

  private static final List<TableColumn> COLUMNS =
      Stream.of(
              "volume_time",
              "lon",
              "freezing_level_m",
              "sweeps_read",
              "surface_elevation",
              "profile_area_km2",
              "quality")
          .map(name -> Table.VOLUMES.field(name).orElseThrow())
          .toList();

  /** {@code unweighed} lacks its hours. */
  private record ReadVolume(long second, boolean scannedGround, VolumeWeight unweighed) {}

  private final Store store;
  private final Duration maxGap;
  private final Cache<SiteDay, List<ReadVolume>> days =
      CacheBuilder.newBuilder().maximumSize(DAYS_KEPT).build();

  /** {@code maxGap} is at most a day. */
  public VolumeWeights(Store store, Duration maxGap) {
    this.store = store;
    this.maxGap = maxGap;
  }

  /** Of its stored volumes, by their time. */
  public Map<Instant, VolumeWeight> of(SiteDay day) {
    long[] starts =
        IntStream.of(0, -1, 1)
            .mapToObj(later -> volumes(new SiteDay(day.site(), day.date().plusDays(later))))
            .flatMap(List::stream)
            .filter(ReadVolume::scannedGround)
            .mapToLong(ReadVolume::second)
            .sorted()
            .toArray();
    long[] seconds = TimeWeights.seconds(starts, maxGap);
    Map<Instant, VolumeWeight> weights = new HashMap<>();
    for (ReadVolume volume : volumes(day)) {
      int at = Arrays.binarySearch(starts, volume.second());
      weights.put(
          Instant.ofEpochSecond(volume.second()),
          volume.unweighed().lasting(at < 0 ? 0 : seconds[at] / 3600.0));
    }
    return weights;
  }

  private List<ReadVolume> volumes(SiteDay day) {
    return days.asMap().computeIfAbsent(day, unused -> InputException.unchecked(() -> read(day)));
  }

  private List<ReadVolume> read(SiteDay day) throws IOException {
    List<ReadVolume> volumes = new ArrayList<>();
    for (ByteSource file : DayReader.files(store, day, Table.VOLUMES, List.of(Table.VOLUMES))) {
      try (TableScan scan = new TableScan(file, COLUMNS, null)) {
        for (int rows = scan.next(); rows > 0; rows = scan.next()) {
          // Only a stored volume has a position.
          IntStream.range(0, rows)
              .filter(row -> !scan.column("lon").isNull(row))
              .forEach(row -> volumes.add(volume(scan, row)));
        }
      }
    }
    return volumes;
  }

  private static ReadVolume volume(TableScan scan, int row) {
    long second = Math.floorDiv(scan.column("volume_time").whole(row), 1_000_000);
    long solarSecond = second + Math.round(scan.column("lon").asDouble(row) * SECONDS_PER_DEGREE);
    ColumnValues area = scan.column("profile_area_km2");
    return new ReadVolume(
        second,
        !scan.column("surface_elevation").isNull(row)
            || (!area.isNull(row) && area.asFloat(row) > 0),
        new VolumeWeight(
            0,
            scan.column("freezing_level_m").asDouble(row),
            Math.floorMod(solarSecond, 86_400) / 3600,
            !VolumeRow.LOWEST_SWEEPS.equals(scan.column("sweeps_read").boxed(row)),
            !area.isNull(row),
            (String) scan.column("quality").boxed(row)));
  }
}
