package dev.hailmark.format;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says what a file in no radar format seems to be. */
final class ForeignFiles {
  private static final Pattern ERROR_CODE = Pattern.compile("<Code>(\\w{1,60})</Code>");

  private ForeignFiles() {}

  static UnreadableException refuse(byte[] head) {
    if (Magic.startsWith(head, "\u001f\u009d")) {
      return UnreadableException.notDualPol(
          "Packed with Unix compress (.Z), which is not read; such archive files predate dual polarisation");
    }
    return UnreadableException.foreign(describe(head));
  }

  private static String describe(byte[] head) {
    if (head.length == 0) {
      return "The file is empty";
    }
    String text = new String(head, StandardCharsets.UTF_8).replace("\uFEFF", "").strip();
    Matcher error = ERROR_CODE.matcher(text);
    if (text.startsWith("<") && error.find()) {
      return "An XML error page (" + error.group(1) + ") from a failed download, not radar data";
    }
    if (text.startsWith("<")) {
      return (text.toLowerCase(Locale.ROOT).contains("<html") ? "An HTML" : "An XML")
          + " page, not radar data";
    }
    boolean isText =
        text.chars().noneMatch(letter -> letter < ' ' && !Character.isWhitespace(letter));
    return isText
        ? "A text file, not radar data"
        : "Not in a known radar format (Level II, ODIM_H5, CfRadial or CINRAD)";
  }
}
