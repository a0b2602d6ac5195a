package dev.hailmark.verify.scores;

import static dev.hailmark.climate.output.OutputColumn.ValueType.DOUBLE;
import static dev.hailmark.climate.output.OutputColumn.ValueType.INT;
import static dev.hailmark.climate.output.OutputColumn.ValueType.LONG;
import static dev.hailmark.climate.output.OutputColumn.ValueType.TEXT;
import static dev.hailmark.text.Amounts.round;

import dev.hailmark.climate.output.OutputTable;
import dev.hailmark.text.Rows;
import dev.hailmark.verify.scores.Contingency.ReportOutcome;
import dev.hailmark.verify.scores.Outcomes.Occasion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The scores with their intervals, as tables by name. */
public final class SkillTables {
  public static final String SKILL = "skill";
  public static final String DEFINITIONS = "definitions";
  public static final String SIZES = "sizes";
  public static final String SIZE_SKILL = "size_skill";
  public static final String THRESHOLDS = "thresholds";

  /** The value of the first column in the rows for all reports together. */
  public static final String ALL = "all";

  private static final List<Integer> SIZES_MM = List.of(25, 50);

  private record Subset(String by, @Nullable String group, Outcomes outcomes) {}

  private record SubsetSkill(Subset subset, int sizeMm, Contingency table) {}

  private record ThresholdSkill(String years, HailThreshold threshold, Contingency table) {}

  private final List<Subset> subsets = new ArrayList<>();
  private final List<ThresholdSkill> definitions = new ArrayList<>();
  private final List<ThresholdSkill> thresholds = new ArrayList<>();

  /** Without any report in the whole run, nothing shows that an alarm was false. */
  private final boolean judged;

  /** With tuning years, each threshold is scored on those and on the others apart. */
  public SkillTables(Outcomes outcomes, Set<Integer> tuningYears) {
    judged = !outcomes.reports().isEmpty();
    subsets.add(new Subset(ALL, null, outcomes));
    split(outcomes, "range", Occasion::rangeKm, Occasion::rangeLabel);
    split(outcomes, "month", occasion -> occasion.day().getMonthValue(), Integer::toString);
    split(outcomes, "year", occasion -> occasion.day().getYear(), Integer::toString);
    for (int index = HailThreshold.FIRST_COMPARED; index < HailThreshold.FIRST_TRIED; index++) {
      definitions.add(
          new ThresholdSkill(ALL, outcomes.thresholds().get(index), outcomes.at(index)));
    }
    if (tuningYears.isEmpty()) {
      tryThresholds(ALL, outcomes);
    } else {
      tryThresholds(
          "tuning", outcomes.where(occasion -> tuningYears.contains(occasion.day().getYear())));
      tryThresholds(
          "testing", outcomes.where(occasion -> !tuningYears.contains(occasion.day().getYear())));
    }
  }

  public Map<String, Rows> byName() {
    OutputTable<SubsetSkill> bySubset =
        OutputTable.<SubsetSkill>named(SKILL)
            .with("by", TEXT, row -> row.subset().by())
            .with("group", TEXT, row -> row.subset().group());
    OutputTable<ThresholdSkill> byThreshold =
        OutputTable.<ThresholdSkill>named(THRESHOLDS)
            .with("years", TEXT, ThresholdSkill::years)
            .with("min_hail_area_km2", DOUBLE, row -> row.threshold().areaKm2())
            .with("min_mesh_mm", DOUBLE, row -> row.threshold().meshMm());
    OutputTable<ThresholdSkill> byDefinition =
        OutputTable.<ThresholdSkill>named(DEFINITIONS)
            .with("hail_by", TEXT, row -> row.threshold().definition().by().optionValue())
            .with("mesh_fit", TEXT, row -> row.threshold().definition().fit().optionValue())
            .with("min_mesh_mm", DOUBLE, row -> row.threshold().meshMm());
    Map<String, Rows> tables = new LinkedHashMap<>();
    tables.put(
        SKILL,
        withScores(bySubset, SubsetSkill::table)
            .rows(
                subsets.stream()
                    .map(each -> new SubsetSkill(each, 0, each.outcomes().at(0)))
                    .toList()));
    tables.put(DEFINITIONS, withScores(byDefinition, ThresholdSkill::table).rows(definitions));
    tables.put(SIZES, sizes().rows(subsets));
    tables.put(
        SIZE_SKILL,
        withScores(bySubset.with("size_mm", INT, SubsetSkill::sizeMm), SubsetSkill::table)
            .rows(
                subsets.stream()
                    .flatMap(
                        each ->
                            SIZES_MM.stream()
                                .map(mm -> new SubsetSkill(each, mm, each.outcomes().atSize(mm))))
                    .toList()));
    tables.put(THRESHOLDS, withScores(byThreshold, ThresholdSkill::table).rows(thresholds));
    return tables;
  }

  /** Which thresholds did best on the tuning years, and how they did on the others. */
  public String tuningNote() {
    Optional<ThresholdSkill> best =
        thresholds.stream()
            .filter(row -> row.years().equals("tuning") && row.table().hasReports())
            .max(Comparator.comparingDouble(row -> row.table().csi().value()));
    if (best.isEmpty()) {
      return "No report counts in the tuning years, so no threshold is chosen.";
    }
    HailThreshold chosen = best.get().threshold();
    Contingency others =
        thresholds.get(thresholds.indexOf(best.get()) + thresholds.size() / 2).table();
    Estimate tested = others.csi();
    return String.format(
            Locale.ROOT,
            "The tuning years have their best CSI, %.2f, with %s. ",
            best.get().table().csi().value(),
            chosen.options())
        + (!others.hasReports()
            ? "No report counts in the other years, so that is untested."
            : String.format(
                Locale.ROOT,
                "On the other years that gives %.2f (%.2f to %.2f).",
                tested.value(),
                tested.low(),
                tested.high()));
  }

  private void split(
      Outcomes outcomes, String by, ToIntFunction<Occasion> group, IntFunction<String> label) {
    outcomes
        .occasions()
        .mapToInt(group)
        .distinct()
        .sorted()
        .forEachOrdered(
            value ->
                subsets.add(
                    new Subset(
                        by,
                        label.apply(value),
                        outcomes.where(occasion -> group.applyAsInt(occasion) == value))));
  }

  private void tryThresholds(String years, Outcomes outcomes) {
    for (int index = HailThreshold.FIRST_TRIED; index < outcomes.thresholds().size(); index++) {
      thresholds.add(
          new ThresholdSkill(years, outcomes.thresholds().get(index), outcomes.at(index)));
    }
  }

  private static OutputTable<Subset> sizes() {
    OutputTable<Subset> table =
        OutputTable.<Subset>named(SIZES)
            .with("by", TEXT, Subset::by)
            .with("group", TEXT, Subset::group)
            .with("pairs", INT, row -> row.outcomes().sizeErrorsMm().size());
    table = withEstimate(table, "bias_mm", 10, row -> meanError(row, error -> error));
    table = withEstimate(table, "mae_mm", 10, row -> meanError(row, Math::abs).map(mean -> mean));
    return withEstimate(
        table, "rmse_mm", 10, row -> meanError(row, error -> error * error).map(Math::sqrt));
  }

  private static Estimate meanError(Subset subset, DoubleUnaryOperator loss) {
    return Estimate.ofMean(
        subset.outcomes().sizeErrorsMm().asMap().values().stream()
            .map(
                day ->
                    new Estimate.DaySums(
                        day.stream().mapToDouble(loss::applyAsDouble).sum(), day.size()))
            .toList());
  }

  private <T> OutputTable<T> withScores(OutputTable<T> keys, Function<T, Contingency> counts) {
    OutputTable<T> table =
        keys.with("hits", LONG, row -> counts.apply(row).count(ReportOutcome.HIT))
            .with("misses", LONG, row -> counts.apply(row).count(ReportOutcome.MISS))
            .with("false_alarms", LONG, row -> counts.apply(row).count(ReportOutcome.FALSE_ALARM));
    Function<T, Contingency> scored = judged ? counts : row -> new Contingency();
    table = withEstimate(table, "pod", 10_000, scored.andThen(Contingency::pod));
    table = withEstimate(table, "far", 10_000, scored.andThen(Contingency::far));
    return withEstimate(table, "csi", 10_000, scored.andThen(Contingency::csi));
  }

  private static <T> OutputTable<T> withEstimate(
      OutputTable<T> table, String name, int stepsPerUnit, Function<T, Estimate> score) {
    return table
        .with(name, DOUBLE, row -> round(score.apply(row).value(), stepsPerUnit))
        .with(name + "_low", DOUBLE, row -> round(score.apply(row).low(), stepsPerUnit))
        .with(name + "_high", DOUBLE, row -> round(score.apply(row).high(), stepsPerUnit));
  }
}
