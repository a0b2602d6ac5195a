package dev.hailmark.cli.options;

import dev.hailmark.archive.ArchiveWalk;
import dev.hailmark.archive.Selection;
import dev.hailmark.classify.Scheme;
import dev.hailmark.compare.job.ArchivePass;
import dev.hailmark.job.Progress;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.RecipeOptions;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StorageFiles;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments of a command that classifies an archive and keeps no store. */
public final class ArchiveOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "A file, folder, glob or s3a:// prefix.")
  private List<String> inputs;

  @Mixin private SelectionOptions selection;
  @Mixin private ConditionOptions conditions;
  @Mixin private ReadingOptions reading;
  @Mixin private SparkOptions spark;

  public DataFiles files() {
    return new StorageFiles(storage());
  }

  public Storage storage() {
    return spark.storage();
  }

  public Selection selection() {
    return selection.selection();
  }

  public SparkSession session() {
    return spark.start();
  }

  /** Checks these options, then starts Spark and lists the volumes. */
  public ArchivePass open(List<Scheme> schemes, Progress progress) throws IOException {
    Selection selected = selection();
    Map<String, @Nullable String> values = conditions.values();
    values.putAll(reading.values());
    Recipe recipe = Errors.parsing(command, () -> Recipe.load(new RecipeOptions(values), files()));
    Errors.parsing(command, recipe.zdrOffsets()::requireKnown);
    for (String input : inputs) {
      ArchiveWalk.of(selected, recipe.reading()).start(input, storage());
    }
    return new ArchivePass(
        JavaSparkContext.fromSparkContext(session().sparkContext()),
        inputs,
        selected,
        recipe,
        schemes,
        progress);
  }
}
