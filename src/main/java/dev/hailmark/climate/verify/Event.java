package dev.hailmark.climate.verify;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;

/**
 * Hail that is continuous in space and time, whichever radars saw it and however often they
 * scanned: the unit of a false alarm.
 *
 * @param largest its largest patch
 * @param confirmed whether any report matches any of its patches
 * @param openSpots those through which it may yet join others
 */
record Event(
    long firstSecond, long lastSecond, Echo largest, boolean confirmed, List<Spot> openSpots)
    implements Serializable {

  /** The slowest scan patterns take ten minutes, in which a fast storm moves this far. */
  static final int LINK_KM = 15;

  static final long LINK_SECONDS = 15 * 60;

  private static final int LINK_ROWS = 7;
  private static final Linker CONTINUOUS =
      new Linker(
          LINK_ROWS, LINK_SECONDS, (a, b) -> a.centre().distanceM(b.centre()) <= LINK_KM * 1000);

  /** Joins those that are linked. Only spots near the start or end of a report day stay open. */
  static List<Event> joined(List<Event> parts) {
    return CONTINUOUS.group(parts, Event::openSpots).stream().map(Event::union).toList();
  }

  private static Event union(List<Event> parts) {
    return new Event(
        parts.stream().mapToLong(Event::firstSecond).min().orElseThrow(),
        parts.stream().mapToLong(Event::lastSecond).max().orElseThrow(),
        Collections.max(parts.stream().map(Event::largest).toList(), Echo.BY_AREA),
        parts.stream().anyMatch(Event::confirmed),
        parts.stream()
            .flatMap(part -> part.openSpots.stream())
            .filter(Event::isNearAnotherDay)
            .toList());
  }

  private static boolean isNearAnotherDay(Spot spot) {
    long second = spot.epochSecond();
    return !Period.reportDayAt(second).contains(second - LINK_SECONDS, second + LINK_SECONDS);
  }
}
