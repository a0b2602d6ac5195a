package dev.hailmark.job.source;

import dev.hailmark.archive.Selection;
import dev.hailmark.pipeline.OptionNames;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.RecipeOptions;
import dev.hailmark.storage.Json;
import dev.hailmark.storage.PublicBuckets;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.storage.Uris;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The options of one use of the {@code radar} source, checked when the table is made. */
record SourceRequest(
    List<String> inputs,
    Selection selection,
    Recipe recipe,
    Configuration hadoop,
    OnFailure onFailure) {
  private static final String ON_FAILURE = "on-failure";
  private static final List<String> NAMES =
      List.of(
          OptionNames.SITES,
          OptionNames.FROM,
          OptionNames.TO,
          OptionNames.MONTHS,
          OptionNames.SCHEME,
          OptionNames.GATES,
          OptionNames.SWEEPS,
          OptionNames.FREEZING_LEVEL,
          OptionNames.ZDR_OFFSET,
          OptionNames.TERRAIN,
          OptionNames.RAIN_RELATION,
          OptionNames.MAX_ELEVATION,
          OptionNames.BAND,
          OptionNames.SITE_ID,
          OptionNames.FIELD,
          ON_FAILURE,
          "path",
          "paths");

  /**
   * What to do about a volume that cannot be read; there is no {@code volumes} table to tell of it.
   */
  enum OnFailure {
    WARN,
    FAIL
  }

  static SourceRequest of(Map<String, String> given) {
    Configuration hadoop =
        new Configuration(SparkSession.active().sparkContext().hadoopConfiguration());
    Map<String, String> storage = new HashMap<>();
    Map<String, @Nullable String> values = new HashMap<>();
    given.forEach(
        (key, value) -> {
          if (key.startsWith("fs.")) {
            storage.put(key, value);
          } else {
            values.put(name(key), value);
          }
        });
    RecipeOptions options = new RecipeOptions(values);
    PublicBuckets.withMirror(
            storage, Stream.concat(inputs(options).stream(), given.values().stream()).toList())
        .forEach(hadoop::set);
    return InputException.unchecked(() -> of(options, hadoop));
  }

  private static SourceRequest of(RecipeOptions options, Configuration hadoop) throws IOException {
    List<String> inputs = inputs(options);
    Selection selection = options.selection();
    StorageFiles files = new StorageFiles(hadoop);
    Recipe recipe = Recipe.load(options, files).forInputs(inputs);
    recipe.zdrOffsets().requireKnown();
    OnFailure onFailure =
        RecipeOptions.choice(
            ON_FAILURE,
            Objects.requireNonNullElse(options.text(ON_FAILURE), "warn"),
            OnFailure.class);
    return new SourceRequest(inputs, selection, recipe, hadoop, onFailure);
  }

  /** Takes {@code freezing-level}, {@code freezing_level} and {@code freezingLevel} alike. */
  private static String name(String key) {
    return NAMES.stream()
        .filter(name -> letters(name).equals(letters(key)))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "The radar source has no option '"
                        + key
                        + "'. It has "
                        + String.join(", ", NAMES)));
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
  }

  private static List<String> inputs(RecipeOptions options) {
    List<String> inputs = new ArrayList<>();
    String one = options.text("path");
    if (one != null) {
      inputs.add(one);
    }
    String several = options.text("paths");
    if (several != null) {
      inputs.addAll(
          List.of(
              Json.read(several.getBytes(StandardCharsets.UTF_8), String[].class).orElseThrow()));
    }
    if (inputs.isEmpty()) {
      throw new IllegalArgumentException(
          "The radar source needs a path: a file, folder, glob or s3a:// prefix");
    }
    return inputs.stream().map(Uris::normalise).toList();
  }
}
