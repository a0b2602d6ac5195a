package dev.hailmark.classify.syntax;

import dev.hailmark.classify.Input;
import dev.hailmark.text.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One {@code key = value} line of a scheme file, which knows its place for error messages. */
public record SchemeLine(String file, int line, String key, String value) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++(\\.\\d*+)?|\\.\\d++)(e[-+]?\\d++)?");
  private static final float LARGEST_NUMBER = 1e6f;
  private static final float SMALLEST_NUMBER = 1e-12f;
  private static final int LONGEST_QUOTE = 60;

  public InputException fault(String cause) {
    return new InputException("Scheme " + file + ", line " + line + ": " + cause);
  }

  /** A user's text, fit for a one-line message. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{C}", "?") + "'";
  }

  /** The value's words, in lower case. */
  public List<String> words() {
    return List.of(value.toLowerCase(Locale.ROOT).split("\\s+"));
  }

  public float number(String word) {
    if (!NUMBER.matcher(word).matches()) {
      String hint = word.contains(",") ? "; write decimals with a point, and no commas" : "";
      throw fault(quote(word) + " is not a number" + hint);
    }
    float number = Float.parseFloat(word);
    if (Math.abs(number) > LARGEST_NUMBER || (number != 0 && Math.abs(number) < SMALLEST_NUMBER)) {
      throw fault(quote(word) + " is out of range: a number is 0, or from 1e-12 to 1e6 in size");
    }
    return number;
  }

  public float numberBetween(int low, int high) {
    float number = number(value.toLowerCase(Locale.ROOT));
    if (number < low || number > high) {
      throw fault(key + " must be from " + low + " to " + high + ", not " + value);
    }
    return number;
  }

  public <E extends Enum<E>> E choice(Class<E> type) {
    return choice(type, value, key);
  }

  /** Each once, in the enum's order. */
  public <E extends Enum<E>> List<E> choices(Class<E> type) {
    return words().stream().map(word -> choice(type, word, key)).distinct().sorted().toList();
  }

  public Input input(String word) {
    return choice(Input.class, word, "input");
  }

  private <E extends Enum<E>> E choice(Class<E> type, String word, String what) {
    for (E option : type.getEnumConstants()) {
      if (option.name().equalsIgnoreCase(word)) {
        return option;
      }
    }
    String options =
        Arrays.stream(type.getEnumConstants())
            .map(option -> option.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(", "));
    throw fault(what + " " + quote(word) + " is not one of " + options);
  }
}
