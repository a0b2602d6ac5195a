package dev.hailmark.job;

import dev.hailmark.archive.HadoopFiles;
import dev.hailmark.archive.Json;
import dev.hailmark.archive.Storage;
import dev.hailmark.archive.Uris;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.io.ByteSource;
import dev.hailmark.io.DataFiles;
import dev.hailmark.radar.Site;
import dev.hailmark.store.VolumeRow;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** What every task needs: the recipe, and a way to storage. Each executor holds one copy. */
final class Environment implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Recipe recipe;
  private final SerializableConfiguration hadoop;

  /** The names under which Spark hands out files that lie only on the driver's disk. */
  private final Map<String, String> shipped;

  private transient @Nullable Storage storage;

  private Environment(Recipe recipe, Configuration hadoop, Map<String, String> shipped) {
    this.recipe = recipe;
    this.hadoop = new SerializableConfiguration(hadoop);
    this.shipped = shipped;
  }

  static Broadcast<Sealed<Environment>> broadcast(
      JavaSparkContext spark, Configuration hadoop, Recipe recipe) throws IOException {
    Map<String, String> shipped = new HashMap<>();
    for (String location :
        spark.isLocal() ? List.<String>of() : recipe.atmosphere().filesReadLater()) {
      String uri = Uris.normalise(location);
      if (Uris.isLocal(uri)) {
        shipped.put(location, ship(spark, Uris.localPath(uri)));
      }
    }
    return spark.broadcast(new Sealed<>(new Environment(recipe, hadoop, shipped)));
  }

  /** Spark knows a file by its last name, which files in several folders may share. */
  private static String ship(JavaSparkContext spark, Path file) throws IOException {
    Path folder = Files.createTempDirectory("hailmark-");
    String name = Json.digest(List.of(file.toString(), folder.toString()));
    Path link = Files.createSymbolicLink(folder.resolve(name), file);
    folder.toFile().deleteOnExit();
    link.toFile().deleteOnExit();
    spark.addFile(link.toUri().toString());
    return name;
  }

  Recipe recipe() {
    return recipe;
  }

  synchronized Storage storage() {
    if (storage == null) {
      storage = new Storage(hadoop.value());
    }
    return storage;
  }

  TemperatureHeights heightsAt(Site site, Instant time) throws IOException {
    DataFiles files = new HadoopFiles(storage());
    return recipe
        .atmosphere()
        .heightsAt(
            site,
            time,
            new DataFiles() {
              @Override
              public List<String> list(String location) throws IOException {
                return files.list(location);
              }

              @Override
              public ByteSource open(String location) throws IOException {
                String name = shipped.get(location);
                return files.open(name == null ? location : SparkFiles.get(name));
              }
            });
  }

  VolumeRow.Conditions conditions(Site site, Instant time) throws IOException {
    TemperatureHeights heights = heightsAt(site, time);
    return new VolumeRow.Conditions(
        heights.freezingM(),
        heights.minus20M(),
        heights.source(),
        recipe.zdrOffsets().offsetDb(site.id(), time));
  }
}
