package dev.hailmark.climate.scans;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import dev.hailmark.events.HailScan;
import dev.hailmark.events.TrackingRules;
import dev.hailmark.radar.Site;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What some scans cover. It is sized by the number of radars.
 *
 * @param lastSecond the start of the last one
 * @param farApart those with hail whose next volume came too late to track it
 */
public record ScanSummary(
    SortedMap<String, Site> sites,
    long scans,
    long firstSecond,
    long lastSecond,
    long endSecond,
    long withHail,
    long farApart)
    implements Serializable {

  public static final ScanSummary NONE =
      new ScanSummary(new TreeMap<>(), 0, Long.MAX_VALUE, Long.MIN_VALUE, Long.MIN_VALUE, 0, 0);

  /** Takes scans radar by radar, in order of time. */
  public static ScanSummary of(Iterator<HailScan> scans) {
    ScanSummary scanSummary = NONE;
    PeekingIterator<HailScan> input = Iterators.peekingIterator(scans);
    while (input.hasNext()) {
      HailScan scan = input.next();
      boolean hail = !scan.hail().isEmpty();
      boolean late =
          input.hasNext()
              && input.peek().site().id().equals(scan.site().id())
              && input.peek().start()
                  > Math.min(scan.end(), scan.start() + TrackingRules.LONGEST_STEP_MINUTES * 60);
      scanSummary =
          scanSummary.and(
              new ScanSummary(
                  ImmutableSortedMap.of(scan.site().id(), scan.site()),
                  1,
                  scan.start(),
                  scan.start(),
                  scan.end(),
                  hail ? 1 : 0,
                  hail && late ? 1 : 0));
    }
    return scanSummary;
  }

  public ScanSummary and(ScanSummary later) {
    SortedMap<String, Site> all = new TreeMap<>(sites);
    all.putAll(later.sites);
    return new ScanSummary(
        all,
        scans + later.scans,
        Math.min(firstSecond, later.firstSecond),
        Math.max(lastSecond, later.lastSecond),
        Math.max(endSecond, later.endSecond),
        withHail + later.withHail,
        farApart + later.farApart);
  }

  public Optional<String> gapNote() {
    return farApart == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "%,d of %,d volumes with hail are followed by a gap of over --max-gap or %d minutes. Nothing is filled across it, so hail that fell then is missing.",
                farApart,
                withHail,
                TrackingRules.LONGEST_STEP_MINUTES));
  }
}
