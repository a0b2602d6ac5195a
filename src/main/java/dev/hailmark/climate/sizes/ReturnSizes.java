package dev.hailmark.climate.sizes;

import dev.hailmark.climate.sizes.ReturnSize.RecordLack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Return sizes by the simplified metastatistical extreme value distribution (after Marani and
 * Ignaccolo 2015, and Marra et al. 2019). It learns from every hail day, not from one a year.
 *
 * <p>If hail days come as a Poisson count of n a year, and a share S(x) of them exceeds the size x,
 * then a year's largest size stays under x with the chance exp(-n S(x)).
 */
public final class ReturnSizes {
  public static final List<Integer> USUAL_PERIODS_YEARS = List.of(2, 5, 10, 20);
  public static final int FEWEST_YEARS = 3;
  public static final int FEWEST_SIZES = 10;

  /** Hail days a year, and their 95% interval. */
  public record HailFrequency(double perYear, double low, double high, double observedYears) {}

  private ReturnSizes() {}

  /**
   * One for each of the periods.
   *
   * @param dailyMm the largest size of each hail day; NaN where it is unknown
   * @param frequency null if it is unknown
   */
  public static List<ReturnSize> of(
      double[] dailyMm, @Nullable HailFrequency frequency, List<Integer> periodsYears) {
    double[] known = Arrays.stream(dailyMm).filter(mm -> !Double.isNaN(mm)).toArray();
    Optional<WeibullTail> tail =
        known.length < FEWEST_SIZES ? Optional.empty() : WeibullTail.fit(known);
    List<ReturnSize> sizes = new ArrayList<>();
    for (int years : periodsYears) {
      if (frequency == null) {
        sizes.add(ReturnSize.unknown(years, RecordLack.NO_RATE));
      } else if (Math.round(frequency.observedYears()) < Math.max(FEWEST_YEARS, years / 2.0)) {
        sizes.add(ReturnSize.unknown(years, RecordLack.SHORT_RECORD));
      } else if (known.length < FEWEST_SIZES) {
        sizes.add(ReturnSize.unknown(years, RecordLack.FEW_HAIL_DAYS));
      } else if (2 * known.length < dailyMm.length) {
        sizes.add(ReturnSize.unknown(years, RecordLack.SIZES_UNKNOWN));
      } else if (frequency.perYear() <= exceedancesPerYear(years)) {
        sizes.add(ReturnSize.unknown(years, RecordLack.RARE_HAIL));
      } else {
        sizes.add(
            tail.map(law -> estimate(years, law, frequency))
                .orElse(ReturnSize.unknown(years, RecordLack.NO_FIT)));
      }
    }
    return sizes;
  }

  private static double exceedancesPerYear(int years) {
    return -Math.log1p(-1.0 / years);
  }

  /** The errors of the law and of the frequency are independent, and add in quadrature. */
  private static ReturnSize estimate(int years, WeibullTail law, HailFrequency frequency) {
    double exceedances = exceedancesPerYear(years);
    double share = exceedances / frequency.perYear();
    double logSize = law.logSize(share);
    double errors = Student.quantile(law.sizesKept() - 2);
    double down = errors * law.logSizeError(share);
    // The spread of sizes is known to within a factor, so the tail can be far longer than it looks.
    double factor = errors * law.shapeError();
    double up = down * Math.expm1(factor) / factor;
    double ifRarer =
        frequency.low() <= exceedances
            ? Double.POSITIVE_INFINITY
            : logSize - law.logSize(exceedances / frequency.low());
    double ifCommoner = law.logSize(exceedances / frequency.high()) - logSize;
    return new ReturnSize(
        years,
        Math.exp(logSize),
        Math.exp(logSize - Math.hypot(down, ifRarer)),
        Math.exp(logSize + Math.hypot(up, ifCommoner)),
        null);
  }
}
