package dev.hailmark.cli;

import dev.hailmark.archive.Selection;
import dev.hailmark.cli.options.Errors;
import dev.hailmark.cli.options.MaxGapOption;
import dev.hailmark.cli.options.ReadingOptions;
import dev.hailmark.cli.options.ScienceOptions;
import dev.hailmark.cli.options.SelectionOptions;
import dev.hailmark.cli.options.SparkOptions;
import dev.hailmark.cli.output.ProgressBar;
import dev.hailmark.job.ClassifyJob;
import dev.hailmark.job.ClassifyRequest;
import dev.hailmark.job.Progress;
import dev.hailmark.pipeline.OptionNames;
import dev.hailmark.pipeline.Recipe;
import dev.hailmark.pipeline.RecipeOptions;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "classify",
    abbreviateSynopsis = true,
    description = {
      "Classifies radar volumes into a store of Parquet tables.",
      "Run it again after an interruption, or with more data: it does only what is missing."
    },
    footerHeading = "%nExample:%n",
    footer = {
      "  hailmark classify s3a://unidata-nexrad-level2 --sites KDMX \\",
      "      --from 2022-03-05T22:00 --to 2022-03-06T00:30 --output iowa"
    })
final class ClassifyCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "A file, folder, glob or s3a:// prefix.")
  private List<String> inputs;

  @Option(
      names = "--output",
      paramLabel = "STORE",
      required = true,
      order = 1,
      description = "The store: a folder or s3a:// prefix.")
  private String output;

  @Mixin private SelectionOptions selection;
  @Mixin private ScienceOptions science;
  @Mixin private ReadingOptions reading;
  @Mixin private MaxGapOption maxGap;

  @Option(
      names = "--sweeps",
      paramLabel = "WHICH",
      order = 29,
      description =
          "all (default), or storms: the upper sweeps only where the lowest shows rain or strong echo.")
  private @Nullable String sweeps;

  @Option(
      names = "--dry-run",
      order = 40,
      description = "Count the volumes and bytes, done and to do. Writes nothing.")
  private boolean dryRun;

  @Option(
      names = "--redo",
      order = 41,
      description = "Classify the selection again, and keep the rest of the store.")
  private boolean redo;

  @Option(
      names = "--overwrite",
      order = 42,
      description =
          "First delete the whole store, whatever is selected. Other files in its folder stay.")
  private boolean overwrite;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 43,
      description = "The summary as a table (default), or as json for a program.")
  private ClassifyPrinter.SummaryFormat format = ClassifyPrinter.SummaryFormat.TABLE;

  @Option(names = "--simulated", hidden = true)
  private boolean simulated;

  @Mixin private SparkOptions spark;

  @Override
  public Integer call() throws IOException {
    Instant start = Instant.now();
    Selection selected = selection.selection();
    Storage storage = spark.storage();
    Map<String, @Nullable String> values = science.values();
    values.putAll(reading.values());
    values.put(OptionNames.SWEEPS, sweeps);
    Recipe recipe =
        Errors.parsing(
            command, () -> Recipe.load(new RecipeOptions(values), new StorageFiles(storage)));
    Store store = new Store(storage, storage.locate(output));
    Progress progress = new ProgressBar(command.commandLine().getErr());
    ClassifyRequest request =
        new ClassifyRequest(inputs, store, selected, recipe, existing(), maxGap.given(), simulated)
            .checked(progress);
    ClassifyJob job =
        new ClassifyJob(
            JavaSparkContext.fromSparkContext(spark.start().sparkContext()), request, progress);
    ClassifyPrinter summary =
        new ClassifyPrinter(format, command.commandLine().getOut(), command.commandLine().getErr());
    return dryRun
        ? summary.ofDryRun(job.dryRun())
        : summary.ofRun(store, job.run(), Duration.between(start, Instant.now()));
  }

  private ClassifyRequest.Existing existing() {
    if (redo && overwrite) {
      throw new ParameterException(
          command.commandLine(),
          "--redo keeps the rest of the store and --overwrite deletes it; give one of them");
    }
    return overwrite
        ? ClassifyRequest.Existing.OVERWRITE
        : redo ? ClassifyRequest.Existing.REDO : ClassifyRequest.Existing.KEEP;
  }
}
