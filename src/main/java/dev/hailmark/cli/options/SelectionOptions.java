package dev.hailmark.cli.options;

import dev.hailmark.archive.Selection;
import dev.hailmark.climate.scans.HailCalendar;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that choose radars and times. */
public final class SelectionOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--sites",
      paramLabel = "KTLX,KFWS",
      order = 10,
      description = "Only these radars, in any letter case.")
  private List<String> sites = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "TIME",
      order = 11,
      description = "The first UTC date or time, such as 2021-06-25 or 2021-06-25T07:30.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      order = 12,
      description = "The last UTC date or time; a date counts whole.")
  private @Nullable String to;

  @Option(
      names = "--months",
      paramLabel = "3-6",
      order = 13,
      description = "A season in every year; 11-2 wraps.")
  private @Nullable String months;

  /** Cut only where a time of day was given. */
  public Selection withoutBareDates() {
    Selection plain = selection();
    return new Selection(
        plain.sites(),
        from != null && Selection.isBareDate(from) ? Selection.ALL.from() : plain.from(),
        to != null && Selection.isBareDate(to) ? Selection.ALL.to() : plain.to(),
        plain.months());
  }

  /** A bare date takes in all of each hail day that it touches. */
  public Selection inWholeDays(HailCalendar calendar) {
    Selection plain = selection();
    long firstDay = calendar.epochDayOf(plain.from().getEpochSecond());
    long lastDay = calendar.epochDayOf(plain.to().getEpochSecond());
    return new Selection(
        plain.sites(),
        from != null && Selection.isBareDate(from) && plain.from().isAfter(Selection.ALL.from())
            ? Instant.ofEpochSecond(calendar.startOf(firstDay))
            : plain.from(),
        to != null && Selection.isBareDate(to) && plain.to().isBefore(Selection.ALL.to())
            ? Instant.ofEpochSecond(calendar.startOf(lastDay + 1) - 1)
            : plain.to(),
        plain.months());
  }

  public Selection selection() {
    return Errors.parsing(
        command,
        () -> Selection.parse(sites.isEmpty() ? null : String.join(",", sites), from, to, months));
  }
}
