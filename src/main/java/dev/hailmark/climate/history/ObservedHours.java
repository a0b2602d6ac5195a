package dev.hailmark.climate.history;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.events.HailScan;
import dev.hailmark.radar.Site;
import java.io.Serializable;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The seconds of one day for which one radar showed one footprint. */
public record ObservedHours(long epochDay, Site site, String footprint, RangeSet<Long> seconds)
    implements Serializable {

  /** Takes scans radar by radar in order of time, and holds one day's footprints at a time. */
  public static Iterator<ObservedHours> of(Iterator<HailScan> scans, HailCalendar calendar) {
    PeekingIterator<HailScan> input = Iterators.peekingIterator(scans);
    return Iterators.concat(
        new AbstractIterator<Iterator<ObservedHours>>() {
          @Override
          protected @Nullable Iterator<ObservedHours> computeNext() {
            return input.hasNext() ? nextDay(input, calendar) : endOfData();
          }
        });
  }

  private static Iterator<ObservedHours> nextDay(
      PeekingIterator<HailScan> scans, HailCalendar calendar) {
    Site site = scans.peek().site();
    long dayEnd = calendar.startOf(calendar.epochDayOf(scans.peek().start()) + 1);
    Map<Map.Entry<Long, String>, ObservedHours> observed = new LinkedHashMap<>();
    while (scans.hasNext() && scans.peek().site().equals(site) && scans.peek().start() < dayEnd) {
      HailScan scan = scans.next();
      // A day's last volume stands for the first minutes of the next.
      for (long day = calendar.epochDayOf(scan.start());
          calendar.startOf(day) < scan.end() && calendar.includes(day);
          day++) {
        observed
            .computeIfAbsent(
                Map.entry(day, scan.footprint()),
                key -> new ObservedHours(key.getKey(), site, key.getValue(), TreeRangeSet.create()))
            .seconds()
            .add(
                Range.closedOpen(
                    Math.max(scan.start(), calendar.startOf(day)),
                    Math.min(scan.end(), calendar.startOf(day + 1))));
      }
    }
    return observed.values().iterator();
  }
}
