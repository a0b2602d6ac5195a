package dev.hailmark.job;

import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.VolumeReader;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Volume;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.store.write.DayWork;
import dev.hailmark.store.write.StoredDay;
import dev.hailmark.terrain.Terrain;
import dev.hailmark.text.Amounts;
import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Finds where radars stand before their volumes are read, and works out the terrain of each in one
 * task, so that no two executors fetch its tiles. A radar that this misses, such as one that has
 * moved, gets the same terrain from the task that classifies it.
 */
record SiteSurvey(Shared<TaskEnvironment> environment, String storeRoot) implements Serializable {
  /** Of a site's first day, in search of its position. */
  private static final int MOST_VOLUMES_TRIED = 3;

  private record SurveyedSite(
      String id, Site site, @Nullable String terrainGap, @Nullable String antennaWarning)
      implements Serializable {}

  /** The radars by id; none if neither the models nor terrain need them. */
  HashMap<String, Site> run(JavaSparkContext spark, JavaRDD<DayWork> days, Progress progress) {
    HashMap<String, Site> sites = new HashMap<>();
    Recipe recipe = environment.get().recipe();
    if (recipe.atmosphere().archive().isEmpty() && recipe.terrain().isNone()) {
      return sites;
    }
    spark.setJobDescription("hailmark: locating radars, and working out terrain");
    JavaRDD<DayWork> firstDays =
        days.filter(day -> !day.volumes().isEmpty())
            .mapToPair(day -> new Tuple2<>(day.day().site(), new JavaSerialized<>(day)))
            .reduceByKey(
                (one, other) ->
                    one.get().day().date().isBefore(other.get().day().date()) ? one : other)
            .map(site -> site._2().get());
    List<SurveyedSite> found = Shuffles.collect(firstDays.flatMap(day -> survey(day).iterator()));
    found.forEach(each -> sites.put(each.id(), each.site()));
    progress.noticeFirst(
        found.stream()
            .flatMap(each -> Stream.ofNullable(each.terrainGap()))
            .map(gap -> "Note: " + Amounts.printable(gap))
            .toList());
    progress.noticeFirst(
        found.stream()
            .flatMap(each -> Stream.ofNullable(each.antennaWarning()))
            .map(warning -> "Warning: " + Amounts.printable(warning))
            .toList());
    return sites;
  }

  private List<SurveyedSite> survey(DayWork day) throws IOException {
    TaskEnvironment shared = environment.get();
    Site site = locate(day).orElse(null);
    if (site == null) {
      return List.of();
    }
    shared.keepTerrain(site);
    Terrain terrain = shared.recipe().terrain();
    return List.of(
        new SurveyedSite(
            day.day().site(),
            site,
            terrain.shortfall(site, shared.files()).orElse(null),
            terrain.antennaWarning(site, shared.files()).orElse(null)));
  }

  /** From the store if it has the day, and else from its smallest volume. */
  private Optional<Site> locate(DayWork work) throws IOException {
    TaskEnvironment shared = environment.get();
    for (VolumeRow row : StoredDay.read(shared.store(storeRoot), work.day()).rows()) {
      if (row.status().isStored()) {
        return Optional.of(row.site(work.day().site()));
      }
    }
    VolumeReader reader = new VolumeReader(shared.storage(), shared.recipe().reading());
    return work.volumes().stream()
        .sorted(Comparator.comparingLong(VolumeFiles::bytes))
        .limit(MOST_VOLUMES_TRIED)
        .flatMap(volume -> Stream.ofNullable(reader.read(volume).volume()))
        .map(Volume::site)
        .findFirst();
  }
}
