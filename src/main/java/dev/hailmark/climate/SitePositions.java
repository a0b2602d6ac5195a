package dev.hailmark.climate;

import com.google.common.collect.Lists;
import dev.hailmark.archive.Selection;
import dev.hailmark.radar.Place;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.Parallel;
import dev.hailmark.storage.Storage;
import dev.hailmark.store.DayReader;
import dev.hailmark.store.DaysOfSite;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.VolumeStatus;
import dev.hailmark.store.VolumesFile;
import dev.hailmark.store.parquet.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.spark.sql.SparkSession;

/** Finds the radars that matter without reading the others' tables, but for two days of each. */
final class SitePositions {
  /** A radar whose first and last positions are farther apart may have been anywhere between. */
  private static final double MOVED_M = 1000;

  private SitePositions() {}

  /** The selected sites whose position passes a test, and those that have moved. */
  static List<String> sitesThat(
      Predicate<Place> reaches, SparkSession spark, String location, Selection selection)
      throws IOException {
    Storage storage = new Storage(spark.sparkContext().hadoopConfiguration());
    Store store = new Store(storage, storage.locate(location));
    Manifest.require(store);
    // Every month, since a season's last evening lies in the month after it.
    Selection wanted =
        new Selection(selection.sites(), selection.from(), selection.to(), Selection.ALL.months());
    List<List<String>> chosen =
        Parallel.map(
            DaysOfSite.find(store, List.of(Table.VOLUMES), wanted),
            site -> {
              List<Place> positions = new ArrayList<>(firstPositions(store, site.list()));
              positions.addAll(
                  positions.isEmpty()
                      ? List.of()
                      : firstPositions(store, Lists.reverse(site.list())));
              boolean matters =
                  positions.stream()
                      .anyMatch(reaches.or(place -> place.distanceM(positions.get(0)) > MOVED_M));
              return matters ? List.of(site.site()) : List.of();
            });
    return chosen.stream().flatMap(List::stream).toList();
  }

  /** Those of the first day that has a classified volume. */
  private static List<Place> firstPositions(Store store, List<SiteDay> days) throws IOException {
    for (SiteDay day : days) {
      List<Place> positions = new ArrayList<>();
      for (ByteSource file : DayReader.files(store, day, Table.VOLUMES, List.of(Table.VOLUMES))) {
        VolumesFile.read(file).stream()
            .filter(row -> row.status() == VolumeStatus.OK || row.status() == VolumeStatus.PARTIAL)
            .forEach(row -> positions.add(Place.of(row.site(day.site()))));
      }
      if (!positions.isEmpty()) {
        return positions.stream().distinct().toList();
      }
    }
    return List.of();
  }
}
