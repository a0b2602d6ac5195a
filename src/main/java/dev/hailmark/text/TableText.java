package dev.hailmark.text;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;

/**
 * The text of a table, cut at its header: the first line that has the columns wanted.
 *
 * @param titles the lines above the header
 * @param body the text below it
 */
record TableText(
    String fileName, List<String> titles, TableHeader header, char separator, String body) {
  private static final char[] SEPARATORS = {',', ';', '\t', '|'};

  /** Room for the tornado and wind reports that precede hail in a combined file. */
  private static final int MAX_LINES_ABOVE_HEADER = 10_000;

  /**
   * The fields of one record.
   *
   * @param isMarked whether it begins with a {@code #} that is not in quotes
   */
  record Fields(List<String> values, boolean isMarked) {}

  /** NumPy writes its header as a comment. That holds unless a plain one follows the comments. */
  static Optional<TableText> find(String fileName, String text, Predicate<TableHeader> isHeader) {
    List<String> lines = text.lines().limit(MAX_LINES_ABOVE_HEADER).toList();
    Optional<TableText> commented = Optional.empty();
    for (int i = 0; i < lines.size(); i++) {
      Optional<TableText> found = at(fileName, text, lines.subList(0, i + 1), isHeader);
      if (lines.get(i).startsWith("#")) {
        commented = commented.or(() -> found);
      } else if (found.isPresent()) {
        return found;
      } else if (commented.isPresent() && !lines.get(i).isBlank()) {
        break;
      }
    }
    return commented;
  }

  long headerLine() {
    return titles.size() + 1L;
  }

  /** One line by itself, so that a quote which it leaves open ends with it. */
  Fields fieldsOf(String line) {
    return new Fields(split(line, separator), line.startsWith("#"));
  }

  /** Visits each line of the body, with its number in the file. */
  void forEachLine(ObjLongConsumer<Fields> action) {
    long line = headerLine();
    for (Iterator<String> lines = body.lines().iterator(); lines.hasNext(); ) {
      action.accept(fieldsOf(lines.next()), ++line);
    }
  }

  /** As {@link #forEachLine}, but quotes may hold line breaks. */
  void forEachRecord(ObjLongConsumer<Fields> action) {
    long line = headerLine();
    try {
      for (Iterator<CsvRecord> records = parse(body, separator, CommentStrategy.READ);
          records.hasNext(); ) {
        CsvRecord record = records.next();
        line = headerLine() + record.getStartingLineNumber();
        action.accept(
            record.isComment()
                ? fieldsOf("#" + record.getField(0))
                : new Fields(record.getFields(), /* isMarked= */ false),
            line);
      }
    } catch (CsvParseException e) {
      throw UserText.faultAt(fileName, line + 1, "is not CSV from here on; is a quote left open?");
    }
  }

  /** The table, if the last of these first lines is its header. */
  private static Optional<TableText> at(
      String fileName, String text, List<String> lines, Predicate<TableHeader> isHeader) {
    List<String> titles = lines.subList(0, lines.size() - 1);
    String line = lines.get(titles.size());
    for (char separator : SEPARATORS) {
      if (line.indexOf(separator) >= 0) {
        TableHeader header = new TableHeader(split(line.replaceFirst("^#+", ""), separator));
        if (isHeader.test(header)) {
          int start = lines.stream().mapToInt(above -> above.length() + 1).sum();
          String body = text.substring(Math.min(text.length(), start));
          return Optional.of(new TableText(fileName, List.copyOf(titles), header, separator, body));
        }
      }
    }
    return Optional.empty();
  }

  private static List<String> split(String line, char separator) {
    try {
      Iterator<CsvRecord> records = parse(line, separator, CommentStrategy.NONE);
      return records.hasNext() ? records.next().getFields() : List.of();
    } catch (CsvParseException tooLarge) {
      return List.of(line);
    }
  }

  private static Iterator<CsvRecord> parse(String text, char separator, CommentStrategy comments) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .commentStrategy(comments)
        .ofCsvRecord(text)
        .iterator();
  }
}
