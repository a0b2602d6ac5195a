package dev.hailmark.job;

import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.VolumeReader;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Volume;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.store.write.DayWork;
import dev.hailmark.store.write.StoredDay;
import dev.hailmark.text.Amounts;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/**
 * Finds where radars stand before their volumes are read, and works out the terrain of each in one
 * task, so that no two executors fetch its tiles. A radar that this misses, such as one that has
 * moved, gets the same terrain from the task that classifies it.
 */
record SiteSurvey(Shared<TaskEnvironment> environment, String storeRoot) implements Serializable {
  /** Of a site's first day, in search of its position. */
  private static final int MOST_VOLUMES_TRIED = 3;

  /** Empty if neither the models nor terrain need them. */
  HashMap<String, Site> positions(JavaSparkContext spark, JavaRDD<DayWork> days) {
    HashMap<String, Site> sites = new HashMap<>();
    Recipe recipe = environment.get().recipe();
    if (recipe.atmosphere().archive().isEmpty() && recipe.terrain().isNone()) {
      return sites;
    }
    spark.setJobDescription("hailmark: locating radars");
    days.filter(day -> !day.volumes().isEmpty())
        .mapToPair(day -> new Tuple2<>(day.day().site(), new JavaSerialized<>(day)))
        .reduceByKey(
            (one, other) -> one.get().day().date().isBefore(other.get().day().date()) ? one : other)
        .flatMapValues(day -> locate(day.get()).map(JavaSerialized::new).stream().iterator())
        .collect()
        .forEach(found -> sites.put(found._1(), found._2().get()));
    return sites;
  }

  /** Returns a note for each radar whose ground is not all known. */
  List<String> keepTerrain(JavaSparkContext spark, Collection<Site> sites) {
    if (sites.isEmpty() || environment.get().recipe().terrain().isNone()) {
      return List.of();
    }
    spark.setJobDescription("hailmark: working out terrain");
    return spark
        .parallelize(sites.stream().map(JavaSerialized::new).toList(), sites.size())
        .flatMap(site -> keepTerrain(site.get()).stream().iterator())
        .collect();
  }

  private Optional<String> keepTerrain(Site site) throws IOException {
    TaskEnvironment shared = environment.get();
    shared.keepTerrain(site);
    return shared
        .recipe()
        .terrain()
        .shortfall(site, shared.files())
        .map(gap -> "Note: " + Amounts.printable(gap));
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
