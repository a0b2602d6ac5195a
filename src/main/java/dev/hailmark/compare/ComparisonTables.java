package dev.hailmark.compare;

import dev.hailmark.compare.ClassPairs.ClassPair;
import dev.hailmark.compare.GroupScores.GroupScore;
import dev.hailmark.text.Rows;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a comparison. docs/reference/commands.md defines their columns.
 *
 * @param variations those of the first variant that are the comparison's last variants
 */
public record ComparisonTables(
    SchemeComparison comparison, ComparedGates counted, List<Variation> variations) {

  public Rows pairs() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int variant : shown()) {
      for (ClassPair pair : counted.withFirst().get(variant).pairs()) {
        rows.add(row(pair.first(), name(variant), pair.second().name(), pair.gates()));
      }
    }
    return new Rows(List.of("first_class", "scheme", "class", "gates"), rows);
  }

  public Rows agreement() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int variant : shown()) {
      GroupScores scores = comparison.scores(counted, variant);
      GroupScore all = scores.all();
      GroupScore weather = scores.weather();
      rows.add(
          row(
              name(variant),
              counted.volumes(),
              all.firstGates(),
              percent(all.pod()),
              weather.firstGates(),
              percent(weather.pod())));
    }
    return new Rows(
        List.of(
            "scheme",
            "volumes",
            "gates",
            "agreement_percent",
            "weather_gates",
            "weather_agreement_percent"),
        rows);
  }

  public Rows scores() {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int variant : shown()) {
      for (GroupScore score : comparison.scores(counted, variant).groups()) {
        rows.add(
            row(
                name(variant),
                score.group(),
                score.firstGates(),
                score.gates(),
                score.hits(),
                rounded(score.pod(), 3),
                rounded(score.far(), 3),
                rounded(score.csi(), 3)));
      }
    }
    return new Rows(
        List.of("scheme", "class", "first_gates", "gates", "hits", "pod", "far", "csi"), rows);
  }

  /** The variation that changes most gates comes first. */
  public Rows sensitivity() {
    List<Integer> ranked =
        IntStream.range(schemes(), comparison.variants().size())
            .boxed()
            .sorted(Comparator.comparingLong(variant -> -changed(variant)))
            .toList();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int variant : ranked) {
      Variation variation = variations.get(variant - schemes());
      long weather = counted.withFirstVariant().get(variant).count(this::isWeather);
      rows.add(
          row(
              rows.size() + 1,
              variation.varied().name().toLowerCase(Locale.ROOT),
              variation.inputName(),
              variation.shownStep(),
              variation.unit(),
              changed(variant),
              percent((double) changed(variant) / weather),
              hail(variant),
              percent((double) hail(variant) / hail(0) - 1),
              comparison.isLabelled() ? percent(agreement(variant) - agreement(0)) : null));
    }
    return new Rows(
        List.of(
            "rank",
            "varied",
            "input",
            "step",
            "unit",
            "changed_gates",
            "changed_percent",
            "hail_gates",
            "hail_change_percent",
            "agreement_change_points"),
        rows);
  }

  private long changed(int variant) {
    return counted
        .withFirstVariant()
        .get(variant)
        .count(pair -> isWeather(pair) && !pair.first().equals(pair.second().name()));
  }

  /** Before the variation, or after it. */
  private boolean isWeather(ClassPair pair) {
    return pair.second().isWeather()
        || comparison.variants().get(0).scheme().classes().stream()
            .anyMatch(each -> each.name().equals(pair.first()) && each.isWeather());
  }

  private long hail(int variant) {
    return counted.withFirstVariant().get(variant).count(pair -> pair.second().isHail());
  }

  private double agreement(int variant) {
    return comparison.scores(counted, variant).all().pod();
  }

  private int schemes() {
    return comparison.variants().size() - variations.size();
  }

  /** False for one scheme without labels, whose scores say nothing. */
  public boolean holdsTwo() {
    return comparison.isLabelled() || schemes() > 1;
  }

  /** The first scheme is held against itself only if there is nothing else. */
  private List<Integer> shown() {
    return IntStream.range(comparison.isLabelled() || !holdsTwo() ? 0 : 1, schemes())
        .boxed()
        .toList();
  }

  private String name(int variant) {
    return comparison.variants().get(variant).name();
  }

  private static List<@Nullable Object> row(@Nullable Object... values) {
    return Arrays.asList(values);
  }

  private static @Nullable BigDecimal percent(double share) {
    return rounded(100 * share, 2);
  }

  private static @Nullable BigDecimal rounded(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP)
        : null;
  }
}
