package dev.hailmark.api;

import static org.apache.spark.sql.functions.col;

import dev.hailmark.archive.Selection;
import dev.hailmark.job.ClassifyJob;
import dev.hailmark.job.ClassifyRequest;
import dev.hailmark.job.Identification;
import dev.hailmark.job.Progress;
import dev.hailmark.job.Shared;
import dev.hailmark.job.TaskEnvironment;
import dev.hailmark.pipeline.NamedOptions;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.RecipeOptions;
import dev.hailmark.pipeline.UnreadableVolumes;
import dev.hailmark.pipeline.VolumeReader;
import dev.hailmark.storage.PublicBuckets;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Store;
import dev.hailmark.text.Amounts;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.slf4j.LoggerFactory;

/**
 * hailmark in a Spark session of your own, with one set of options. It changes none of the
 * session's settings and never stops it. Buckets are reached with the session's Hadoop settings.
 *
 * <pre>{@code
 * Hailmark hailmark = Hailmark.on(spark, Map.of("freezing-level", "2900m"));
 * Dataset<Gate> gates =
 *     hailmark
 *         .volumes(List.of("radar"))
 *         .flatMap(hailmark.decoder(), Encoders.bean(RadarRay.class))
 *         .mapPartitions(hailmark.classifier(), Encoders.bean(Gate.class));
 * }</pre>
 *
 * <p>An input is a file, folder, glob or {@code s3a://} prefix, as for {@code classify}.
 */
public final class Hailmark {
  private static final String OVERWRITE = "overwrite";
  private static final String REDO = "redo";
  private static final List<String> OF_REANALYSIS = List.of(OVERWRITE, REDO);
  private static final String JOB_DESCRIPTION = "spark.job.description";
  private static final List<String> OPTIONS =
      Stream.concat(
              NamedOptions.OF_CLASSIFY.stream(),
              Stream.of(UnreadableVolumes.OPTION, OVERWRITE, REDO))
          .toList();

  private final SparkSession spark;
  private final JavaSparkContext context;
  private final RecipeOptions options;
  private final Selection selection;
  private final UnreadableVolumes unreadable;
  private final ClassifyRequest.Existing existing;
  private final Shared<TaskEnvironment> environment;
  private final Shared<Environments> environments;

  private Hailmark(SparkSession spark, RecipeOptions options) throws IOException {
    this.spark = spark;
    this.options = options;
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    selection = options.selection();
    unreadable = UnreadableVolumes.of(options);
    existing = existing();
    Configuration hadoop = context.hadoopConfiguration();
    environment =
        TaskEnvironment.share(context, hadoop, Recipe.load(options, new StorageFiles(hadoop)));
    environments = new Shared<>(context, Environments.of(environment.get()));
  }

  /**
   * Checks the options, and reads the files that they name.
   *
   * @param options those of {@code classify} for selection, science and reading, such as {@code
   *     scheme}; {@code on-failure}, which is {@code warn} or {@code fail}; and {@code redo} and
   *     {@code overwrite}
   * @throws IllegalArgumentException if an option has a wrong name or value
   */
  public static Hailmark on(SparkSession spark, Map<String, String> options) throws IOException {
    return InputErrors.checked(() -> new Hailmark(spark, NamedOptions.resolve(options, OPTIONS)));
  }

  /**
   * The classified gates of raw files, by the {@code radar} source. Nothing is read until the
   * Dataset is used.
   */
  public Dataset<Gate> gates(List<String> inputs) {
    DataFrameReader reader = spark.read().format("radar");
    options
        .values()
        .forEach(
            (name, value) -> {
              if (value != null && !OF_REANALYSIS.contains(name)) {
                reader.option(name, value);
              }
            });
    return BeanTables.gates(reader.load(inputs.toArray(String[]::new)));
  }

  /**
   * Lists the selected volumes now, each in a partition of its own. The driver holds the list, so
   * use {@link #reanalyse} for years of data.
   */
  public Dataset<ListedVolume> volumes(List<String> inputs) throws IOException {
    TaskEnvironment shared = environment.get();
    VolumeReader reader = shared.reader();
    return InputErrors.checked(
        () ->
            VolumeListing.of(
                spark,
                Identification.volumes(context, environment, inputs, selection),
                PublicBuckets.areRadarArchive(inputs),
                reader,
                unreadable));
  }

  /**
   * For {@code flatMap}: the rays of a volume's dual-pol sweeps, as {@link #classifier} needs them.
   */
  public FlatMapFunction<ListedVolume, RadarRay> decoder() {
    return new VolumeDecoder(environments, unreadable);
  }

  /**
   * For {@code mapPartitions}: derives KDP, classifies, and gives the gates that the option {@code
   * gates} keeps.
   *
   * <p>All rays of a volume must come together in one partition, in order of sweep and then ray,
   * since a gate's class depends on its neighbours. {@link #decoder} and {@link #grouped} both give
   * that. Rays that break it, or a rule of {@link RadarRay}, fail the task with an {@link
   * IllegalArgumentException} before any gate of their volume is given.
   */
  public MapPartitionsFunction<RadarRay, Gate> classifier() {
    environment.get().recipe().zdrOffsets().requireKnown();
    return new RayClassifier(environments);
  }

  /**
   * Shuffles rays into the grouping and order that {@link #classifier} needs.
   *
   * @param rays a Dataset of {@link RadarRay}, or a table with a column for each required property,
   *     named as {@code gateSpacingM} or {@code gate_spacing_m}. NULL in a moment is no value
   * @throws IllegalArgumentException if a column is no property of a ray
   */
  public static Dataset<RadarRay> grouped(Dataset<?> rays) {
    return BeanTables.rays(rays)
        .repartition(col("site"), col("volumeTime"))
        .sortWithinPartitions(col("site"), col("volumeTime"), col("sweep"), col("ray"));
  }

  /** Gates under the column names of the store's {@code gates}, with its UTC {@code date}. */
  public static Dataset<Row> table(Dataset<Gate> gates) {
    return BeanTables.table(gates);
  }

  /**
   * Runs {@code classify}: adds to a store the selected volumes that it lacks. A volume that fails
   * is counted in the result, and stops nothing. Progress goes to SLF4J.
   *
   * @param store a folder or {@code s3a://} prefix
   * @throws IOException if there are no files, or the store cannot take them, as when it was made
   *     with other options
   */
  public Reanalysis reanalyse(List<String> inputs, String store) throws IOException {
    String description = context.getLocalProperty(JOB_DESCRIPTION);
    try {
      return InputErrors.checked(() -> classify(List.copyOf(inputs), Uris.normalise(store)));
    } finally {
      context.setLocalProperty(JOB_DESCRIPTION, description);
    }
  }

  private Reanalysis classify(List<String> inputs, String root) throws IOException {
    TaskEnvironment shared = environment.get();
    Store store = new Store(shared.storage(), root);
    ClassifyRequest request =
        new ClassifyRequest(
            inputs,
            store,
            selection,
            shared.recipe(),
            existing,
            /* maxGap= */ null,
            /* simulated= */ false);
    Progress progress = new LoggedProgress();
    return new Reanalysis(new ClassifyJob(context, request.checked(progress), progress).run());
  }

  private ClassifyRequest.Existing existing() {
    boolean redo = isOn(REDO);
    if (!isOn(OVERWRITE)) {
      return redo ? ClassifyRequest.Existing.REDO : ClassifyRequest.Existing.KEEP;
    }
    if (redo) {
      throw new IllegalArgumentException(
          "redo keeps the rest of the store and overwrite deletes it; give one of them");
    }
    return ClassifyRequest.Existing.OVERWRITE;
  }

  private boolean isOn(String option) {
    String value = Objects.requireNonNullElse(options.text(option), "false");
    if (!value.matches("(?i)true|false")) {
      throw new IllegalArgumentException(
          option + " cannot be '" + value + "': it takes true or false");
    }
    return Boolean.parseBoolean(value);
  }

  private static final class LoggedProgress implements Progress {
    @Override
    public void notice(String message) {
      LoggerFactory.getLogger(Hailmark.class).info("{}", message);
    }

    @Override
    public Meter meter(long volumes, LongSupplier read) {
      notice("Classifying " + Amounts.count(volumes, "volume"));
      return () -> {};
    }
  }
}
