package dev.hailmark.store.write;

import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.format.pieces.Pieces;
import dev.hailmark.format.pieces.SweepSet;
import dev.hailmark.store.VolumeRow;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The volumes of a day and of the days linked to it, by time. A volume that is spread over files
 * changes its time when its first one comes or goes, so it is also known by its sweeps.
 *
 * @param byVersion the day's own, by {@link VolumeRow#version}
 */
public record StoredVolumeRows(
    NavigableMap<Instant, VolumeRow> own,
    NavigableMap<Instant, VolumeRow> all,
    Map<String, VolumeRow> byVersion) {

  static StoredVolumeRows of(List<VolumeRow> own, List<VolumeRow> nearby) {
    return new StoredVolumeRows(
        byTime(own.stream()),
        byTime(Stream.concat(own.stream(), nearby.stream())),
        own.stream()
            .filter(row -> row.status().isStored())
            .collect(Collectors.toMap(VolumeRow::version, row -> row, (one, other) -> one)));
  }

  /**
   * Those that have the time of the files, any sweep of their volume, or its chunks; the largest
   * first.
   */
  List<VolumeRow> sameAs(VolumeFiles files) {
    Instant time = files.id().time();
    SweepSet sweeps = files.allSweeps();
    Stream<VolumeRow> nearby =
        all
            .subMap(time.minus(Pieces.LONGEST_VOLUME), true, time.plus(Pieces.LONGEST_VOLUME), true)
            .values()
            .stream()
            .filter(
                row ->
                    time.equals(row.time())
                        || row.sweeps().overlaps(sweeps)
                        || files.parts().get(0).areChunksOf(row.source()));
    // An earlier reader may have given the same files quite another time.
    return Stream.concat(nearby, Stream.ofNullable(byVersion.get(files.version())))
        .distinct()
        .sorted(Comparator.comparingLong(VolumeRow::bytes).reversed())
        .toList();
  }

  /** Of {@link #sameAs}, those that have not lost any rows. */
  List<VolumeRow> soundAs(VolumeFiles files) {
    return sameAs(files).stream().filter(row -> row.status().isStored()).toList();
  }

  private static NavigableMap<Instant, VolumeRow> byTime(Stream<VolumeRow> rows) {
    return rows.filter(VolumeRow::isVolume)
        .collect(
            Collectors.toMap(
                row -> Objects.requireNonNull(row.time()),
                row -> row,
                (one, other) -> one.isLost() ? other : one,
                TreeMap::new));
  }
}
