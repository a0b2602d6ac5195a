package dev.hailmark.text;

import dev.hailmark.text.TableHeader.HeaderColumn;
import dev.hailmark.text.TableText.Fields;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One pass over a table, which tells its rows from headers, comments and the rest of a remark.
 * Whatever could be a row is handed on, counted as left out, or an error.
 */
final class RowScan {
  private static final String OUTSIDE =
      "Rows left out because they stand above the header, or under that of another table";
  private static final String COMMENTED = "Rows left out because # makes them comments";
  private static final String IN_REMARK =
      "Lines left out as the rest of a remark, though they may be damaged rows";

  /** A time and a position have more, whatever stands between them, and few sentences do. */
  private static final int ROW_DIGITS = 14;

  private final UserTable table;
  private final TableText text;
  private final TableHeader header;
  private final Predicate<TableHeader> isHeader;
  private final UserTable.RowLayout layout;
  private final List<HeaderColumn> values;
  private final LeftOut leftOut;
  private int section;
  private boolean inOtherTable;

  RowScan(
      UserTable table,
      TableText text,
      Predicate<TableHeader> isHeader,
      UserTable.RowLayout layout,
      List<HeaderColumn> values,
      LeftOut leftOut) {
    this.table = table;
    this.text = text;
    this.header = text.header();
    this.isHeader = isHeader;
    this.layout = layout;
    this.values = values;
    this.leftOut = leftOut;
  }

  void run(Consumer<TableRow> action) {
    for (int i = 0; i < text.titles().size(); i++) {
      Fields title = text.fieldsOf(text.titles().get(i));
      if (title.isMarked() ? isRowDespiteMark(title.values()) : resemblesRow(title.values())) {
        leftOut.add(OUTSIDE, text.fileName(), i + 1);
      }
    }
    ObjLongConsumer<Fields> visit =
        (fields, line) -> {
          if (isRow(fields, line)) {
            checkWidth(fields.values(), line);
            action.accept(new TableRow(table, line, section, fields.values()));
          }
        };
    switch (layout) {
      case CSV -> text.forEachRecord(visit);
      case LOOSE_REMARKS -> text.forEachLine(visit);
    }
  }

  private boolean isRow(Fields record, long line) {
    List<String> fields = record.values();
    if (fields.stream().allMatch(RowScan::isBlank)) {
      return false;
    }
    checkQuotes(fields, line);
    if (!holdsNumber(fields) && startsSection(record, line)) {
      section++;
      return false;
    }
    if (record.isMarked() && !isRowDespiteMark(fields)) {
      if (fields.stream().skip(1).anyMatch(field -> !isBlank(field)) || isWideEnough(fields)) {
        leftOut.add(COMMENTED, text.fileName(), line);
      }
      return false;
    }
    if (inOtherTable) {
      leftOut.add(OUTSIDE, text.fileName(), line);
      return false;
    }
    if (layout == UserTable.RowLayout.LOOSE_REMARKS && !resemblesRow(fields)) {
      if (holdsNumber(fields) || isWideEnough(fields) || digitsIn(fields) >= ROW_DIGITS) {
        leftOut.add(IN_REMARK, text.fileName(), line);
      }
      return false;
    }
    return true;
  }

  /** One name in common is no header: Idaho is ID under id. */
  private boolean startsSection(Fields record, long line) {
    TableHeader next = new TableHeader(record.values());
    if (next.sameAs(header)) {
      inOtherTable = false;
      return true;
    }
    // A comment may list the columns, but one that moves them is the header of a joined file.
    if (isHeader.test(next) && (!record.isMarked() || next.reorders(header))) {
      throw UserText.faultAt(
          text.fileName(), line, "is a second header with other columns; keep one table in a file");
    }
    if (record.isMarked() || next.namesInCommon(header) < 2) {
      return false;
    }
    inOtherTable = true;
    return true;
  }

  /** A name may begin with #, as "#12 Main St" does. A time, a number or a radar may not. */
  private boolean isRowDespiteMark(List<String> fields) {
    return values.stream().noneMatch(column -> column.index() == 0)
        && !fields.get(0).matches("#+\\s.*")
        && resemblesRow(fields);
  }

  private boolean resemblesRow(List<String> fields) {
    return isWideEnough(fields) && holdsNumber(fields);
  }

  private boolean isWideEnough(List<String> fields) {
    return values.stream().allMatch(column -> column.index() < fields.size());
  }

  private boolean holdsNumber(List<String> fields) {
    return figuresIn(fields).findAny().isPresent();
  }

  private Stream<HeaderColumn> figuresIn(List<String> fields) {
    return values.stream()
        .filter(column -> column.index() < fields.size() && isFigures(fields.get(column.index())));
  }

  private void checkWidth(List<String> fields, long line) {
    int width = header.width();
    boolean endsInText =
        header.endsInRemarks()
            || (layout == UserTable.RowLayout.LOOSE_REMARKS
                && values.stream().allMatch(column -> column.index() < width - 1));
    if (!endsInText && !fields.stream().skip(width).allMatch(RowScan::isBlank)) {
      throw UserText.faultAt(
          text.fileName(),
          line,
          "has "
              + fields.size()
              + " fields under a header of "
              + width
              + "; put quotes around a value that holds the separator, such as a decimal comma");
    }
  }

  private void checkQuotes(List<String> fields, long line) {
    for (String field : fields) {
      if (field.indexOf('\n') >= 0
          && field.lines().skip(1).anyMatch(below -> isSwallowedRow(below, fields))) {
        throw UserText.faultAt(
            text.fileName(),
            line,
            "a quote is left open and swallows the rows below; close or remove it");
      }
    }
  }

  /** It has a row's width, or else figures where the row that holds it has them. */
  private boolean isSwallowedRow(String line, List<String> holder) {
    List<String> fields = text.fieldsOf(line).values();
    return line.chars().filter(c -> c == text.separator()).count() >= header.width() - 1
        || (resemblesRow(fields) && figuresIn(fields).toList().equals(figuresIn(holder).toList()));
  }

  private static long digitsIn(List<String> fields) {
    return String.join("", fields).chars().filter(Character::isDigit).count();
  }

  /** A number, a date or a time of day, but not a name or a sentence. */
  private static boolean isFigures(String field) {
    return field.chars().anyMatch(Character::isDigit)
        && field.chars().noneMatch(Character::isLetter);
  }

  private static boolean isBlank(String field) {
    return field.chars().allMatch(c -> Character.isWhitespace(c) || Character.isSpaceChar(c));
  }
}
