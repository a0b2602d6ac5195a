package dev.hailmark.text;

import dev.hailmark.text.TableHeader.HeaderColumn;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Optional;

/** Where a table has its times: in one column or two, and perhaps with the zone in another. */
public final class TimeColumns {
  private static final String OFFSET =
      "((utc|gmt|tz|timezone)offset|offset(from|to)?(utc|gmt))(h|hrs?|hours?)?";
  private static final String LIKE_OFFSET =
      ".*((utc|gmt|tz|time|zone)offset|offset(from|to)?(utc|gmt)).*";
  private static final String ZONE = "tz|timezone|zone";

  private final HeaderColumn date;
  private final HeaderColumn time;
  private final Optional<HeaderColumn> zone;

  /** The date and the time of day may be the same column. */
  public TimeColumns(UserTable table, HeaderColumn date, HeaderColumn time) {
    this.date = date;
    this.time = time;
    // Beside a column such as time_utc, a zone only says what the local clocks showed.
    if (time.key().endsWith("utc") || date.key().endsWith("utc")) {
      zone = Optional.empty();
    } else {
      table.refuseUnknown(LIKE_OFFSET, OFFSET, "utc_offset, in hours,");
      zone = table.find(OFFSET, ZONE);
    }
  }

  /** The row's time, which must have a time of day. */
  public Instant instant(TableRow row) {
    UserTimes.Stamp stamp = stamp(row);
    if (stamp.time() == null) {
      throw row.fault(time, "has no time of day; write it as 2022-03-05T23:20Z");
    }
    return instant(row, stamp);
  }

  /** The row's time, where a date alone stands at {@code usualTime}. */
  public Instant instant(TableRow row, LocalTime usualTime) {
    UserTimes.Stamp stamp = stamp(row);
    return instant(
        row, stamp.time() == null ? new UserTimes.Stamp(stamp.date(), usualTime, null) : stamp);
  }

  private UserTimes.Stamp stamp(TableRow row) {
    return date.equals(time) ? row.stamp(time) : row.stamp(row.stamp(date).date(), time);
  }

  /** A time's own offset comes before that of its row. */
  private Instant instant(TableRow row, UserTimes.Stamp stamp) {
    return stamp.instant(stamp.zone() == null ? zoneOf(row) : stamp.zone());
  }

  private ZoneOffset zoneOf(TableRow row) {
    if (zone.isEmpty() || (row.isMissing(zone.get()) && zone.get().key().matches(ZONE))) {
      return ZoneOffset.UTC;
    }
    try {
      return UserTimes.offset(row.required(zone.get()));
    } catch (DateTimeException e) {
      throw row.fault(zone.get(), String.valueOf(e.getMessage()));
    }
  }
}
