package dev.hailmark.format.tree;

import java.util.regex.Pattern;

/**
 * An attribute's value. Writers differ in what they store as text, so a number written as text is
 * also a number here, and a whole number is also text.
 *
 * @param whole whether it is stored in an integer type
 */
public record Attribute(String text, double[] numbers, boolean whole) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,3})?");

  static Attribute of(String padded) {
    String text = unpadded(padded);
    boolean isNumber = NUMBER.matcher(text).matches();
    return new Attribute(
        text, isNumber ? new double[] {Double.parseDouble(text)} : new double[0], false);
  }

  static Attribute of(double[] numbers, boolean whole) {
    return new Attribute(
        whole && numbers.length == 1 ? Long.toString((long) numbers[0]) : "", numbers, whole);
  }

  static String unpadded(String text) {
    int end = text.indexOf('\0');
    return (end < 0 ? text : text.substring(0, end)).strip();
  }
}
