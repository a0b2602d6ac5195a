package dev.hailmark.cli.options;

import dev.hailmark.text.LengthUnit;
import dev.hailmark.text.UserNumbers;
import dev.hailmark.text.UserText;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Reads an option's amount as users write it, with or without its unit. */
public record OptionAmounts(CommandSpec command) {
  private static final Pattern SPAN = Pattern.compile("(.*[\\d.]) ?(s|m|min|h|)");
  private static final int SECONDS_PER_DAY = 86_400;
  private static final double HIGHEST_M = 30_000;

  /** A bare number is kilometres. */
  public double kilometres(String option, String value, double mostKm) {
    LengthUnit.Split length = LengthUnit.split(value.strip());
    double kmPerUnit = length.unit() == null ? 1 : length.unit().metres() / 1000;
    return kmPerUnit * number(option, value, length.number(), mostKm / kmPerUnit);
  }

  /** Above sea level. Heights come in metres, kilometres and feet alike, so a unit is required. */
  public double heightM(String option, String value) {
    LengthUnit.Split height = LengthUnit.split(value.strip());
    LengthUnit unit = height.unit();
    if (unit != LengthUnit.METRE && unit != LengthUnit.KILOMETRE && unit != LengthUnit.FOOT) {
      throw wrong(option, value, "is not a number followed by m, km or ft");
    }
    return unit.metres() * number(option, value, height.number(), HIGHEST_M / unit.metres());
  }

  /** A bare number is minutes. */
  public long seconds(String option, String value) {
    Matcher span = SPAN.matcher(value.strip().toLowerCase(Locale.ROOT));
    if (!span.matches()) {
      throw wrong(option, value, "is not a time such as 90s, 15m or 2h");
    }
    double unitSeconds =
        switch (span.group(2)) {
          case "s" -> 1;
          case "h" -> 3600;
          default -> 60;
        };
    return Math.round(
        unitSeconds * number(option, value, span.group(1), SECONDS_PER_DAY / unitSeconds));
  }

  /** Hail comes in millimetres, centimetres and inches alike, so a unit is required. */
  public double sizeMm(String option, String value) {
    double sizeMm = meshMm(option, value);
    if (LengthUnit.split(value.strip()).unit() == null && sizeMm > 0) {
      throw wrong(option, value, "has no unit; write it as 25mm, 2.5cm or 1in");
    }
    return sizeMm;
  }

  /** A bare number is millimetres, as MESH always is. */
  public double meshMm(String option, String value) {
    LengthUnit.Split size = LengthUnit.split(value.strip());
    double mmPerUnit = size.unit() == null ? 1 : size.unit().metres() * 1000;
    return Math.round(mmPerUnit * number(option, value, size.number(), 254 / mmPerUnit) * 100)
        / 100.0;
  }

  public double number(String option, String value, double max) {
    return number(option, value, value, max);
  }

  public ParameterException wrong(String option, String value, String cause) {
    return new ParameterException(
        command.commandLine(), option + " " + UserText.quote(value) + " " + cause);
  }

  private double number(String option, String value, String digits, double max) {
    try {
      return UserNumbers.parse(digits, 0, max);
    } catch (NumberFormatException e) {
      throw wrong(option, value, String.valueOf(e.getMessage()));
    }
  }
}
