package dev.hailmark.climate;

import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import dev.hailmark.archive.Selection;
import dev.hailmark.climate.scans.HailRules;
import dev.hailmark.events.HailScan;
import dev.hailmark.events.TrackingRules;
import dev.hailmark.text.Amounts;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** Tells when hail was falling at an end of the selected time, so that its swath is not whole. */
final class CutStorms {
  private CutStorms() {}

  static List<String> notes(JavaRDD<HailScan> scans, Selection selection, HailRules rules) {
    if (selection.from().equals(Selection.ALL.from())
        && selection.to().equals(Selection.ALL.to())) {
      return List.of();
    }
    return scans.mapPartitions(each -> notes(each, selection, rules).iterator()).collect().stream()
        .sorted()
        .toList();
  }

  /** Takes scans radar by radar, in order of time. */
  static List<String> notes(Iterator<HailScan> scans, Selection selection, HailRules rules) {
    List<String> notes = new ArrayList<>();
    long gapSeconds =
        Math.min(rules.maxGap().toSeconds(), TrackingRules.LONGEST_STEP_MINUTES * 60L);
    PeekingIterator<HailScan> input = Iterators.peekingIterator(scans);
    while (input.hasNext()) {
      HailScan first = input.next();
      HailScan last = first;
      while (input.hasNext() && input.peek().site().id().equals(first.site().id())) {
        last = input.next();
      }
      if (first.start() - selection.from().getEpochSecond() < gapSeconds && hasCore(first, rules)) {
        notes.add(note(first, "first", "an earlier --from"));
      }
      if (selection.to().getEpochSecond() - last.start() < gapSeconds && hasCore(last, rules)) {
        notes.add(note(last, "last", "a later --to"));
      }
    }
    return notes;
  }

  private static boolean hasCore(HailScan scan, HailRules rules) {
    return !rules.tracking().inCores(scan.hail()).isEmpty();
  }

  private static String note(HailScan scan, String end, String remedy) {
    return "The period cuts through a storm: %s shows hail in its %s volume, at %s. Give %s for the whole swath."
        .formatted(
            Amounts.printable(scan.site().id()), end, Instant.ofEpochSecond(scan.start()), remedy);
  }
}
