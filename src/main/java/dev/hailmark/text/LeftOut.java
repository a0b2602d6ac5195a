package dev.hailmark.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Counts what is not used of a user's files, by cause, so that the user can be told. */
public final class LeftOut {
  private record Count(long count, String firstPlace) {}

  private final Map<String, Count> byCause = new LinkedHashMap<>();

  /**
   * Counts one more.
   *
   * @param what begins the note, as in "Rows left out for want of an offset"
   * @param place the file, and where in it
   */
  public void add(String what, String place) {
    byCause.merge(
        what, new Count(1, place), (known, one) -> new Count(known.count + 1, known.firstPlace));
  }

  public void add(String what, String fileName, long line) {
    add(what, fileName + ", line " + line);
  }

  /** A sentence for each cause, however many files there were. */
  public List<String> notes() {
    return byCause.entrySet().stream()
        .map(cause -> Amounts.printable(note(cause.getKey(), cause.getValue())))
        .toList();
  }

  /** The message of an error that what was left out may explain. */
  public String after(String fault) {
    return byCause.isEmpty() ? fault : fault + ". " + String.join(" ", notes());
  }

  private static String note(String what, Count found) {
    return String.format(
        Locale.ROOT,
        "%s: %,d (%s%s).",
        what,
        found.count,
        found.count > 1 ? "first: " : "",
        found.firstPlace);
  }
}
