package dev.hailmark.climate;

import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What was seen at one place in one period, and the rates that follow.
 *
 * @param rates null if too little was observed
 */
record Summary(Period period, Tally seen, @Nullable Rates rates) implements Serializable {

  /** One for each period of a kind that holds any of the months, all of which were observed. */
  static List<Summary> of(Period.Kind kind, SortedMap<YearMonth, Tally> months, Rules rules) {
    Map<Period, SortedMap<YearMonth, Tally>> periods = new LinkedHashMap<>();
    months.forEach(
        (month, tally) ->
            periods
                .computeIfAbsent(kind.periodOf(month), key -> new TreeMap<>())
                .put(month, tally));
    List<Summary> summaries = new ArrayList<>();
    periods.forEach(
        (period, own) ->
            summaries.add(
                new Summary(period, Tally.sum(own.values()), Rates.of(period, own, rules))));
    return summaries;
  }
}
