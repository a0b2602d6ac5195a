package dev.hailmark.format;

import dev.hailmark.format.cinrad.OlderCinrad;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Says what a file in no radar format seems to be. */
final class ForeignFiles {
  private static final Pattern ERROR_CODE = Pattern.compile("<Code>(\\w{1,60})</Code>");

  private ForeignFiles() {}

  static UnreadableException refuse(byte[] head) {
    if (Magic.startsWith(head, "\u001f\u009d")) {
      return UnreadableException.notDualPol(
          "Packed with Unix compress (.Z), which is not read; such archive files predate dual polarisation");
    }
    return OlderCinrad.describe(head)
        .or(() -> otherFormat(head))
        .map(UnreadableException::notDualPol)
        .orElseGet(() -> UnreadableException.foreign(describe(head)));
  }

  private static Optional<String> otherFormat(byte[] head) {
    return Stream.of(
            Map.entry("<volume ", "Rainbow"), Map.entry("BUFR", "BUFR"), Map.entry("GRIB", "GRIB"))
        .filter(format -> Magic.startsWith(head, format.getKey()))
        .map(format -> "A " + format.getValue() + " file, which is not read")
        .findFirst();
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
