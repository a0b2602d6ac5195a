package dev.hailmark.text;

import static java.lang.Integer.parseInt;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times as spreadsheets write them, and refuses to guess what 01/02/2024 means.
 * Faults are {@link DateTimeException}s whose message is worded to follow the value.
 */
public final class UserTimes {
  private static final String FIX = "; write it as 2022-03-05 or 2022-03-05T23:20Z";
  private static final String REST = "(?:[T_, ]+(.+))?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.\u5E74](\\d\\d?)[-/.\u6708](\\d\\d?)\u65E5?" + REST);
  private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)[T_ ]?(.+)?");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4})" + REST);
  private static final Pattern DAY_THEN_NAME =
      Pattern.compile("(\\d\\d?)[-. ]+([A-Z]{3,9})[-., ]+(\\d{4})" + REST);
  private static final Pattern NAME_THEN_DAY =
      Pattern.compile("([A-Z]{3,9})[. ]+(\\d\\d?)[, ]+(\\d{4})" + REST);
  private static final Pattern SHORT_YEAR = Pattern.compile("\\d\\d?[-/.]\\w+[-/.]\\d\\d( .*)?");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(\\d\\d?)(?::?(\\d\\d)(?::?(\\d\\d)(?:[.,]\\d+)?)?)? ?([AP]M)? ?"
              + "(Z|UTC|GMT)? ?([-+]\\d\\d(?::?\\d\\d)?)?");

  private static final Pattern OFFSET =
      Pattern.compile(
          "(?:UTC|GMT|Z)? ?(?:([-+]?) ?(?:(\\d\\d?(?:[.,]\\d+)?) ?H?|(\\d\\d?(?=:)|\\d\\d):?([0-5]\\d)(?::00)?))?");
  private static final int WIDEST_OFFSET_MINUTES = 14 * 60;

  /** Which of two numbers before the year is the day. */
  enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST
  }

  /** A date, and as much of its time of day and zone as was written. */
  public record Stamp(LocalDate date, @Nullable LocalTime time, @Nullable ZoneOffset zone) {
    /** Midnight if there is no time of day, and in {@code usualZone} if there is no zone. */
    public Instant instant(ZoneOffset usualZone) {
      return date.atTime(time == null ? LocalTime.MIDNIGHT : time)
          .toInstant(zone == null ? usualZone : zone);
    }

    /** This date at a time such as 23:20, 2320, 5:20 PM or 17:20:00-06:00. */
    Stamp at(String clockText) {
      Matcher clock = CLOCK.matcher(clockText.toUpperCase(Locale.ROOT));
      if (!clock.matches()) {
        throw new DateTimeException(
            "has a time or zone that cannot be read; write it as 23:20Z or 17:20-06:00");
      }
      try {
        return new Stamp(date, timeOf(clock), zoneOf(clock));
      } catch (DateTimeException e) {
        throw new DateTimeException("is not a time of day from 00:00 to 23:59", e);
      }
    }
  }

  private UserTimes() {}

  /** The month whose English name begins with these three or more letters. */
  public static Optional<Month> month(String name) {
    String start = name.toUpperCase(Locale.ROOT);
    return Arrays.stream(Month.values()).filter(m -> m.name().startsWith(start)).findFirst();
  }

  /** An offset from UTC, as -6, 9.5, -06:00, +0930 or UTC-6. -300 could be minutes, or 3:00. */
  static ZoneOffset offset(String text) {
    Matcher offset = OFFSET.matcher(text.toUpperCase(Locale.ROOT));
    if (offset.matches()) {
      double minutes = 0;
      if (offset.group(2) != null) {
        minutes = 60 * Double.parseDouble(offset.group(2).replace(',', '.'));
      } else if (offset.group(3) != null) {
        minutes = 60 * parseInt(offset.group(3)) + parseInt(offset.group(4));
      }
      // Every zone is a number of quarter hours, so 5.30 is not five and a half.
      if (minutes % 15 == 0 && minutes <= WIDEST_OFFSET_MINUTES) {
        return ZoneOffset.ofTotalSeconds(
            (int) (minutes * ("-".equals(offset.group(1)) ? -60 : 60)));
      }
    }
    throw new DateTimeException("is not UTC or an offset from it; write it as -6 or -06:00");
  }

  static boolean isClock(String text) {
    return CLOCK.matcher(text.toUpperCase(Locale.ROOT)).matches();
  }

  static Stamp parse(String value, Supplier<Set<DateOrder>> ordersInColumn) {
    String text = value.toUpperCase(Locale.ROOT);
    Matcher m = YEAR_FIRST.matcher(text);
    if (m.matches() || m.usePattern(COMPACT).matches()) {
      return stamp(m.group(1), parseInt(m.group(2)), parseInt(m.group(3)), m.group(4));
    }
    if (m.usePattern(YEAR_LAST).matches()) {
      int first = parseInt(m.group(1));
      int second = parseInt(m.group(3));
      return first == second
              || orderOf(text).orElseGet(() -> only(ordersInColumn)) == DateOrder.DAY_FIRST
          ? stamp(m.group(4), second, first, m.group(5))
          : stamp(m.group(4), first, second, m.group(5));
    }
    if (m.usePattern(DAY_THEN_NAME).matches()) {
      return stamp(m.group(3), monthNumber(m.group(2)), parseInt(m.group(1)), m.group(4));
    }
    if (m.usePattern(NAME_THEN_DAY).matches()) {
      return stamp(m.group(3), monthNumber(m.group(1)), parseInt(m.group(2)), m.group(4));
    }
    if (SHORT_YEAR.matcher(text).matches()) {
      throw new DateTimeException("has a two-digit year, which could be the day" + FIX);
    }
    throw new DateTimeException("is not a date" + FIX);
  }

  /** The order of a date that can be read in only one way. Dotted dates put the day first. */
  static Optional<DateOrder> orderOf(String text) {
    Matcher date = YEAR_LAST.matcher(text.toUpperCase(Locale.ROOT));
    if (!date.matches()) {
      return Optional.empty();
    }
    if (date.group(2).equals(".") || parseInt(date.group(1)) > 12) {
      return Optional.of(DateOrder.DAY_FIRST);
    }
    return parseInt(date.group(3)) > 12 ? Optional.of(DateOrder.MONTH_FIRST) : Optional.empty();
  }

  private static DateOrder only(Supplier<Set<DateOrder>> ordersInColumn) {
    Set<DateOrder> orders = ordersInColumn.get();
    if (orders.size() != 1) {
      throw new DateTimeException("is ambiguous: the day or the month could come first" + FIX);
    }
    return orders.iterator().next();
  }

  private static int monthNumber(String name) {
    return month(name)
        .orElseThrow(() -> new DateTimeException("has no English month" + FIX))
        .getValue();
  }

  private static Stamp stamp(String year, int month, int day, @Nullable String clock) {
    Stamp date;
    try {
      date = new Stamp(LocalDate.of(parseInt(year), month, day), null, null);
    } catch (DateTimeException e) {
      throw new DateTimeException("is not a day of the calendar" + FIX, e);
    }
    return clock == null ? date : date.at(clock);
  }

  private static LocalTime timeOf(Matcher clock) {
    int hour = parseInt(clock.group(1));
    if (clock.group(4) != null && hour <= 12) {
      hour = hour % 12 + (clock.group(4).equals("PM") ? 12 : 0);
    }
    return LocalTime.of(
        hour,
        clock.group(2) == null ? 0 : parseInt(clock.group(2)),
        clock.group(3) == null ? 0 : parseInt(clock.group(3)));
  }

  private static @Nullable ZoneOffset zoneOf(Matcher clock) {
    if (clock.group(6) != null) {
      return ZoneOffset.of(clock.group(6));
    }
    return clock.group(5) == null ? null : ZoneOffset.UTC;
  }
}
