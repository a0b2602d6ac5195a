package dev.hailmark.verify.scores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.events.HailDefinition;
import dev.hailmark.text.Rows;
import dev.hailmark.verify.scores.Outcomes.AlarmGroup;
import dev.hailmark.verify.scores.Outcomes.JudgedReport;
import dev.hailmark.verify.scores.Outcomes.Occasion;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SkillTablesTest {
  private static final List<HailThreshold> THRESHOLDS =
      new HailThreshold(1, HailDefinition.DEFAULT).andOthers();

  private final List<JudgedReport> reports = new ArrayList<>();
  private final Map<AlarmGroup, Long> falseAlarms = new HashMap<>();

  @Test
  void scoresAreGivenByRangeMonthAndYear() {
    hit("2020-05-01", 0, 30, 35);
    hit("2020-06-01", 100, 30, 35);
    miss("2021-06-01", 100, 30);
    falseAlarm("2021-06-02", 100, 35);
    assertThat(columns(SkillTables.SKILL, "by", "group", "pod", "far", "csi"))
        .containsExactly(
            "all null 0.6667 0.3333 0.5",
            "range 0-50 km 1 0 1",
            "range 100-150 km 0.5 0.5 0.3333",
            "month 5 1 0 1",
            "month 6 0.5 0.5 0.3333",
            "year 2020 1 0 1",
            "year 2021 0 1 0");
  }

  @Test
  void sizesAreScoredAgainstTheMeshOfTheirMatch() {
    hit("2020-05-01", 0, 20, 30);
    hit("2020-05-02", 0, 30, 30);
    hit("2020-05-03", 0, 60, 20);
    hit("2020-05-04", 0, 50, 60);
    miss("2020-05-05", 0, 25);
    // Errors of 10, 0, -40 and 10 mm: t = 3.182 times a standard error of 11.9 mm.
    assertThat(columns(SkillTables.SIZES, "pairs", "bias_mm", "bias_mm_high", "mae_mm", "rmse_mm"))
        .startsWith("4 -5 32.9 15 21.2");
    assertThat(columns(SkillTables.SIZE_SKILL, "size_mm", "hits", "misses", "false_alarms"))
        .startsWith("25 2 2 1", "50 1 1 0");
  }

  @Test
  void falseAlarmsAloneGiveAFarOfOneAndACsiOfZero() {
    hit("2020-05-01", 0, 30, 55);
    falseAlarm("2021-06-02", 100, 35);
    assertThat(columns(SkillTables.SIZE_SKILL, "by", "size_mm", "pod", "far", "csi"))
        .startsWith("all 25 1 0 1", "all 50 null 1 0");
    assertThat(columns(SkillTables.SKILL, "group", "pod", "far", "csi"))
        .contains("100-150 km null 1 0", "6 null 1 0", "2021 null 1 0");
    assertThat(tables(Set.of(2020)).tuningNote()).contains("so that is untested");
    assertThat(tables(Set.of(2021)).tuningNote()).contains("no threshold is chosen");
  }

  @Test
  void aRunWithoutAnyReportHasNoRatios() {
    falseAlarm("2021-06-02", 100, 35);
    assertThat(columns(SkillTables.SKILL, "false_alarms", "far", "csi"))
        .containsOnly("1 null null");
  }

  @Test
  void thresholdsAreChosenOnSomeYearsAndTestedOnTheOthers() {
    hit("2020-05-01", 0, 30, 27);
    falseAlarm("2020-05-02", 0, 22);
    hit("2021-05-01", 0, 30, 27);
    hit("2021-05-02", 0, 30, 22);
    assertThat(tables(Set.of(2020)).tuningNote())
        .contains("best CSI, 1.00,", "--min-mesh 25mm", "other years that gives 0.50");
    assertThat(tables(Set.of(2019)).tuningNote()).contains("No report counts in the tuning years");
  }

  /** On each simulated day the radar has a skill of its own, which all its reports share. */
  @ParameterizedTest
  @CsvSource({"10, 20", "40, 20", "40, 1"})
  void theIntervalCoversTheTruthThoughADaysReportsGoTogether(int days, int mostReports) {
    Random random = new Random(1);
    int trials = 2000;
    int covered = 0;
    for (int trial = 0; trial < trials; trial++) {
      List<Estimate.DaySums> sums = new ArrayList<>();
      for (int day = 0; day < days; day++) {
        double skill = random.nextDouble(0.4, 1);
        int count = 1 + random.nextInt(mostReports);
        sums.add(
            new Estimate.DaySums(
                (double) random.doubles(count).filter(draw -> draw < skill).count(), count));
      }
      Estimate pod = Estimate.ofShare(sums);
      covered += pod.low() <= 0.7 && 0.7 <= pod.high() ? 1 : 0;
    }
    System.out.println(
        days + " days of up to " + mostReports + " reports: covered " + covered + " of " + trials);
    assertThat((double) covered / trials).isBetween(0.92, 0.985);
  }

  private void hit(String day, int rangeKm, double sizeMm, double meshMm) {
    long hits = 0;
    for (int index = 0; index < THRESHOLDS.size(); index++) {
      hits |= meets(index, meshMm) ? 1L << index : 0;
    }
    reports.add(new JudgedReport(occasion(day, rangeKm), hits, sizeMm, meshMm));
  }

  private void miss(String day, int rangeKm, double sizeMm) {
    reports.add(new JudgedReport(occasion(day, rangeKm), 0, sizeMm, null));
  }

  private void falseAlarm(String day, int rangeKm, double meshMm) {
    for (int index = 0; index < THRESHOLDS.size(); index++) {
      if (meets(index, meshMm)) {
        falseAlarms.put(new AlarmGroup(index, occasion(day, rangeKm)), 1L);
      }
    }
  }

  private static boolean meets(int threshold, double meshMm) {
    return THRESHOLDS.get(threshold).isMetBy(3) && meshMm >= THRESHOLDS.get(threshold).meshMm();
  }

  private static Occasion occasion(String day, int rangeKm) {
    return new Occasion(LocalDate.parse(day).toEpochDay(), rangeKm);
  }

  private SkillTables tables(Set<Integer> tuningYears) {
    return new SkillTables(new Outcomes(THRESHOLDS, reports, falseAlarms), tuningYears);
  }

  private List<String> columns(String table, String... names) {
    Rows rows = tables(Set.of()).byName().get(table);
    return rows.values().stream()
        .map(
            row ->
                Stream.of(names)
                    .map(name -> String.valueOf(row.get(rows.columns().indexOf(name))))
                    .collect(Collectors.joining(" ")))
        .toList();
  }
}
