package dev.hailmark.climate.output;

import dev.hailmark.climate.stats.DayKind;
import dev.hailmark.climate.stats.Period;
import dev.hailmark.climate.stats.PeriodSummary;
import dev.hailmark.climate.stats.Rates;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A figure of a {@link PeriodSummary}, with its name and units in every output. Counts of days have
 * the unit 1, and hours the unit h: xarray would turn "days" and "hours" into time spans.
 */
record Measure(
    String name, String units, String description, OutputColumn.ValueType type, Figure figure)
    implements Serializable {

  /** NaN if it is unknown or masked. */
  interface Figure extends Serializable {
    Number of(PeriodSummary summary);
  }

  private interface RateFigure extends ToDoubleFunction<Rates>, Serializable {}

  private static final String CORRECTED = " per year, corrected for unobserved time";

  static final Measure OBSERVED_HOURS =
      amount(
          "observed_hours",
          "h",
          "time for which a radar observed the cell",
          each -> each.seen().observedHours());
  static final Measure HAIL_DAYS = days("hail_days", "days on which hail fell", DayKind.HAIL);
  static final Measure SEVERE_HAIL_DAYS =
      days("severe_hail_days", "days on which severe hail fell", DayKind.SEVERE);
  static final Measure HAIL_HOURS =
      amount("hail_hours", "h", "time for which hail was seen", each -> each.seen().hailHours());
  static final Measure RAIN_MM =
      amount(
          "rain_mm",
          "mm",
          "depth of precipitation as water in the observed time, mean over the cell",
          each -> each.seen().rainMm);
  static final Measure HAIL_DAYS_PER_YEAR = rate(DayKind.HAIL);
  static final Measure HAIL_DAYS_PER_YEAR_LOW = interval(DayKind.HAIL).get(0);
  static final Measure HAIL_DAYS_PER_YEAR_HIGH = interval(DayKind.HAIL).get(1);
  static final Measure RAIN_MM_PER_YEAR =
      rate("rain_mm_per_year", "mm year-1", "depth of precipitation" + CORRECTED, Rates::rainMm);

  /** The columns of a table by cell, in their order. */
  static List<Measure> of(Period.Grouping kind, List<Integer> returnPeriodsYears) {
    List<Measure> measures =
        new ArrayList<>(
            List.of(
                OBSERVED_HOURS,
                amount(
                    "beam_height_m",
                    "m",
                    "mean height of the lowest beam above sea level",
                    each -> each.seen().beamHeightM()),
                HAIL_DAYS,
                SEVERE_HAIL_DAYS,
                HAIL_HOURS,
                amount(
                    "max_mesh_mm",
                    "mm",
                    "largest maximum expected size of hail (MESH)",
                    each -> each.seen().maxMeshMm),
                RAIN_MM,
                amount(
                    "wet_hours",
                    "h",
                    "observed time with 0.1 mm/h or more, mean over the cell",
                    each -> each.seen().wetHours()),
                HAIL_DAYS_PER_YEAR,
                HAIL_DAYS_PER_YEAR_LOW,
                HAIL_DAYS_PER_YEAR_HIGH,
                rate(DayKind.SEVERE),
                RAIN_MM_PER_YEAR,
                rate("wet_hours_per_year", "h year-1", "wet hours" + CORRECTED, Rates::wetHours),
                amount(
                    "blocked_share",
                    "1",
                    "mean share of the lowest sweep's beam that terrain blocks",
                    each -> each.seen().blockedShare()),
                amount(
                    "beam_above_ground_m",
                    "m",
                    "mean height above the ground of the beam that was used",
                    each -> each.seen().beamAboveGroundM()),
                amount(
                    "max_size_mm",
                    "mm",
                    "largest size of a hail day, as MESH",
                    each -> each.seen().maxSizeMm)));
    for (DayKind size : DayKind.BY_SIZE) {
      measures.add(days(nameOf(size), wordsFor(size), size));
      measures.add(rate(size));
    }
    if (kind == Period.Grouping.OVERALL) {
      returnPeriodsYears.forEach(
          years -> measures.addAll(returnSize(years, returnPeriodsYears.indexOf(years))));
    }
    if (kind == Period.Grouping.OVERALL || kind == Period.Grouping.BY_SEASON) {
      measures.add(
          count(
              "days_classes_and_mesh",
              "days on which the classes and MESH each find hail",
              each -> each.seen().agreedDays));
      measures.add(
          count(
              "days_classes_only",
              "days on which the classes find hail and MESH does not",
              each -> each.seen().classesOnlyDays));
      measures.add(
          count(
              "days_mesh_only",
              "days on which MESH finds hail and the classes do not",
              each -> each.seen().meshOnlyDays));
    }
    // Last, so that the older columns keep their places.
    measures.addAll(interval(DayKind.SEVERE));
    DayKind.BY_SIZE.forEach(size -> measures.addAll(interval(size)));
    return measures;
  }

  boolean isOfHail() {
    return description.contains("hail") || description.contains("MESH");
  }

  Number of(PeriodSummary summary) {
    return figure.of(summary);
  }

  private static Measure rate(DayKind kind) {
    return rate(
        nameOf(kind) + "_per_year",
        "year-1",
        wordsFor(kind) + CORRECTED,
        rates -> rates.daysOf(kind).estimate());
  }

  /** The lower end, and then the upper. */
  private static List<Measure> interval(DayKind kind) {
    String name = nameOf(kind) + "_per_year";
    String of = " end of the 95% interval of " + wordsFor(kind) + " per year";
    return List.of(
        rate(name + "_low", "year-1", "lower" + of, rates -> rates.daysOf(kind).low()),
        rate(name + "_high", "year-1", "upper" + of, rates -> rates.daysOf(kind).high()));
  }

  private static String nameOf(DayKind kind) {
    return switch (kind) {
      case HAIL -> "hail_days";
      case SEVERE -> "severe_hail_days";
      default -> "hail_days_" + kind.sizeMm() + "mm";
    };
  }

  private static String wordsFor(DayKind kind) {
    return switch (kind) {
      case HAIL -> "hail days";
      case SEVERE -> "severe hail days";
      default -> "hail days with a MESH of " + kind.sizeMm() + " mm or more";
    };
  }

  private static List<Measure> returnSize(int years, int index) {
    String name = "size_" + years + "_year_mm";
    String size = "MESH that returns once in " + years + " years";
    return List.of(
        amount(name, "mm", size, each -> each.returnSizes().get(index).sizeMm()),
        amount(
            name + "_low",
            "mm",
            "lower end of the 95% interval of the " + size,
            each -> each.returnSizes().get(index).lowMm()),
        amount(
            name + "_high",
            "mm",
            "upper end of the 95% interval of the " + size,
            each -> each.returnSizes().get(index).highMm()));
  }

  private static Measure amount(String name, String units, String description, Figure figure) {
    return new Measure(name, units, description, OutputColumn.ValueType.DOUBLE, figure);
  }

  private static Measure days(String name, String description, DayKind kind) {
    return count(name, description, each -> each.seen().days.of(kind));
  }

  private static Measure count(String name, String description, Figure figure) {
    return new Measure(name, "1", description, OutputColumn.ValueType.INT, figure);
  }

  private static Measure rate(String name, String units, String description, RateFigure rate) {
    return amount(
        name,
        units,
        description,
        each -> each.rates() == null ? Double.NaN : rate.applyAsDouble(each.rates()));
  }
}
