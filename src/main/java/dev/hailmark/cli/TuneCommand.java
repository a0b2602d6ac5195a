package dev.hailmark.cli;

import com.google.common.collect.Iterables;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.Schemes;
import dev.hailmark.cli.options.ArchiveOptions;
import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.LabelOptions;
import dev.hailmark.cli.options.MatchOptions;
import dev.hailmark.cli.output.ProgressBar;
import dev.hailmark.cli.output.ResultFormat;
import dev.hailmark.compare.GateLimits;
import dev.hailmark.compare.job.ArchivePass;
import dev.hailmark.compare.job.SharedLabels;
import dev.hailmark.events.HailDefinition;
import dev.hailmark.events.link.EventRule;
import dev.hailmark.job.Progress;
import dev.hailmark.labels.LabelMap;
import dev.hailmark.pipeline.MethodVersion;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.storage.Locations;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Store;
import dev.hailmark.text.InputException;
import dev.hailmark.text.Rows;
import dev.hailmark.tune.FitRequest;
import dev.hailmark.tune.FitResult;
import dev.hailmark.tune.HoldOut.HoldOutUnit;
import dev.hailmark.tune.job.LabelTuning;
import dev.hailmark.tune.job.ReportTuning;
import dev.hailmark.verify.Criteria;
import dev.hailmark.verify.VerifyJob;
import dev.hailmark.verify.reports.Reports;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "tune",
    abbreviateSynopsis = true,
    sortOptions = false,
    description = {
      "Fits a scheme's weights and corners to labels or to ground reports of hail, and writes a scheme file.",
      "It scores the fit on days or volumes that it did not see."
    },
    footerHeading = "%nExample:%n",
    footer = "  hailmark tune radar --labels nws.csv --label-map nws --output local.scheme")
final class TuneCommand implements Callable<Integer> {
  private static final String FIRST_WORDS = "Fitted by hailmark tune";
  private static final int LONGEST_NAME = 50;

  private static final List<String> OF_LABELS = List.of("--label-map", "--min-zh", "--max-height");
  private static final List<String> OF_REPORTS =
      List.of("--distance", "--window", "--min-size", "--max-range", "--min-hail-area");

  @Spec private CommandSpec command;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      required = true,
      order = 0,
      description = "The scheme file to write. The scheme takes its name.")
  private String output;

  @Option(
      names = "--scheme",
      paramLabel = "NAME|FILE",
      order = 1,
      description = "The start: a built-in scheme or a scheme file (default: cao2005-screened).")
  private String schemeName = Schemes.DEFAULT;

  @Mixin private LabelOptions labels;

  @Option(
      names = "--reports",
      paramLabel = "CSV",
      order = 6,
      description =
          "In place of labels: ground reports of hail, as for verify. Only the hail classes are fitted. Repeatable.")
  private List<String> reportLocations = new ArrayList<>();

  @Mixin private MatchOptions matching;

  @Option(
      names = "--fit",
      paramLabel = "WHAT",
      order = 7,
      description = "weights, corners or all (default).")
  private FitRequest.FreeNumbers free = FitRequest.FreeNumbers.ALL;

  @Option(
      names = "--hold-out",
      paramLabel = "UNIT",
      order = 7,
      description =
          "Keep a third of the days or volumes from the fit, or none. Default: days, or volumes for labels of one day.")
  private @Nullable HoldOutUnit holdOut;

  @Option(
      names = "--seed",
      paramLabel = "NUMBER",
      order = 8,
      description = "Of the sample, the hold-out and the search (default: 1).")
  private long seed = 1;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 9,
      description =
          "table (default), csv or json. Those two hold the skill; the rest then goes to standard error.")
  private ResultFormat format = ResultFormat.TABLE;

  @Mixin private ArchiveOptions archive;

  @Override
  public Integer call() throws IOException {
    checkArguments();
    Storage storage = archive.storage();
    DataFiles files = archive.files();
    Scheme start = Schemes.load(schemeName, files);
    String uri = storage.locate(output);
    requireRoom(uri, storage);
    FitRequest request = new FitRequest(start, name(start), free, holdOutUnits(), seed);
    Progress progress = new ProgressBar(command.commandLine().getErr());
    Function<ArchivePass, FitResult> fit =
        reportLocations.isEmpty()
            ? toLabels(request, files, progress)
            : toReports(request, files, progress);

    try (ArchivePass pass = archive.open(List.of(start), progress)) {
      FitResult result = fit.apply(pass);
      List<String> comment = origin(start, result);
      pass.simulationNote().ifPresent(comment::add);
      String text = result.draft().text(request.name(), comment);
      storage.put(uri, text.getBytes(StandardCharsets.UTF_8));
      print(result);
      progress.notice("Wrote " + Uris.display(uri));
      return pass.failed() > 0 ? ExitStatus.SOME_VOLUMES_FAILED : ExitStatus.DONE;
    }
  }

  private void checkArguments() {
    if (reportLocations.isEmpty() == labels.locations().isEmpty()) {
      throw wrong("tune fits to --labels or to --reports; give one of them");
    }
    for (String option : reportLocations.isEmpty() ? OF_REPORTS : OF_LABELS) {
      if (command.commandLine().getParseResult().hasMatchedOption(option)) {
        throw wrong(option + " needs " + (reportLocations.isEmpty() ? "--reports" : "--labels"));
      }
    }
    if (holdOut == HoldOutUnit.VOLUMES && !reportLocations.isEmpty()) {
      throw wrong("one report is matched by several volumes, so --reports can hold out only days");
    }
  }

  private ParameterException wrong(String cause) {
    return new ParameterException(command.commandLine(), cause);
  }

  /** An earlier fit is replaced. Any other file may be work that exists nowhere else. */
  private void requireRoom(String uri, Storage storage) throws IOException {
    Store.requireOutside(uri, storage);
    if (storage.isFolder(uri)) {
      throw new InputException(
          Uris.display(uri) + " is a folder; --output names the scheme file to write");
    }
    Optional<StoredFile> file = storage.file(uri);
    byte[] mark = ("# " + FIRST_WORDS).getBytes(StandardCharsets.UTF_8);
    if (file.isPresent()
        && file.get().bytes() > 0
        && !Arrays.equals(storage.open(file.get()).range(0, mark.length), mark)) {
      throw new InputException(
          Uris.display(uri)
              + " exists, and tune did not write it; remove it, or choose another --output");
    }
  }

  /** That of the file, as far as a scheme's name may be. */
  private String name(Scheme start) {
    String stem =
        Locations.fileName(output)
            .replaceFirst("\\.[^.]*$", "")
            .replaceAll("[^\\p{L}\\p{N}._-]+", "-")
            .replaceFirst("^[._-]+", "");
    String name =
        stem.isEmpty() ? "scheme" : stem.replaceFirst("(.{" + LONGEST_NAME + "}).*", "$1");
    boolean isTaken =
        name.equals(start.name()) || Schemes.BUILT_IN.contains(name.toLowerCase(Locale.ROOT));
    return isTaken ? name + "-tuned" : name;
  }

  private List<HoldOutUnit> holdOutUnits() {
    if (holdOut != null) {
      return List.of(holdOut);
    }
    return reportLocations.isEmpty()
        ? List.of(HoldOutUnit.DAYS, HoldOutUnit.VOLUMES)
        : List.of(HoldOutUnit.DAYS);
  }

  private Function<ArchivePass, FitResult> toLabels(
      FitRequest request, DataFiles files, Progress progress) throws IOException {
    GateLimits limits = labels.limits();
    LabelMap map = labels.map(List.of(request.start()), files, progress);
    return pass ->
        LabelTuning.run(
            pass,
            request,
            InputException.unchecked(() -> SharedLabels.read(labels.locations(), map, files, pass)),
            map,
            limits);
  }

  private Function<ArchivePass, FitResult> toReports(
      FitRequest request, DataFiles files, Progress progress) throws IOException {
    Criteria criteria =
        matching.criteria(HailDefinition.DEFAULT, EventRule.OF_FALSE_ALARMS, Set.of());
    Reports reports = Reports.read(reportLocations, files);
    reports.notes().forEach(note -> progress.notice("Note: " + note));
    return pass ->
        new ReportTuning(
                pass,
                request,
                reports,
                criteria,
                new VerifyJob(archive.session(), archive.selection(), reports, criteria))
            .run();
  }

  /** Enough to make the file again. Spark's settings stay out, since they may hold keys. */
  private List<String> origin(Scheme start, FitResult result) {
    List<String> words = new ArrayList<>(List.of("hailmark tune"));
    for (ArgSpec argument :
        new LinkedHashSet<>(command.commandLine().getParseResult().matchedArgs())) {
      String option = argument instanceof OptionSpec named ? named.longestName() + " " : "";
      if (!option.matches("--(conf|master|output|format) ")) {
        argument
            .originalStringValues()
            .forEach(value -> words.add(option + Locations.withoutSecret(value)));
      }
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s from %s (%s), with method version %s and seed %s:"
            .formatted(
                FIRST_WORDS, start.name(), start.fingerprint(), MethodVersion.CURRENT, seed));
    lines.add("  " + String.join(" ", words));
    lines.addAll(result.verdict());
    return lines;
  }

  private void print(FitResult result) {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter rest = format == ResultFormat.TABLE ? out : command.commandLine().getErr();
    List<Rows> skill = result.skill();
    for (Rows rows : Iterables.concat(List.of(result.changes()), Iterables.skip(skill, 1))) {
      if (!rows.values().isEmpty()) {
        ResultFormat.TABLE.print(rows, rest);
        rest.println();
      }
    }
    format.print(skill.get(0), out);
    rest.println();
    result.verdict().forEach(rest::println);
  }
}
