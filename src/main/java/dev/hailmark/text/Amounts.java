package dev.hailmark.text;

import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Amounts as people read them. */
public final class Amounts {
  private static final List<String> BYTE_UNITS = List.of("kB", "MB", "GB", "TB", "PB");

  private Amounts() {}

  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** To the nearest step, such as a tenth for 10. A tie goes to the even one, and NaN stays. */
  public static double round(double value, int stepsPerUnit) {
    return Math.rint(value * stepsPerUnit) / stepsPerUnit;
  }

  public static String bytes(long bytes) {
    if (bytes < 1000) {
      return count(bytes, "byte");
    }
    int power = Math.min((int) Math.log10((double) bytes) / 3, BYTE_UNITS.size());
    return String.format(
        Locale.ROOT, "%.1f %s", bytes / Math.pow(1000, power), BYTE_UNITS.get(power - 1));
  }

  public static String duration(Duration time) {
    if (time.toDays() > 0) {
      return time.toDays() + " d " + time.toHoursPart() + " h";
    }
    if (time.toHours() > 0) {
      return time.toHours() + " h " + time.toMinutesPart() + " min";
    }
    return (time.toMinutes() > 0 ? time.toMinutes() + " min " : "") + time.toSecondsPart() + " s";
  }

  /** Text from a file, without the characters that a terminal would obey. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
