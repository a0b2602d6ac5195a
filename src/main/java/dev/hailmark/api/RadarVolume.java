package dev.hailmark.api;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.hailmark.archive.Selection;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.export.CfRadialExport;
import dev.hailmark.export.ExportTarget;
import dev.hailmark.pipeline.NamedOptions;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.RecipeOptions;
import dev.hailmark.pipeline.VolumeContext;
import dev.hailmark.pipeline.VolumeFinder;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.PublicBuckets;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StorageFiles;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * One volume, read and classified in this process with no Spark. Threads may share it.
 *
 * <pre>{@code
 * RadarVolume volume = RadarVolume.read(List.of(file), Map.of("freezing-level", "2900m"));
 * long hail = volume.gates().filter(gate -> gate.getEchoClass().equals("rain_hail")).count();
 * }</pre>
 *
 * <p>It takes the options of {@code classify} for science and reading. In place of those that
 * select, it has {@code site} and {@code time}, as {@code inspect} does. Options that start with
 * {@code fs.} go to Hadoop.
 */
public final class RadarVolume {
  private static final String SITE = "site";
  private static final String TIME = "time";
  private static final String HADOOP_PREFIX = "fs.";
  private static final List<String> OPTIONS =
      Stream.concat(
              NamedOptions.OF_CLASSIFY.stream()
                  .filter(name -> !NamedOptions.SELECTION.contains(name)),
              Stream.of(SITE, TIME))
          .toList();

  private final Volume volume;
  private final Recipe recipe;
  private final Storage storage;
  private final DataFiles files;
  private final boolean isPublicArchive;

  private RadarVolume(Volume volume, Recipe recipe, Storage storage, boolean isPublicArchive) {
    this.isPublicArchive = isPublicArchive;
    this.volume = volume;
    this.recipe = recipe;
    this.storage = storage;
    files = new StorageFiles(storage);
  }

  /**
   * Reads the volume that some files, folders, bundles or {@code s3a://} prefixes hold.
   *
   * @throws IOException if they hold no dual-pol volume, or several that the options leave open
   */
  public static RadarVolume read(List<String> inputs, Map<String, String> options)
      throws IOException {
    return InputErrors.checked(
        () -> {
          RecipeOptions named = named(options);
          Storage storage = storage(options);
          DataFiles files = new StorageFiles(storage);
          boolean isPublicArchive = PublicBuckets.areRadarArchive(inputs);
          Recipe recipe = recipe(named, files, isPublicArchive);
          VolumeFinder finder =
              new VolumeFinder(storage, VolumeRays.reading(recipe), named.text(SITE), time(named));
          return new RadarVolume(
              recipe.cutoff(files).trim(finder.read(inputs)), recipe, storage, isPublicArchive);
        });
  }

  /**
   * Takes your own rays: all those of one volume, in order of sweep and ray. Their arrays are not
   * copied, so leave them as they are while you use the result.
   *
   * @throws IllegalArgumentException if the rays break a rule of {@link RadarRay}
   * @throws IOException if an option names a file that cannot be used
   */
  public static RadarVolume of(List<RadarRay> rays, Map<String, String> options)
      throws IOException {
    Storage storage = storage(options);
    DataFiles files = new StorageFiles(storage);
    boolean isPublicArchive =
        rays.stream().anyMatch(ray -> Boolean.TRUE.equals(ray.getPublicArchive()));
    Recipe recipe = InputErrors.checked(() -> recipe(named(options), files, isPublicArchive));
    List<Volume> volumes =
        Streams.stream(new RayAssembler(rays.iterator(), recipe.reading().band())).toList();
    if (volumes.size() != 1) {
      throw new IllegalArgumentException(
          "The rays must be of one volume, and are of " + volumes.size());
    }
    return new RadarVolume(volumes.get(0), recipe, storage, isPublicArchive);
  }

  /** The radar's id, such as {@code KTLX}. */
  public String site() {
    return volume.site().id();
  }

  /** The time in the volume's header. */
  public Instant time() {
    return volume.time();
  }

  /** What was lost from a damaged or cut file. A store calls a volume with any {@code partial}. */
  public List<String> defects() {
    return List.copyOf(volume.defects());
  }

  /** The rays of the dual-pol sweeps as measured, in order of sweep and ray. They are copies. */
  public Stream<RadarRay> rays() {
    return Streams.stream(VolumeRays.of(new VolumeId(site(), time()), volume, isPublicArchive));
  }

  /**
   * Classifies the volume as the stream is used, and gives the gates that the option {@code gates}
   * keeps, in order of sweep, ray and gate.
   *
   * @throws IOException if a file of temperatures cannot be used
   */
  public Stream<Gate> gates() throws IOException {
    return Streams.stream(new VolumeGates(volume, recipe, files));
  }

  /**
   * Classifies the volume and writes it as CfRadial 1, as the command {@code export} does. Every
   * measured gate has its class there, whatever the option {@code gates} says.
   *
   * @param location a path or an {@code s3a://} address
   * @throws IOException if it cannot be written, or holds anything but an earlier export
   */
  public void export(String location) throws IOException {
    InputErrors.checked(
        () -> {
          String target = ExportTarget.checked(location, storage);
          VolumeContext context = VolumeContext.of(volume, recipe, files);
          storage.put(target, new CfRadialExport(context, recipe.scheme()).toBytes());
          return target;
        });
  }

  private static Recipe recipe(RecipeOptions options, DataFiles files, boolean isPublicArchive)
      throws IOException {
    Recipe recipe = Recipe.load(options, files);
    recipe.zdrOffsets().requireKnown();
    return isPublicArchive ? recipe.forPublicArchive() : recipe;
  }

  private static RecipeOptions named(Map<String, String> options) {
    return NamedOptions.resolve(
        Maps.filterKeys(options, key -> !key.startsWith(HADOOP_PREFIX)), OPTIONS);
  }

  private static Storage storage(Map<String, String> options) {
    Map<String, String> settings =
        Map.copyOf(Maps.filterKeys(options, key -> key.startsWith(HADOOP_PREFIX)));
    return new Storage(
        () -> {
          Configuration hadoop = new Configuration();
          settings.forEach(hadoop::set);
          return hadoop;
        });
  }

  private static @Nullable Instant time(RecipeOptions options) {
    String time = options.text(TIME);
    return time == null ? null : Selection.parse(null, time, null, null).from();
  }
}
