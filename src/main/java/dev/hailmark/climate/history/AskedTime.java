package dev.hailmark.climate.history;

import dev.hailmark.climate.scans.HailCalendar;
import java.io.Serializable;

/**
 * The time that a row of a history answers for.
 *
 * @param cutDays the hail days in it that were read only in part
 */
public record AskedTime(long seconds, int cutDays) implements Serializable {
  /** The storm may lie in the hours that were not read, however well the rest was observed. */
  boolean rulesOutHail(double observedSeconds) {
    return cutDays == 0 && observedSeconds >= HailCalendar.WHOLE_SHARE * seconds;
  }
}
