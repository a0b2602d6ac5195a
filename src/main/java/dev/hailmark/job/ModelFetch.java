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
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Fetches the model analyses that some days need before their volumes are read: a task for each
 * date, so that an hour is fetched once for all radars. Whatever this misses, such as a radar that
 * has moved, its own task fetches later, with the same result.
 */
record ModelFetch(Shared<TaskEnvironment> environment) implements Serializable {
  /** Each holds a decoded field of 8 MB. */
  private static final int HOURS_AT_ONCE = 6;

  /** When one radar has volumes that rest on one date's analyses. */
  private record RadarTimes(LocalDate date, Site site, List<Instant> times)
      implements Serializable {}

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
    JavaRDD<List<RadarTimes>> dates =
        Shuffles.groups(
            days.flatMap(day -> byDate(day, positions.get(day.day().site())).iterator()),
            radar -> radar.date().toEpochDay());
    // What a fallback is needed for is known only when the model before it is done for all dates.
    for (WeatherModel model : archive.get().models()) {
      progress.noticeFirst(
          dates
              .flatMap(radars -> fetch(model, radars).iterator())
              .map(warning -> "Warning: " + warning)
              .collect());
    }
  }

  /** A day's last volumes also need the next midnight, which belongs to the next date. */
  private static List<RadarTimes> byDate(DayWork day, @Nullable Site site) {
    if (site == null) {
      return List.of();
    }
    List<Instant> times = List.copyOf(day.copies().keySet());
    List<Instant> late = times.stream().filter(ModelArchive::mayNeedNextDay).toList();
    LocalDate date = day.day().date();
    return Stream.of(
            new RadarTimes(date, site, times), new RadarTimes(date.plusDays(1), site, late))
        .filter(radar -> !radar.times().isEmpty())
        .toList();
  }

  private List<String> fetch(WeatherModel model, List<RadarTimes> radars) throws IOException {
    LocalDate date = radars.get(0).date();
    TaskEnvironment shared = environment.get();
    ModelArchive archive = shared.recipe().atmosphere().archive().orElseThrow();
    DataFiles files = shared.files();
    archive.readAgain(date, files);
    Map<Instant, Set<ModelColumn>> byHour = new TreeMap<>();
    for (RadarTimes radar : radars) {
      for (Instant time : radar.times()) {
        for (ModelColumn column : archive.lacking(model, radar.site(), time, files)) {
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
