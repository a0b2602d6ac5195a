package dev.hailmark.climate;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.collect.Iterators;
import dev.hailmark.climate.days.StoredEchoes;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.climate.scans.ScanSequence;
import dev.hailmark.climate.scans.ScanSequence.ScanHail;
import dev.hailmark.climate.scans.ScanSequence.ScanHeader;
import dev.hailmark.climate.scans.ScanSequence.ScanPart;
import dev.hailmark.climate.scans.ScanSummary;
import dev.hailmark.events.CellEvidence;
import dev.hailmark.events.CorePath;
import dev.hailmark.events.CoreTracker;
import dev.hailmark.events.HailScan;
import dev.hailmark.events.HailSwath;
import dev.hailmark.events.TrackedStorms;
import dev.hailmark.events.TrackingRules;
import dev.hailmark.job.Shared;
import dev.hailmark.job.SharedStorage;
import dev.hailmark.radar.Site;
import dev.hailmark.store.Store;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The Spark stages that bring each radar's hail, in order of time, to the code that tracks it. */
final class TrackingStages {
  private record StartOrder(long second, String site)
      implements Comparable<StartOrder>, Serializable {
    @Override
    public int compareTo(StartOrder other) {
      return second == other.second
          ? site.compareTo(other.site)
          : Long.compare(second, other.second);
    }
  }

  private TrackingStages() {}

  /** The volumes and their {@link SeasonTables#hailCells}, sorted once for any definition. */
  static JavaRDD<ScanPart> parts(Dataset<Row> volumes, Dataset<Row> hailCells) {
    JavaRDD<ScanPart> headers =
        volumes
            .where("status in ('ok', 'partial') and footprint is not null")
            .selectExpr(
                "site", "unix_seconds(volume_time)", "lat", "lon", "altitude_m", "footprint")
            .javaRDD()
            .mapPartitions(TrackingStages::headers);
    JavaRDD<ScanPart> hail = hailCells.javaRDD().mapPartitions(TrackingStages::hail);
    return VolumeKey.sortedBySite(
        headers.union(hail).keyBy(part -> new VolumeKey(part.siteId(), part.second())));
  }

  /** Every volume that shows the surface. A radar's all lie in one partition, in order of time. */
  static JavaRDD<HailScan> scans(JavaRDD<ScanPart> parts, HailRules rules) {
    return parts.mapPartitions(each -> new ScanSequence(each, rules));
  }

  static ScanSummary summary(JavaRDD<HailScan> scans) {
    return scans
        .mapPartitions(each -> List.of(ScanSummary.of(each)).iterator())
        .fold(ScanSummary.NONE, ScanSummary::and);
  }

  /** The paths of each volume that has any. Their motion comes from the store's echo. */
  static JavaRDD<List<CorePath>> paths(
      JavaRDD<HailScan> scans, HailRules rules, SeasonTables store) {
    String root = store.root();
    Shared<SharedStorage> storage =
        SharedStorage.share(JavaSparkContext.fromSparkContext(scans.context()));
    return scans.mapPartitions(
        each ->
            new CoreTracker(
                each, new StoredEchoes(new Store(storage.get().get(), root)), rules.tracking()));
  }

  /** Hail is rare, so one task follows all of it, and no storm is cut at a partition's edge. */
  static JavaRDD<HailSwath> storms(JavaRDD<List<CorePath>> paths, TrackingRules rules) {
    return paths
        .keyBy(volume -> new StartOrder(volume.get(0).start(), volume.get(0).site().id()))
        .repartitionAndSortWithinPartitions(new HashPartitioner(1))
        .values()
        .flatMap(List::iterator)
        .mapPartitions(each -> new TrackedStorms(each, rules));
  }

  /** Equal footprints become one object, which a shuffle then writes once for many volumes. */
  private static Iterator<ScanPart> headers(Iterator<Row> rows) {
    Interner<String> footprints = Interners.newWeakInterner();
    return Iterators.transform(
        rows,
        row ->
            new ScanHeader(
                new Site(row.getString(0), row.getDouble(2), row.getDouble(3), row.getDouble(4)),
                row.getLong(1),
                footprints.intern(row.getString(5))));
  }

  private static Iterator<ScanPart> hail(Iterator<Row> rows) {
    return Iterators.transform(
        VolumeKey.<List<CellEvidence>>foldRuns(
            rows, ArrayList::new, (cells, row) -> cells.add(SeasonTables.evidence(row))),
        run -> new ScanHail(run._1().site(), run._1().second(), run._2()));
  }
}
