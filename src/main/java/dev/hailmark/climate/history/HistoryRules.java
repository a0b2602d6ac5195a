package dev.hailmark.climate.history;

import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.climate.scans.HailRules;
import java.io.Serializable;
import java.util.stream.LongStream;

/**
 * What a history counts.
 *
 * @param radiusKm how far from a place the edge of a cell with hail may be
 * @param fromSecond the start of the selected time
 * @param untilSecond its end, which is not part of it
 */
public record HistoryRules(
    HailRules hail, double radiusKm, Days days, long fromSecond, long untilSecond)
    implements Serializable {

  /** So that a period may end at 11:59, 11:59:59 or 12:00. */
  private static final int SLACK_SECONDS = 60;

  /** Which days of a place get a row. */
  public enum Days {
    WITH_HAIL,
    ALL
  }

  AskedTime timeOf(long epochDay) {
    long seconds = secondsOf(epochDay);
    return new AskedTime(seconds, seconds < HailCalendar.DAY_SECONDS - SLACK_SECONDS ? 1 : 0);
  }

  /** The part of a day that is selected. */
  private long secondsOf(long epochDay) {
    return secondsOf(epochDay, fromSecond, untilSecond);
  }

  /** The days between two times that hold any selected time. */
  LongStream daysBetween(long first, long end) {
    return LongStream.rangeClosed(
            hail.calendar().epochDayOf(first), hail.calendar().epochDayOf(end - 1))
        .filter(day -> secondsOf(day) > 0);
  }

  /** The selected time between two times. */
  AskedTime timeBetween(long first, long end) {
    return new AskedTime(
        daysBetween(first, end).map(day -> secondsOf(day, first, end)).sum(),
        daysBetween(first, end)
            .filter(day -> secondsOf(day) > SLACK_SECONDS)
            .mapToInt(day -> timeOf(day).cutDays())
            .sum());
  }

  private long secondsOf(long epochDay, long first, long end) {
    HailCalendar calendar = hail.calendar();
    return calendar.includes(epochDay)
        ? Math.max(
            0,
            Math.min(end, calendar.startOf(epochDay + 1))
                - Math.max(first, calendar.startOf(epochDay)))
        : 0;
  }
}
