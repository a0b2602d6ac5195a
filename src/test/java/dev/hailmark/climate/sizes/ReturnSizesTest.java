package dev.hailmark.climate.sizes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.climate.sizes.ReturnSize.RecordLack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated decades of hail days whose sizes follow a known law. */
class ReturnSizesTest {
  private static final int CELLS = 1000;

  @ParameterizedTest
  @CsvSource({
    "weibull, 3, 10",
    "weibull, 1.5, 20",
    "weibull, 8, 30",
    "heavy weibull, 3, 10",
    "exponential, 3, 10",
    "exponential, 1.5, 20",
    "exponential, 5, 30",
    "gamma, 3, 10",
    "gamma, 5, 30",
    "lognormal, 3, 10",
    "lognormal, 1.5, 20",
    "lognormal, 5, 30"
  })
  void theSizesAreRightAndTheirIntervalsCoverTheTruth(String name, double daysPerYear, int years) {
    DoubleUnaryOperator quantile = law(name);
    Well19937c random = new Well19937c(7);
    PoissonDistribution days = new PoissonDistribution(random, daysPerYear * years, 1e-12, 10_000);
    List<List<ReturnSize>> cells = new ArrayList<>();
    for (int cell = 0; cell < CELLS; cell++) {
      cells.add(
          of(
              DoubleStream.generate(random::nextDouble)
                  .limit(days.sample())
                  .map(quantile)
                  .toArray(),
              years));
    }
    for (int period : ReturnSizes.USUAL_PERIODS_YEARS) {
      check(
          name + ", " + daysPerYear + " days a year, " + years + " years, period " + period,
          cells.stream()
              .map(each -> each.get(ReturnSizes.USUAL_PERIODS_YEARS.indexOf(period)))
              .toList(),
          quantile.applyAsDouble(1 + Math.log(1 - 1.0 / period) / daysPerYear),
          period <= 10 ? 0.9 : 0.85);
    }
  }

  private static void check(
      String label, List<ReturnSize> sizes, double truth, double leastCovered) {
    double[] ratios = sizes.stream().mapToDouble(size -> size.sizeMm() / truth).sorted().toArray();
    double[] errors = Arrays.stream(ratios).map(ratio -> Math.abs(ratio - 1)).sorted().toArray();
    double covered =
        sizes.stream().filter(size -> size.lowMm() <= truth && truth <= size.highMm()).count()
            / (double) CELLS;
    System.out.printf(
        Locale.ROOT,
        "%s: median %.3f of the truth, median error %.3f, covered %.3f%n",
        label,
        ratios[CELLS / 2],
        errors[CELLS / 2],
        covered);
    assertThat(ratios[CELLS / 2]).as(label).isBetween(0.9, 1.1);
    assertThat(covered).as(label).isBetween(leastCovered, 0.995);
  }

  @Test
  void aRecordThatCannotCarryAPeriodSaysWhy() {
    double[] varied = IntStream.range(0, 24).mapToDouble(day -> 10 + day).toArray();
    double[] halfUnknown = Arrays.stream(varied).map(mm -> mm < 23 ? Double.NaN : mm).toArray();

    assertThat(ReturnSizes.of(varied, null, List.of(10)))
        .extracting(ReturnSize::shortfall)
        .containsOnly(RecordLack.NO_RATE);
    assertThat(of(varied, 2))
        .extracting(ReturnSize::shortfall)
        .containsOnly(RecordLack.SHORT_RECORD);
    assertThat(of(varied, 6))
        .extracting(ReturnSize::shortfall)
        .containsExactly(null, null, null, RecordLack.SHORT_RECORD);
    assertThat(of(varied, 40))
        .extracting(ReturnSize::shortfall)
        .containsExactly(RecordLack.RARE_HAIL, null, null, null);
    assertThat(of(Arrays.copyOf(varied, 9), 10))
        .extracting(ReturnSize::shortfall)
        .containsOnly(RecordLack.FEW_HAIL_DAYS);
    assertThat(of(halfUnknown, 10))
        .extracting(ReturnSize::shortfall)
        .containsOnly(RecordLack.SIZES_UNKNOWN);
    assertThat(of(Arrays.stream(varied).map(mm -> 30).toArray(), 10))
        .extracting(ReturnSize::shortfall)
        .containsOnly(RecordLack.NO_FIT);
    assertThat(of(varied, 2)).allMatch(size -> Double.isNaN(size.sizeMm()));
  }

  @Test
  void aChosenPeriodNeedsARecordHalfAsLong() {
    double[] varied = IntStream.range(0, 39).mapToDouble(day -> 10 + day).toArray();

    List<ReturnSize> sizes =
        ReturnSizes.of(varied, new ReturnSizes.HailFrequency(3, 2.1, 4.1, 13), List.of(3, 25, 50));

    assertThat(sizes)
        .extracting(ReturnSize::shortfall)
        .containsExactly(null, null, RecordLack.SHORT_RECORD);
    assertThat(sizes.get(1).sizeMm()).isGreaterThan(sizes.get(0).sizeMm());
  }

  private static List<ReturnSize> of(double[] dailyMm, int years) {
    int days = dailyMm.length;
    double low = new GammaDistribution(null, days, 1).inverseCumulativeProbability(0.025);
    double high = new GammaDistribution(null, days + 1, 1).inverseCumulativeProbability(0.975);
    return ReturnSizes.of(
        dailyMm,
        new ReturnSizes.HailFrequency((double) days / years, low / years, high / years, years),
        ReturnSizes.USUAL_PERIODS_YEARS);
  }

  private static DoubleUnaryOperator law(String name) {
    return switch (name) {
      case "weibull" -> new WeibullDistribution(2, 25)::inverseCumulativeProbability;
      case "heavy weibull" -> new WeibullDistribution(1.3, 18)::inverseCumulativeProbability;
      case "exponential" -> share -> 10 - 10 * Math.log(1 - share);
      case "gamma" -> new GammaDistribution(null, 4, 5.5, 1e-3)::inverseCumulativeProbability;
      default -> {
        NormalDistribution normal = new NormalDistribution(Math.log(20), 0.45);
        yield share -> Math.exp(normal.inverseCumulativeProbability(share));
      }
    };
  }
}
