package dev.hailmark.text;

import dev.hailmark.text.TableHeader.HeaderColumn;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of users' CSV. No row is lost without a word: it is read, counted in a {@link
 * LeftOut}, or an error. Rows are parsed afresh on each pass, so only the text is held.
 */
public final class UserTable {
  /** How a table keeps its rows apart. */
  public enum RowLayout {
    /** Text that holds a separator or a line break is in quotes. */
    CSV,
    /**
     * Each row has its values on one line, ahead of free text in which quotes, separators and line
     * breaks cannot be trusted.
     */
    LOOSE_REMARKS
  }

  private final TableText text;
  private final TableHeader header;
  private final Predicate<TableHeader> isHeader;
  private final LeftOut leftOut;
  private final RowLayout layout;
  private final List<HeaderColumn> values;
  private final Map<HeaderColumn, Set<UserTimes.DateOrder>> dateOrders = new HashMap<>();
  private @Nullable Set<UserNumbers.DecimalMark> decimalMarks;

  private UserTable(
      TableText text,
      Predicate<TableHeader> isHeader,
      LeftOut leftOut,
      RowLayout layout,
      List<HeaderColumn> values) {
    this.text = text;
    this.header = text.header();
    this.isHeader = isHeader;
    this.leftOut = leftOut;
    this.layout = layout;
    this.values = values;
  }

  /**
   * Finds the table in a file.
   *
   * @param expected what the header should be, for the message when there is none
   */
  public static UserTable read(
      UserFile file, Predicate<TableHeader> isHeader, String expected, LeftOut leftOut)
      throws IOException {
    String content = UserText.readLeniently(file);
    Optional<TableText> text = TableText.find(file.name(), content, isHeader);
    if (text.isPresent()) {
      List<HeaderColumn> named = text.get().header().matching(".*\\p{L}.*");
      return new UserTable(text.get(), isHeader, leftOut, RowLayout.CSV, named);
    }
    String found =
        content
            .lines()
            .filter(line -> !line.isBlank())
            .findFirst()
            .map(line -> "has no header that can be used (it begins " + UserText.quote(line) + ")")
            .orElse("is empty");
    throw new InputException(file.name() + ": " + found + "; expected " + expected);
  }

  /**
   * The same table, whose rows are known by their values in these columns, where at first all
   * columns count. The others are free text, which may begin with {@code #}.
   */
  public UserTable with(RowLayout rowLayout, HeaderColumn... valueColumns) {
    return new UserTable(text, isHeader, leftOut, rowLayout, List.of(valueColumns));
  }

  public String fileName() {
    return text.fileName();
  }

  public TableHeader header() {
    return header;
  }

  /** The lines above the header. */
  public List<String> titles() {
    return text.titles();
  }

  /** The column that matches the earliest of the patterns (see {@link TableHeader}). */
  public Optional<HeaderColumn> find(String... patterns) {
    for (String pattern : patterns) {
      List<HeaderColumn> found = header.matching(pattern);
      if (found.size() > 1) {
        throw headerFault(
            "the columns "
                + UserText.quote(found.get(0).name())
                + " and "
                + UserText.quote(found.get(1).name())
                + " mean the same; remove or rename one");
      }
      if (!found.isEmpty()) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }

  /** As {@link #find}, for a column that the header was recognised by. */
  public HeaderColumn column(String... patterns) {
    return find(patterns).orElseThrow();
  }

  /**
   * Stops at a column that resembles an optional one but is not known as it, and whose values would
   * otherwise be ignored.
   */
  public void refuseUnknown(String similarPattern, String knownPattern, String properName) {
    if (header.has(similarPattern) && !header.has(knownPattern)) {
      String name = UserText.quote(header.matching(similarPattern).get(0).name());
      throw headerFault(
          "the column " + name + " is not known; name it " + properName + " or remove it");
    }
  }

  public InputException headerFault(String cause) {
    return UserText.faultAt(fileName(), text.headerLine(), cause);
  }

  /** Visits the rows in order, and counts those that {@link RowScan} leaves out. Call it once. */
  public void forEach(Consumer<TableRow> action) {
    new RowScan(this, text, isHeader, layout, values, leftOut).run(action);
  }

  public boolean anyMatch(Predicate<TableRow> test) {
    Set<Boolean> results = new HashSet<>();
    preview(row -> results.add(test.test(row)));
    return results.contains(true);
  }

  char separator() {
    return text.separator();
  }

  LeftOut leftOut() {
    return leftOut;
  }

  /** The decimal marks that the table's unambiguous numbers show. */
  Set<UserNumbers.DecimalMark> decimalMarks() {
    if (decimalMarks == null) {
      Set<UserNumbers.DecimalMark> marks = EnumSet.noneOf(UserNumbers.DecimalMark.class);
      preview(
          row -> row.fields().forEach(field -> UserNumbers.markOf(field).ifPresent(marks::add)));
      if (marks.isEmpty() && text.separator() == ',') {
        marks.add(UserNumbers.DecimalMark.POINT);
      }
      decimalMarks = marks;
    }
    return decimalMarks;
  }

  /** The orders of day and month that a column's unambiguous dates show. */
  Set<UserTimes.DateOrder> dateOrders(HeaderColumn column) {
    return dateOrders.computeIfAbsent(
        column,
        unused -> {
          Set<UserTimes.DateOrder> orders = EnumSet.noneOf(UserTimes.DateOrder.class);
          preview(row -> UserTimes.orderOf(row.plain(column)).ifPresent(orders::add));
          return orders;
        });
  }

  /** A pass that counts nothing. */
  private void preview(Consumer<TableRow> action) {
    new RowScan(this, text, isHeader, layout, values, new LeftOut()).run(action);
  }
}
