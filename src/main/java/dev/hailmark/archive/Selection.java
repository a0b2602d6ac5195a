package dev.hailmark.archive;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which radars and times are wanted.
 *
 * @param sites in upper case; null for all
 * @param from inclusive
 * @param to inclusive
 */
public record Selection(@Nullable Set<String> sites, Instant from, Instant to, Set<Month> months)
    implements Serializable {

  public static final Selection ALL =
      new Selection(
          null,
          Instant.parse("0001-01-01T00:00:00Z"),
          Instant.parse("9999-12-31T23:59:59Z"),
          EnumSet.allOf(Month.class));

  private static final Pattern MONTH_SPAN = Pattern.compile("(\\d{1,2})(?:\\s*-\\s*(\\d{1,2}))?");

  /**
   * Reads the four options as users write them; null leaves one open.
   *
   * @throws IllegalArgumentException naming the value that is wrong
   */
  public static Selection parse(
      @Nullable String sites, @Nullable String from, @Nullable String to, @Nullable String months) {
    Instant first = from == null ? ALL.from : parseTime(from, "T00:00:00");
    Instant last = to == null ? ALL.to : parseTime(to, "T23:59:59");
    if (first.isAfter(last)) {
      throw new IllegalArgumentException("--from " + from + " is after --to " + to);
    }
    Selection times =
        new Selection(null, first, last, months == null ? ALL.months : parseMonths(months));
    if (sites == null) {
      return times;
    }
    Selection selection =
        times.onlySites(
            Pattern.compile(",")
                .splitAsStream(sites)
                .map(String::strip)
                .filter(site -> !site.isEmpty())
                .toList());
    if (Set.of().equals(selection.sites)) {
      throw new IllegalArgumentException("--sites names no site; write it as KTLX,KFWS");
    }
    return selection;
  }

  /** Whether a value of {@code --from} or {@code --to} names a date without a time of day. */
  public static boolean isBareDate(String text) {
    return !iso(text).contains("T");
  }

  public Selection onlySites(Collection<String> wanted) {
    Set<String> both =
        wanted.stream()
            .filter(this::includesSite)
            .map(site -> site.toUpperCase(Locale.ROOT))
            .collect(Collectors.toSet());
    return new Selection(both, from, to, months);
  }

  public Selection anySite() {
    return new Selection(null, from, to, months);
  }

  public Selection notBefore(Instant time) {
    return time.isAfter(from) ? new Selection(sites, time, to, months) : this;
  }

  public Selection notAfter(Instant time) {
    return time.isBefore(to) ? new Selection(sites, from, time, months) : this;
  }

  public boolean includes(String site, Instant time) {
    return includesSite(site) && includesTime(time);
  }

  public boolean includesSite(String site) {
    return sites == null || sites.contains(site.toUpperCase(Locale.ROOT));
  }

  public boolean includesTime(Instant time) {
    return !time.isBefore(from)
        && !time.isAfter(to)
        && months.contains(time.atOffset(ZoneOffset.UTC).getMonth());
  }

  /** Whether no time at all is wanted. */
  public boolean isEmpty() {
    return from.isAfter(to)
        || !touches(
            LocalDate.ofInstant(from, ZoneOffset.UTC), LocalDate.ofInstant(to, ZoneOffset.UTC));
  }

  public boolean includesEveryTime() {
    return anySite().equals(ALL);
  }

  /** Whether any moment of the days from {@code first} to {@code last} is wanted. */
  public boolean touches(LocalDate first, LocalDate last) {
    LocalDate fromDay = LocalDate.ofInstant(from, ZoneOffset.UTC);
    LocalDate toDay = LocalDate.ofInstant(to, ZoneOffset.UTC);
    LocalDate start = first.isAfter(fromDay) ? first : fromDay;
    LocalDate end = last.isBefore(toDay) ? last : toDay;
    for (LocalDate day = start;
        !day.isAfter(end);
        day = YearMonth.from(day).plusMonths(1).atDay(1)) {
      if (months.contains(day.getMonth())) {
        return true;
      }
    }
    return false;
  }

  private static String iso(String text) {
    return text.strip().toUpperCase(Locale.ROOT).replace(' ', 'T');
  }

  private static Instant parseTime(String text, String timeOfPlainDate) {
    String full = iso(text) + (isBareDate(text) ? timeOfPlainDate : "");
    try {
      return full.matches(".*T.*[Z+-].*")
          ? OffsetDateTime.parse(full).toInstant()
          : LocalDateTime.parse(full).toInstant(ZoneOffset.UTC);
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a UTC date or time such as 2021-06-25 or 2021-06-25T07:30", e);
    }
  }

  private static Set<Month> parseMonths(String text) {
    Set<Month> months = EnumSet.noneOf(Month.class);
    for (String span : text.split(",", -1)) {
      Matcher matcher = MONTH_SPAN.matcher(span.strip());
      int first = matcher.matches() ? Integer.parseInt(matcher.group(1)) : 0;
      int last =
          first == 0 || matcher.group(2) == null ? first : Integer.parseInt(matcher.group(2));
      if (first < 1 || first > 12 || last < 1 || last > 12) {
        throw new IllegalArgumentException(
            "'" + text + "' is not a list of months from 1 to 12, such as 5, 3-6, 11-2 or 4,9-10");
      }
      for (int step = 0; step <= Math.floorMod(last - first, 12); step++) {
        months.add(Month.of(first).plus(step));
      }
    }
    return months;
  }
}
