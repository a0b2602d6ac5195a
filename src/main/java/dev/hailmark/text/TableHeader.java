package dev.hailmark.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The column names of a {@link UserTable}. Patterns are matched against a name's letters and digits
 * in lower case, so that {@code Freezing level (m)} is {@code freezinglevelm}.
 */
public final class TableHeader {
  /**
   * One column.
   *
   * @param name as the file has it
   * @param key its letters and digits in lower case
   */
  public record HeaderColumn(int index, String name, String key) {}

  private final List<HeaderColumn> columns;

  TableHeader(List<String> names) {
    columns =
        IntStream.range(0, names.size())
            .mapToObj(i -> new HeaderColumn(i, names.get(i).strip(), UserText.key(names.get(i))))
            .filter(column -> !column.key().isEmpty())
            .toList();
  }

  /** Those with a letter or a digit in their name. */
  public List<HeaderColumn> columns() {
    return columns;
  }

  /** Whether some column's key matches the regular expression. */
  public boolean has(String pattern) {
    return !matching(pattern).isEmpty();
  }

  List<HeaderColumn> matching(String pattern) {
    Pattern compiled = Pattern.compile(pattern);
    return columns.stream().filter(column -> compiled.matcher(column.key()).matches()).toList();
  }

  /** The number of fields up to the last named one. */
  int width() {
    return columns.get(columns.size() - 1).index() + 1;
  }

  /** Whether the last column is free text, in which publishers leave commas unquoted. */
  boolean endsInRemarks() {
    return columns.get(columns.size() - 1).key().matches("(comment|remark|note)s?");
  }

  int namesInCommon(TableHeader other) {
    return keysAlsoIn(other).size();
  }

  /** Whether the names that both have stand in another order here. */
  boolean reorders(TableHeader other) {
    return !keysAlsoIn(other).equals(other.keysAlsoIn(this));
  }

  boolean sameAs(TableHeader other) {
    return keys().equals(other.keys());
  }

  private List<String> keysAlsoIn(TableHeader other) {
    return columns.stream().map(HeaderColumn::key).filter(other::has).distinct().toList();
  }

  private List<String> keys() {
    return columns.stream().map(column -> column.index() + ":" + column.key()).toList();
  }
}
