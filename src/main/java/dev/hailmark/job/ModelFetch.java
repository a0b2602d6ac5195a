package dev.hailmark.job;

import com.google.common.collect.Iterables;
import dev.hailmark.atmosphere.model.ModelArchive;
import dev.hailmark.atmosphere.model.ModelColumn;
import dev.hailmark.atmosphere.model.WeatherModel;
import dev.hailmark.radar.Site;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Parallel;
import dev.hailmark.store.write.DayWork;
import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Fetches the model analyses that some days need before their volumes are read: a task for each
 * date, so that an hour is fetched once for all radars. Whatever this misses, such as a radar that
 * has moved, its own task fetches later, with the same result.
 */
record ModelFetch(Shared<TaskEnvironment> environment) implements Serializable {
  /** Each holds a decoded field of 8 MB. */
  private static final int HOURS_AT_ONCE = 6;

  /** When one radar has volumes that rest on one date's analyses. */
  private record RadarTimes(Site site, List<Instant> times) implements Serializable {}

  void run(
      JavaSparkContext spark,
      JavaRDD<DayWork> days,
      HashMap<String, Site> positions,
      Progress progress) {
    Optional<ModelArchive> archive = environment.get().recipe().atmosphere().archive();
    if (archive.isEmpty()) {
      return;
    }
    spark.setJobDescription("hailmark: fetching model analyses");
    JavaRDD<DayWork> withVolumes = days.filter(day -> !day.volumes().isEmpty());
    JavaSerialized<HashMap<String, Site>> sites = new JavaSerialized<>(positions);
    JavaPairRDD<Long, JavaSerialized<RadarTimes>> wanted =
        withVolumes.flatMapToPair(day -> byDate(day, sites.get().get(day.day().site())).iterator());
    long dates = wanted.keys().distinct().count();
    JavaPairRDD<Long, Iterable<JavaSerialized<RadarTimes>>> grouped =
        wanted.groupByKey(NumberedPartitioner.byValue(Inventory.tasks(spark, dates, dates)));
    // What a fallback is needed for is known only when the model before it is done for all dates.
    for (WeatherModel model : archive.get().models()) {
      progress.noticeFirst(
          grouped
              .flatMap(date -> fetch(model, LocalDate.ofEpochDay(date._1()), date._2()).iterator())
              .map(warning -> "Warning: " + warning)
              .collect());
    }
  }

  /** A day's last volumes also need the next midnight, which belongs to the next date. */
  private static List<Tuple2<Long, JavaSerialized<RadarTimes>>> byDate(
      DayWork day, @Nullable Site site) {
    if (site == null) {
      return List.of();
    }
    List<Instant> times = day.volumes().stream().map(volume -> volume.id().time()).toList();
    long date = day.day().date().toEpochDay();
    List<Instant> late = times.stream().filter(ModelArchive::mayNeedNextDay).toList();
    Tuple2<Long, JavaSerialized<RadarTimes>> own =
        new Tuple2<>(date, new JavaSerialized<>(new RadarTimes(site, times)));
    return late.isEmpty()
        ? List.of(own)
        : List.of(own, new Tuple2<>(date + 1, new JavaSerialized<>(new RadarTimes(site, late))));
  }

  private List<String> fetch(
      WeatherModel model, LocalDate date, Iterable<JavaSerialized<RadarTimes>> radars)
      throws IOException {
    TaskEnvironment shared = environment.get();
    ModelArchive archive = shared.recipe().atmosphere().archive().orElseThrow();
    DataFiles files = shared.files();
    archive.readAgain(date, files);
    Map<Instant, Set<ModelColumn>> byHour = new TreeMap<>();
    for (JavaSerialized<RadarTimes> radar : radars) {
      for (Instant time : radar.get().times()) {
        for (ModelColumn column : archive.lacking(model, radar.get().site(), time, files)) {
          if (column.day().equals(date)) {
            byHour.computeIfAbsent(column.time(), hour -> new HashSet<>()).add(column);
          }
        }
      }
    }
    List<String> warnings = new ArrayList<>();
    try {
      for (List<Set<ModelColumn>> hours : Iterables.partition(byHour.values(), HOURS_AT_ONCE)) {
        Parallel.map(hours, columns -> archive.fetch(columns, files)).forEach(warnings::addAll);
      }
    } finally {
      archive.keep(shared.storage());
    }
    return warnings;
  }
}
