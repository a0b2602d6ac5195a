package dev.hailmark.format;

import java.nio.charset.StandardCharsets;

/** Fixed text in binary files. */
public final class Magic {
  private Magic() {}

  /** Each character of {@code magic} stands for one byte. */
  public static boolean startsWith(byte[] bytes, String magic) {
    return bytes.length >= magic.length()
        && new String(bytes, 0, magic.length(), StandardCharsets.ISO_8859_1).equals(magic);
  }

  /** A field of fixed width, up to its first NUL and without blanks around it. */
  public static String text(byte[] bytes, int offset, int width) {
    String field = new String(bytes, offset, width, StandardCharsets.ISO_8859_1);
    int end = field.indexOf('\0');
    return (end < 0 ? field : field.substring(0, end)).strip();
  }
}
