package dev.hailmark.format;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The scan cycle in the name of a MeteoSwiss sweep, such as {@code MLL2217907250U.001.nc} for 07:25
 * on day 179 of 2022. The times inside are rounded to 128 s, too coarsely to tell cycles apart.
 */
final class NamedCycle {
  private static final Pattern NAME =
      Pattern.compile("(?:.*[/_.-])?[MP][A-Z]{2}(\\d{9})\\w{2}\\.\\d{3}(?:[._][^/]*)?");
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuDDDHHmm", Locale.ROOT);

  /** A name farther than this from the time in the file is not believed. */
  private static final Duration NEAR_THE_FILE = Duration.ofMinutes(15);

  private NamedCycle() {}

  static Optional<Instant> of(String path, Instant inFile) {
    Matcher name = NAME.matcher(path);
    try {
      return name.matches()
          ? Optional.of(LocalDateTime.parse(name.group(1), STAMP).toInstant(ZoneOffset.UTC))
              .filter(cycle -> FileTimes.areWithin(cycle, inFile, NEAR_THE_FILE))
          : Optional.empty();
    } catch (DateTimeParseException noTime) {
      return Optional.empty();
    }
  }
}
