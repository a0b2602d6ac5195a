package dev.hailmark.text;

import dev.hailmark.text.TableHeader.HeaderColumn;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One row of a {@link UserTable}. A value that cannot be read with certainty is an error. */
public final class TableRow {
  private static final Set<String> MISSING =
      Set.of("", "-", "na", "n/a", "#n/a", "nan", "null", "none", "unk", "unknown");

  private final UserTable table;
  private final long line;
  private final int section;
  private final List<String> fields;

  TableRow(UserTable table, long line, int section, List<String> fields) {
    this.table = table;
    this.line = line;
    this.section = section;
    this.fields = fields;
  }

  /** How many further headers lie between the first and this row, as in files that were joined. */
  public int section() {
    return section;
  }

  /** Whether the field is empty or holds a word for nothing, such as NA. */
  public boolean isMissing(HeaderColumn column) {
    return MISSING.contains(plain(column).toLowerCase(Locale.ROOT));
  }

  /** The field without the space around it, which must not be empty. */
  public String text(HeaderColumn column) {
    checkReadable(column);
    return raw(column).replace('\u00A0', ' ').strip();
  }

  /** The field for passing on, so nothing in it is an error. Null if it is empty. */
  public @Nullable String freeText(HeaderColumn column) {
    String text = raw(column);
    if (column.index() == table.header().width() - 1) {
      // Remarks at the end of a row may hold separators without quotes.
      int end = fields.size();
      while (end > column.index() && fields.get(end - 1).isBlank()) {
        end--;
      }
      text =
          fields.stream()
              .limit(end)
              .skip(column.index())
              .collect(Collectors.joining(String.valueOf(table.separator())));
    }
    if (text.indexOf(UserText.UNDECODABLE) >= 0) {
      leaveOut("Values that lost letters, because the file is not saved as UTF-8");
    }
    return text.isBlank() ? null : text.strip();
  }

  /** The field's letters and digits in lower case. */
  public String key(HeaderColumn column) {
    return UserText.key(raw(column));
  }

  /** A number from {@code min} to {@code max}, with either decimal mark. */
  public double number(HeaderColumn column, double min, double max) {
    return number(column, required(column), min, max);
  }

  /**
   * A length in metres, in the unit that follows the number or else in the column's.
   *
   * @param columnUnit null if the column's name has none
   */
  public double lengthM(
      HeaderColumn column, @Nullable LengthUnit columnUnit, double minM, double maxM) {
    LengthUnit.Split value = LengthUnit.split(required(column));
    LengthUnit unit = value.unit() == null ? columnUnit : value.unit();
    if (unit == null) {
      String example = column.name() + (maxM < 1 ? "_mm" : "_m");
      throw fault(column, "has no unit; put it in the header, as in " + UserText.quote(example));
    }
    return unit.metres()
        * number(column, value.number(), minM / unit.metres(), maxM / unit.metres());
  }

  /** A date, with its time of day and zone if it has them. */
  public UserTimes.Stamp stamp(HeaderColumn column) {
    try {
      return UserTimes.parse(required(column), () -> table.dateOrders(column));
    } catch (DateTimeException e) {
      throw fault(column, String.valueOf(e.getMessage()));
    }
  }

  /** A column's time of day on a date, unless it gives a date itself. */
  public UserTimes.Stamp stamp(LocalDate date, HeaderColumn clock) {
    UserTimes.Stamp day = new UserTimes.Stamp(date, null, null);
    String time = required(clock);
    try {
      // A spreadsheet turns 0015 into 15, which could also be an hour.
      if (time.matches("\\d\\d?") && Integer.parseInt(time) > 0) {
        throw new DateTimeException("could be hours or minutes; write it as 15:00 or 00:15");
      }
      return UserTimes.isClock(time) ? day.at(time) : stamp(clock);
    } catch (DateTimeException e) {
      throw fault(clock, String.valueOf(e.getMessage()));
    }
  }

  /** Counts this row as not used; see {@link LeftOut#add}. */
  public void leaveOut(String what) {
    table.leftOut().add(what, table.fileName(), line);
  }

  public InputException fault(String cause) {
    return UserText.faultAt(table.fileName(), line, cause);
  }

  /** The error for one value: the message names it and its column, then gives the cause. */
  public InputException fault(HeaderColumn column, String cause) {
    return fault(
        UserText.quote(raw(column).strip())
            + " under "
            + UserText.quote(column.name())
            + " "
            + cause);
  }

  List<String> fields() {
    return fields;
  }

  /** The field with full-width digits, special spaces and typographic minus signs made plain. */
  String plain(HeaderColumn column) {
    return Normalizer.normalize(raw(column), Normalizer.Form.NFKC)
        .replace('\u2212', '-')
        .replace('\u2013', '-')
        .strip();
  }

  String required(HeaderColumn column) {
    checkReadable(column);
    return plain(column);
  }

  private void checkReadable(HeaderColumn column) {
    if (plain(column).isEmpty()) {
      throw fault("has no value for " + UserText.quote(column.name()));
    }
    if (raw(column).indexOf(UserText.UNDECODABLE) >= 0) {
      throw fault(column, UserText.CODE_PAGE);
    }
  }

  private double number(HeaderColumn column, String text, double min, double max) {
    try {
      return UserNumbers.parse(text, min, max, table::decimalMarks);
    } catch (NumberFormatException e) {
      throw fault(column, String.valueOf(e.getMessage()));
    }
  }

  /** The field as it stands, and empty if the row ends before it. */
  public String raw(HeaderColumn column) {
    return column.index() < fields.size() ? fields.get(column.index()) : "";
  }
}
