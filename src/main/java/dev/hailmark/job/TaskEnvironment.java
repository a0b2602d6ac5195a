package dev.hailmark.job;

import dev.hailmark.archive.VolumeId;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.atmosphere.model.ModelArchive;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.RunWarnings;
import dev.hailmark.pipeline.VolumeReader;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Json;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Store;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.text.Amounts;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What every task needs: the recipe, and a way to storage. Each executor holds one copy. */
public final class TaskEnvironment implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Every executor gets all of it, though a radar needs little of a continent's heights. */
  private static final long MOST_SHIPPED_TERRAIN_BYTES = 1_000_000_000;

  private final Recipe recipe;
  private final SharedStorage storage;

  /** The names under which Spark hands out files that lie only on the driver's disk. */
  private final Map<String, String> shipped;

  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  private TaskEnvironment(Recipe recipe, SharedStorage storage, Map<String, String> shipped) {
    this.recipe = recipe;
    this.storage = storage;
    this.shipped = shipped;
  }

  public static Shared<TaskEnvironment> share(
      JavaSparkContext spark, Configuration hadoop, Recipe recipe) throws IOException {
    Map<String, String> shipped = new HashMap<>();
    for (String location : spark.isLocal() ? List.<String>of() : toShip(recipe)) {
      String uri = Uris.normalise(location);
      if (Uris.isLocal(uri)) {
        shipped.put(location, ship(spark, Uris.localPath(uri)));
      }
    }
    return new Shared<>(spark, new TaskEnvironment(recipe, new SharedStorage(hadoop), shipped));
  }

  private static List<String> toShip(Recipe recipe) throws IOException {
    long terrainBytes = 0;
    for (String location : recipe.terrain().filesReadLater()) {
      String uri = Uris.normalise(location);
      terrainBytes += Uris.isLocal(uri) ? Files.size(Uris.localPath(uri)) : 0;
    }
    List<String> locations = new ArrayList<>(recipe.atmosphere().filesReadLater());
    if (terrainBytes <= MOST_SHIPPED_TERRAIN_BYTES) {
      locations.addAll(recipe.terrain().filesReadLater());
    }
    return locations;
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

  /** The same, with what has been settled or measured since. */
  public TaskEnvironment with(Recipe settled) {
    return new TaskEnvironment(settled, storage, shipped);
  }

  Store store(String root) {
    return new Store(storage(), root);
  }

  /** With no job to sum them up, each warning is logged once for a radar on each executor. */
  public void logWarnings(VolumeId id, Volume volume) throws IOException {
    Site site = site(id, volume);
    RunWarnings warnings = warnings(id, volume);
    if (warned.add(id.site() + " " + volume.band() + " " + warnings.estimated())) {
      Logger log = LoggerFactory.getLogger(RunWarnings.class);
      warnings
          .messages(recipe, count -> "volumes of " + Amounts.printable(id.site()))
          .forEach(kind -> kind.forEach(log::warn));
      recipe.terrain().shortfall(site, files()).map(Amounts::printable).ifPresent(log::warn);
      recipe.terrain().antennaWarning(site, files()).map(Amounts::printable).ifPresent(log::warn);
    }
  }

  /** What the recipe fails to cover in a volume. */
  public RunWarnings warnings(VolumeId id, Volume volume) throws IOException {
    Site site = site(id, volume);
    String source = recipe.atmosphere().heightsAt(site, id.time(), files()).source();
    return RunWarnings.of(
        site,
        id.time(),
        volume.band() == null ? null : volume.band().name(),
        source.equals(TemperatureHeights.ESTIMATE));
  }

  private static Site site(VolumeId id, Volume volume) {
    return new Site(
        id.site(), volume.site().latDeg(), volume.site().lonDeg(), volume.site().altitudeM());
  }

  public Recipe recipe() {
    return recipe;
  }

  public Storage storage() {
    return storage.get();
  }

  /** The files that options name. */
  public DataFiles files() {
    return new StorageFiles(
        storage(),
        location -> shipped.containsKey(location) ? findShipped(shipped.get(location)) : location);
  }

  /** Spark 4 puts the files of a query in a folder of its session, which a task is not told. */
  private static String findShipped(String name) {
    File root = new File(SparkFiles.getRootDirectory());
    return Stream.concat(
            Stream.of(root),
            Stream.ofNullable(root.listFiles(File::isDirectory)).flatMap(Stream::of))
        .map(folder -> new File(folder, name))
        .filter(File::exists)
        .map(File::getAbsolutePath)
        .findFirst()
        .orElseGet(() -> SparkFiles.get(name));
  }

  /** Saves what has been fetched from the model archives, before anything that rests on it. */
  void keepFetched() throws IOException {
    Optional<ModelArchive> archive = recipe.atmosphere().archive();
    if (archive.isPresent()) {
      archive.get().keep(storage());
    }
  }

  /** Saves a radar's terrain with the store, before a volume names it. */
  void keepTerrain(Site site) throws IOException {
    recipe.terrain().keep(site, files(), storage());
  }

  /** Reads as the recipe says. */
  public VolumeReader reader() {
    return new VolumeReader(storage(), recipe.reading(), recipe.cutoff(files()));
  }

  VolumeRow.Conditions conditions(Site site, Instant time) throws IOException {
    TemperatureHeights heights = recipe.atmosphere().heightsAt(site, time, files());
    return new VolumeRow.Conditions(
        heights.freezingM(),
        heights.minus20M(),
        heights.source(),
        recipe.zdrOffsets().offsetDb(site.id(), time),
        recipe.terrain().nameAt(site, files()));
  }
}
