package dev.hailmark.climate.history;

import dev.hailmark.archive.Selection;
import dev.hailmark.climate.places.Places;
import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.climate.scans.HailRules;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The hail days that are asked of a place: those that its date of loss touches, or the period's.
 */
public final class AskedDays implements Serializable {
  private static final long serialVersionUID = 1L;

  private final HistoryRules rules;
  private final long[] periodDays;
  private final AskedTime periodTime;

  /** The period runs from the first second until the end, which is not part of it. */
  public AskedDays(HistoryRules rules, long firstSecond, long endSecond) {
    this.rules = rules;
    boolean any = firstSecond < endSecond;
    periodDays = any ? rules.daysBetween(firstSecond, endSecond).toArray() : new long[0];
    periodTime = any ? rules.timeBetween(firstSecond, endSecond) : new AskedTime(0, 0);
  }

  /** No more than the places need: if each has a date of loss, from the first to the last. */
  public static Selection narrow(Selection selection, Places places, HailCalendar calendar) {
    if (dates(places).anyMatch(Objects::isNull)) {
      return selection;
    }
    LongSummaryStatistics days =
        dates(places)
            .flatMapToLong(date -> touchedBy(Objects.requireNonNull(date), calendar))
            .summaryStatistics();
    return selection
        .notBefore(Instant.ofEpochSecond(calendar.startOf(days.getMin())))
        .notAfter(Instant.ofEpochSecond(calendar.startOf(days.getMax() + 1) - 1));
  }

  /**
   * With the volumes just beyond an end that lies between two days: the one before stands for the
   * first minutes, and the one after completes the last swath. Their own hail is another day's.
   */
  public static Selection withNeighbours(Selection selection, HailRules rules) {
    Instant from = selection.from();
    Instant to = selection.to();
    return new Selection(
        selection.sites(),
        from.isAfter(Selection.ALL.from()) && startsDay(from, rules)
            ? from.minus(rules.maxGap())
            : from,
        to.isBefore(Selection.ALL.to()) && startsDay(to.plusSeconds(1), rules)
            ? to.plus(rules.maxGap())
            : to,
        selection.months());
  }

  private static boolean startsDay(Instant time, HailRules rules) {
    long second = time.getEpochSecond();
    return rules.calendar().startOf(rules.calendar().epochDayOf(second)) == second;
  }

  public HistoryRules rules() {
    return rules;
  }

  public AskedTime periodTime() {
    return periodTime;
  }

  /** Those that are asked of any place. */
  public List<Long> ofAll(Places places) {
    return dates(places)
        .distinct()
        .flatMapToLong(date -> Arrays.stream(of(date)))
        .distinct()
        .boxed()
        .toList();
  }

  /** Ascending. */
  long[] of(@Nullable LocalDate lossDate) {
    return lossDate == null ? periodDays : touchedBy(lossDate, rules.hail().calendar()).toArray();
  }

  boolean includes(@Nullable LocalDate lossDate, long epochDay) {
    return Arrays.binarySearch(of(lossDate), epochDay) >= 0;
  }

  AskedTime timeOf(@Nullable LocalDate lossDate) {
    if (lossDate == null) {
      return periodTime;
    }
    long[] days = of(lossDate);
    return new AskedTime(
        (long) days.length * HailCalendar.DAY_SECONDS,
        Arrays.stream(days).mapToInt(day -> rules.timeOf(day).cutDays()).sum());
  }

  private static Stream<@Nullable LocalDate> dates(Places places) {
    return IntStream.range(0, places.size()).mapToObj(places::lossDate);
  }

  private static LongStream touchedBy(LocalDate date, HailCalendar calendar) {
    long midnight = date.toEpochDay() * HailCalendar.DAY_SECONDS;
    return LongStream.rangeClosed(
        calendar.epochDayOf(midnight),
        calendar.epochDayOf(midnight + HailCalendar.DAY_SECONDS - 1));
  }
}
