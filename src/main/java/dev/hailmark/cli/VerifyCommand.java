package dev.hailmark.cli;

import dev.hailmark.archive.Selection;
import dev.hailmark.cli.options.DefinitionOptions;
import dev.hailmark.cli.options.EventOptions;
import dev.hailmark.cli.options.ExitStatus;
import dev.hailmark.cli.options.MatchOptions;
import dev.hailmark.cli.options.OptionAmounts;
import dev.hailmark.cli.options.SelectionOptions;
import dev.hailmark.cli.options.SparkOptions;
import dev.hailmark.cli.output.ResultFormat;
import dev.hailmark.cli.output.ResultValues;
import dev.hailmark.cli.output.TextTable;
import dev.hailmark.events.link.EventRule;
import dev.hailmark.storage.StorageFiles;
import dev.hailmark.text.CsvText;
import dev.hailmark.text.Rows;
import dev.hailmark.verify.Criteria;
import dev.hailmark.verify.Verification;
import dev.hailmark.verify.VerifyJob;
import dev.hailmark.verify.reports.Reports;
import dev.hailmark.verify.scores.SkillTables;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    sortOptions = false,
    description =
        "Skill of a store's hail against ground reports: POD, FAR, CSI, sizes and the matches.")
final class VerifyCommand implements Callable<Integer> {
  private static final Pattern YEARS = Pattern.compile("(\\d{4})(?: ?- ?(\\d{4}))?");
  private static final List<String> TABLES =
      List.of(
          SkillTables.SKILL,
          SkillTables.DEFINITIONS,
          SkillTables.SIZES,
          SkillTables.SIZE_SKILL,
          SkillTables.THRESHOLDS);

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "STORE", description = "What classify wrote.")
  String store;

  @Option(
      names = "--reports",
      required = true,
      paramLabel = "CSV",
      order = 1,
      description =
          "SPC's hail database or daily file, NCEI's Storm Events, the Iowa Environmental Mesonet's storm reports, the Australian Bureau of Meteorology's hail archive, a table of time, lat, lon and size_mm, or a folder of these. Repeatable.")
  List<String> reportLocations;

  @Mixin MatchOptions matchOptions;
  @Mixin DefinitionOptions definitionOptions;
  @Mixin EventOptions eventOptions;

  @Option(
      names = "--tune-years",
      paramLabel = "2015-2019",
      split = ",",
      hideParamSyntax = true,
      order = 6,
      description =
          "Choose the best least area and MESH on these years, and test them on the others.")
  List<String> tuneYears = new ArrayList<>();

  @Option(
      names = "--table",
      paramLabel = "NAME",
      order = 8,
      description =
          "Print only this table of scores with intervals: skill, definitions, sizes, size_skill or thresholds.")
  @Nullable String table;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      defaultValue = "table",
      order = 7,
      description = "table, csv or json. CSV is the matches, and its scores go to standard error.")
  ResultFormat format;

  @Option(
      names = "--scores-only",
      order = 8,
      description = "Leave the matches out; CSV is then the scores.")
  boolean scoresOnly;

  @Mixin SelectionOptions selectionOptions;
  @Mixin SparkOptions sparkOptions;

  @Override
  public Integer call() throws IOException {
    Selection selection = selectionOptions.selection();
    OptionAmounts amounts = new OptionAmounts(spec);
    Criteria criteria =
        matchOptions.criteria(
            definitionOptions.definitionToVerify(),
            eventOptions.rule(EventRule.OF_FALSE_ALARMS),
            tuningYears(amounts));
    String only = table == null ? null : table.toLowerCase(Locale.ROOT).replace('-', '_');
    if (only != null && !TABLES.contains(only)) {
      throw amounts.wrong("--table", only, "is not one of " + String.join(", ", TABLES));
    }
    sparkOptions.requireFolder(store);
    Reports reports = Reports.read(reportLocations, new StorageFiles(sparkOptions.storage()));
    Verification result =
        new VerifyJob(sparkOptions.start(), selection, reports, criteria).run(store);
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    if (only != null) {
      format.print(Objects.requireNonNull(result.tables().get(only)), out);
    } else {
      switch (format) {
        case TABLE -> printTable(result, out);
        case CSV -> printCsv(result, out, err);
        case JSON -> printJson(result, out);
      }
    }
    out.flush();
    result.notes().forEach(note -> err.println("Note: " + note));
    err.flush();
    return ExitStatus.DONE;
  }

  private void printTable(Verification result, PrintWriter out) {
    TextTable.print(scoreNames(result), List.of(scoreRow(result)), out);
    if (!scoresOnly && result.scores().reports() + result.scores().falseAlarms() > 0) {
      result.tables().forEach((name, rows) -> printSummary(name, rows, out));
      out.println();
      format.print(result.matches(), out);
    }
  }

  /** CSV holds one table. */
  private void printCsv(Verification result, PrintWriter out, PrintWriter err) {
    if (scoresOnly) {
      out.print(CsvText.line(scoreNames(result)));
      out.print(CsvText.line(result.scores().byName().values()));
    } else {
      format.print(result.matches(), out);
      TextTable.print(scoreNames(result), List.of(scoreRow(result)), err);
    }
  }

  private void printJson(Verification result, PrintWriter out) {
    out.print("{\"scores\": " + ResultValues.json(scoreNames(result), scoreRow(result)));
    result
        .tables()
        .forEach(
            (name, rows) -> {
              out.print(",\n\"" + name + "\": ");
              format.print(rows, out);
            });
    if (!scoresOnly) {
      out.print(",\n\"matches\": ");
      format.print(result.matches(), out);
    }
    out.print("}\n");
  }

  private static List<String> scoreNames(Verification result) {
    return List.copyOf(result.scores().byName().keySet());
  }

  private static Row scoreRow(Verification result) {
    return RowFactory.create(result.scores().byName().values().toArray());
  }

  /** The skill by range, month and year, and of the sizes the figures for all reports together. */
  private void printSummary(String name, Rows rows, PrintWriter out) {
    if (!name.equals(SkillTables.THRESHOLDS)) {
      out.println();
      out.println(name + ", with 95% intervals:");
      TextTable.printValues(
          rows.columns(),
          rows.values().stream()
              .filter(
                  row ->
                      name.equals(SkillTables.SKILL)
                          || name.equals(SkillTables.DEFINITIONS)
                          || SkillTables.ALL.equals(row.get(0)))
              .toList(),
          out);
    }
  }

  private Set<Integer> tuningYears(OptionAmounts amounts) {
    Set<Integer> years = new TreeSet<>();
    for (String span : tuneYears) {
      Matcher ends = YEARS.matcher(span.strip());
      int first = ends.matches() ? Integer.parseInt(ends.group(1)) : 0;
      int last = first == 0 || ends.group(2) == null ? first : Integer.parseInt(ends.group(2));
      if (first == 0 || last < first) {
        throw amounts.wrong(
            "--tune-years", span, "is not a year or a span of years, such as 2015-2019");
      }
      IntStream.rangeClosed(first, last).forEach(years::add);
    }
    return years;
  }
}
