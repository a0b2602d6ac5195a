package dev.hailmark.verify.scores;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Hits, misses and false alarms, day by day. A ratio of nothing is NaN. */
final class Contingency {
  enum ReportOutcome {
    HIT,
    MISS,
    FALSE_ALARM
  }

  private final SortedMap<Long, Map<ReportOutcome, Long>> days = new TreeMap<>();

  void add(Outcomes.Occasion occasion, ReportOutcome outcome, long count) {
    days.computeIfAbsent(occasion.epochDay(), day -> new EnumMap<>(ReportOutcome.class))
        .merge(outcome, count, Long::sum);
  }

  long count(ReportOutcome outcome) {
    return days.values().stream().mapToLong(day -> day.getOrDefault(outcome, 0L)).sum();
  }

  boolean hasReports() {
    return count(ReportOutcome.HIT) + count(ReportOutcome.MISS) > 0;
  }

  Estimate pod() {
    return share(ReportOutcome.HIT, ReportOutcome.MISS);
  }

  Estimate far() {
    return share(ReportOutcome.FALSE_ALARM, ReportOutcome.HIT);
  }

  Estimate csi() {
    return share(ReportOutcome.HIT, ReportOutcome.MISS, ReportOutcome.FALSE_ALARM);
  }

  private Estimate share(ReportOutcome part, ReportOutcome... rest) {
    List<Estimate.DaySums> sums = new ArrayList<>();
    for (Map<ReportOutcome, Long> day : days.values()) {
      double own = day.getOrDefault(part, 0L);
      sums.add(
          new Estimate.DaySums(
              own, own + Stream.of(rest).mapToDouble(other -> day.getOrDefault(other, 0L)).sum()));
    }
    return Estimate.ofShare(sums);
  }
}
