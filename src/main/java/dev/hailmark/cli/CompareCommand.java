package dev.hailmark.cli;

import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.Schemes;
import dev.hailmark.cli.options.ArchiveOptions;
import dev.hailmark.cli.options.Errors;
import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.LabelOptions;
import dev.hailmark.cli.output.ProgressBar;
import dev.hailmark.cli.output.ResultFormat;
import dev.hailmark.compare.ComparisonTables;
import dev.hailmark.compare.GateLimits;
import dev.hailmark.compare.SchemeComparison;
import dev.hailmark.compare.Variant;
import dev.hailmark.compare.Variation;
import dev.hailmark.compare.job.ArchivePass;
import dev.hailmark.compare.job.CompareJob;
import dev.hailmark.compare.job.SharedLabels;
import dev.hailmark.job.Progress;
import dev.hailmark.labels.LabelMap;
import dev.hailmark.pipeline.InputBias;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Locations;
import dev.hailmark.text.Rows;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    abbreviateSynopsis = true,
    sortOptions = false,
    description = {
      "Classifies each volume under several schemes, and counts how their classes meet.",
      "With --labels, scores each scheme against another program's classes or observations."
    },
    footerHeading = "%nExample:%n",
    footer = "  hailmark compare radar --scheme cao2005-product --scheme cao2005-sum")
final class CompareCommand implements Callable<Integer> {
  private enum ComparedTable {
    PAIRS(ComparisonTables::pairs),
    SCORES(ComparisonTables::scores),
    AGREEMENT(ComparisonTables::agreement),
    SENSITIVITY(ComparisonTables::sensitivity);

    @SuppressWarnings("ImmutableEnumChecker") // A method reference holds nothing.
    private final Function<ComparisonTables, Rows> of;

    ComparedTable(Function<ComparisonTables, Rows> of) {
      this.of = of;
    }
  }

  @Spec private CommandSpec command;

  @Option(
      names = "--scheme",
      paramLabel = "NAME|FILE",
      order = 1,
      description =
          "A built-in scheme or a scheme file (default: cao2005-screened). Repeatable; without --labels the others are held against the first.")
  private List<String> schemeNames = new ArrayList<>();

  @Mixin private LabelOptions labels;

  @Option(
      names = "--vary",
      order = 6,
      description =
          "Move each weight and each input's calibration of the first scheme up and down, and rank what matters.")
  private boolean varies;

  @Option(
      names = "--step",
      paramLabel = "KEY=STEP",
      split = ",",
      hideParamSyntax = true,
      order = 7,
      description =
          "The steps of --vary (default: weights=25%%,zh=1,zdr=0.2,kdp=0.2,rhohv=0.01,freezing_level_km=0.5). 0 leaves one out.")
  private Map<String, String> steps = new LinkedHashMap<>();

  @Option(
      names = "--table",
      paramLabel = "NAME",
      order = 8,
      description = "Print only this table: pairs, scores, agreement or sensitivity.")
  private @Nullable ComparedTable table;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 9,
      description =
          "table (default), csv or json. Those two hold the pairs, or the sensitivity with --vary; the scores then go to standard error.")
  private ResultFormat format = ResultFormat.TABLE;

  @Mixin private ArchiveOptions archive;

  @Override
  public Integer call() throws IOException {
    if (!varies && (table == ComparedTable.SENSITIVITY || !steps.isEmpty())) {
      throw new ParameterException(
          command.commandLine(), "--step and --table sensitivity need --vary");
    }
    GateLimits limits = labels.limits();
    Progress progress = new ProgressBar(command.commandLine().getErr());
    DataFiles files = archive.files();
    List<Variant> variants = schemes(files);
    List<Scheme> schemes = variants.stream().map(Variant::scheme).toList();
    List<Variation> variations =
        varies ? Errors.parsing(command, () -> Variation.all(schemes.get(0), steps)) : List.of();
    variations.forEach(variation -> variants.add(variation.of(variants.get(0))));
    LabelMap map = labels.map(schemes, files, progress);
    SchemeComparison comparison =
        new SchemeComparison(variants, map, !labels.locations().isEmpty(), limits);

    try (ArchivePass pass = archive.open(schemes, progress)) {
      SharedLabels read =
          comparison.isLabelled() ? SharedLabels.read(labels.locations(), map, files, pass) : null;
      print(new ComparisonTables(comparison, CompareJob.run(pass, comparison, read), variations));
      return pass.failed() > 0 ? ExitStatus.SOME_VOLUMES_FAILED : ExitStatus.DONE;
    }
  }

  /** Each goes by its own name, or by its file's where two share one. */
  private List<Variant> schemes(DataFiles files) {
    Map<String, Scheme> byArgument = new LinkedHashMap<>();
    for (String name : schemeNames.isEmpty() ? List.of(Schemes.DEFAULT) : schemeNames) {
      byArgument.put(Locations.withoutSecret(name), Schemes.load(name, files));
    }
    List<Variant> variants = new ArrayList<>();
    byArgument.forEach(
        (argument, scheme) -> {
          long namesakes =
              byArgument.values().stream()
                  .filter(each -> each.name().equals(scheme.name()))
                  .count();
          variants.add(
              new Variant(namesakes > 1 ? argument : scheme.name(), scheme, InputBias.NONE));
        });
    return variants;
  }

  private void print(ComparisonTables tables) {
    PrintWriter out = command.commandLine().getOut();
    ComparedTable main =
        table != null ? table : varies ? ComparedTable.SENSITIVITY : ComparedTable.PAIRS;
    format.print(main.of.apply(tables), out);
    if (table == null && tables.holdsTwo()) {
      PrintWriter summary = format == ResultFormat.TABLE ? out : command.commandLine().getErr();
      for (Rows rows : List.of(tables.scores(), tables.agreement())) {
        summary.println();
        ResultFormat.TABLE.print(rows, summary);
      }
    }
  }
}
