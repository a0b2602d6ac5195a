package dev.hailmark.job.source;

import com.google.common.collect.Maps;
import dev.hailmark.archive.Selection;
import dev.hailmark.pipeline.NamedOptions;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.RecipeOptions;
import dev.hailmark.pipeline.UnreadableVolumes;
import dev.hailmark.storage.Json;
import dev.hailmark.storage.PublicBuckets;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.storage.Uris;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;

/** The options of one use of the {@code radar} source, checked when the table is made. */
record SourceRequest(
    List<String> inputs,
    Selection selection,
    Recipe recipe,
    Configuration hadoop,
    UnreadableVolumes unreadable) {
  private static final List<String> NAMES =
      Stream.concat(
              NamedOptions.OF_CLASSIFY.stream(),
              Stream.of(UnreadableVolumes.OPTION, "path", "paths"))
          .toList();

  static SourceRequest of(Map<String, String> given) {
    Configuration hadoop =
        new Configuration(SparkSession.active().sparkContext().hadoopConfiguration());
    Map<String, String> storage = Maps.filterKeys(given, key -> key.startsWith("fs."));
    RecipeOptions options =
        NamedOptions.resolve(Maps.filterKeys(given, key -> !storage.containsKey(key)), NAMES);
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
    return new SourceRequest(inputs, selection, recipe, hadoop, UnreadableVolumes.of(options));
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
