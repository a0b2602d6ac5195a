package dev.hailmark.format;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.LongStream;

/** How far the times of one file may lie apart, and what its name says of them. */
public final class FileTimes {
  /** A volume's nominal time may be rounded, or be that of its end. */
  private static final Duration NEAR = Duration.ofMinutes(20);

  /** A research radar's series of RHIs can fill this much. */
  private static final Duration LONGEST_FILE = Duration.ofHours(3);

  /** A clock that has been reset starts earlier than this. */
  private static final Instant FIRST_CREDIBLE = Instant.parse("1980-01-01T00:00:00Z");

  private static final Instant LAST_CREDIBLE = Instant.parse("2100-01-01T00:00:00Z");

  /** With the century or without it; the digits before it in a name do not matter. */
  private static final DateTimeFormatter IN_NAMES =
      DateTimeFormatter.ofPattern("uuMMddHHmm", Locale.ROOT).withZone(ZoneOffset.UTC);

  private FileTimes() {}

  public static boolean areWithin(Instant one, Instant other, Duration most) {
    return Duration.between(one, other).abs().compareTo(most) <= 0;
  }

  public static boolean areNear(Instant one, Instant other) {
    return areWithin(one, other, NEAR);
  }

  public static boolean areOfOneFile(Instant one, Instant other) {
    return areWithin(one, other, LONGEST_FILE);
  }

  public static boolean isCredible(Instant time) {
    return time.isAfter(FIRST_CREDIBLE) && time.isBefore(LAST_CREDIBLE);
  }

  /** Whether the name spells a time near this one, with any separators. */
  public static boolean isInName(String path, Instant time) {
    String digits = path.substring(path.lastIndexOf('/') + 1).replaceAll("\\D", "");
    return LongStream.rangeClosed(-NEAR.toMinutes(), NEAR.toMinutes())
        .anyMatch(minutes -> digits.contains(IN_NAMES.format(time.plusSeconds(60 * minutes))));
  }
}
