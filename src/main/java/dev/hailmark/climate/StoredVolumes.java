package dev.hailmark.climate;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import com.google.common.collect.Streams;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.climate.artefacts.LeftOutCells;
import dev.hailmark.climate.days.DayCounter;
import dev.hailmark.climate.days.DayOfVolumes;
import dev.hailmark.climate.days.DayStatistics;
import dev.hailmark.climate.days.VolumePicture;
import dev.hailmark.climate.scans.VolumeCounts;
import dev.hailmark.climate.stats.CountingRules;
import dev.hailmark.climate.stats.Coverage;
import dev.hailmark.climate.stats.TerrainView;
import dev.hailmark.job.JavaSerialized;
import dev.hailmark.job.NumberedPartitioner;
import dev.hailmark.job.Shared;
import dev.hailmark.job.SharedStorage;
import dev.hailmark.product.Footprint;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Reads the store's tables, each once, in tasks that take whole days. */
final class StoredVolumes implements AutoCloseable {
  /** The first and last volumes of a date that observe any cell. */
  private record DaySpan(SiteDay day, long first, long last) implements Serializable {}

  private final CountingRules rules;
  private final JavaPairRDD<SiteDay, JavaSerialized<DayOfVolumes>> days;

  StoredVolumes(Dataset<Row> volumes, CountingRules rules) {
    this.rules = rules;
    JavaPairRDD<SiteDay, JavaSerialized<DayOfVolumes>> runs =
        volumes
            .selectExpr(
                "coalesce(site, '')",
                "bigint(coalesce(unix_date(date), 0))",
                "status",
                "freezing_level_source",
                "band",
                "coalesce(format LIKE '%simulated%', false)",
                "footprint",
                "unix_seconds(volume_time)",
                "lat",
                "lon",
                "altitude_m",
                "cast(surface_elevation as double)",
                "terrain",
                "surface_elevations")
            .javaRDD()
            .mapPartitionsToPair(rows -> byDate(rows, rules))
            .mapValues(JavaSerialized::packed);
    days =
        runs.reduceByKey(
                new NumberedPartitioner<>(runs.getNumPartitions(), SiteDay.class, SiteDay::ordinal),
                (one, other) -> JavaSerialized.packed(one.unpack().addAll(other.unpack())))
            .persist(StorageLevel.MEMORY_AND_DISK());
  }

  VolumeCounts volumeCounts() {
    return new VolumeCounts(
        new HashMap<>(
            days.flatMap(day -> day._2().unpack().sorts().entrySet().iterator())
                .mapToPair(sort -> new Tuple2<>(sort.getKey(), sort.getValue()))
                .reduceByKey(Long::sum, 1)
                .collectAsMap()));
  }

  /** Reads {@code cells} of the store at {@code root}. */
  JavaRDD<DayStatistics> statistics(String root, List<String> classNames, LeftOutCells leftOut) {
    CountingRules rules = this.rules;
    Shared<SharedStorage> storage =
        SharedStorage.share(JavaSparkContext.fromSparkContext(days.context()));
    JavaPairRDD<SiteDay, DayCounter.DayGaps> gaps =
        days.flatMap(day -> spanOf(day._1(), day._2().unpack().observing()))
            .groupBy(
                span -> span.day().site(),
                Math.min(days.getNumPartitions(), days.context().defaultParallelism()))
            .flatMapToPair(site -> gapsBetween(site._2()));
    return days.leftOuterJoin(gaps)
        .map(
            day ->
                new DayCounter(day._1(), rules, classNames, leftOut)
                    .count(
                        new Store(storage.get().get(), root),
                        day._2()._1().unpack(),
                        day._2()._2().or(DayCounter.DayGaps.ENDLESS)));
  }

  @Override
  public void close() {
    days.unpersist(false);
  }

  private static Iterator<Tuple2<SiteDay, DayOfVolumes>> byDate(
      Iterator<Row> rows, CountingRules rules) {
    Coverage.CoverageFinder coverages = new Coverage.CoverageFinder(rules);
    // Equal footprints become one object, which a shuffle then writes once for many volumes.
    Interner<String> footprints = Interners.newWeakInterner();
    return Iterators.transform(
        VolumeKey.foldRuns(
            rows, DayOfVolumes::new, (day, row) -> add(row, day, coverages, footprints)),
        run ->
            new Tuple2<>(
                new SiteDay(run._1().site(), LocalDate.ofEpochDay(run._1().second())), run._2()));
  }

  private static void add(
      Row row, DayOfVolumes day, Coverage.CoverageFinder coverages, Interner<String> footprints) {
    String status = row.getString(2);
    VolumePicture picture = null;
    if (VolumeCounts.VolumeSort.wasRead(status) && !row.isNullAt(6)) {
      Site site = new Site(row.getString(0), row.getDouble(8), row.getDouble(9), row.getDouble(10));
      String footprint = footprints.intern(row.getString(6));
      picture =
          new VolumePicture(
              site,
              row.getLong(7),
              row.getDouble(11),
              row.isNullAt(12) ? null : new TerrainView(row.getString(12), row.getString(13)),
              footprint,
              coverages.find(Footprint.parse(footprint), Place.of(site)));
    }
    day.add(
        new VolumeCounts.VolumeSort(
            status,
            picture != null && !picture.coverage().isEmpty(),
            TemperatureHeights.ESTIMATE.equals(row.getString(3)),
            row.getString(4),
            row.getBoolean(5)),
        picture);
  }

  private static Iterator<DaySpan> spanOf(SiteDay day, List<VolumePicture> observing) {
    return observing.isEmpty()
        ? Collections.emptyIterator()
        : List.of(
                new DaySpan(day, observing.get(0).second(), Iterables.getLast(observing).second()))
            .iterator();
  }

  private static Iterator<Tuple2<SiteDay, DayCounter.DayGaps>> gapsBetween(
      Iterable<DaySpan> ofSite) {
    List<DaySpan> spans =
        Streams.stream(ofSite).sorted(Comparator.comparingLong(DaySpan::first)).toList();
    IntToLongFunction before =
        i ->
            i == 0 || i == spans.size()
                ? Long.MAX_VALUE
                : spans.get(i).first() - spans.get(i - 1).last();
    return IntStream.range(0, spans.size())
        .mapToObj(
            i ->
                new Tuple2<>(
                    spans.get(i).day(),
                    new DayCounter.DayGaps(before.applyAsLong(i), before.applyAsLong(i + 1))))
        .iterator();
  }
}
