package dev.hailmark.job.query;

import dev.hailmark.store.SiteDay;
import dev.hailmark.store.parquet.ColumnValues;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.store.parquet.TableColumn;
import dev.hailmark.store.parquet.TableScan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The {@link DailyTotals} of one site and day, added up a column at a time. */
final class DayGroups {
  private final List<GroupKey> keys;
  private final List<GroupTotal> totals;

  /** For each group its keys, and room for its totals. */
  private final List<@Nullable Object[]> groups = new ArrayList<>();

  private final int[] groupOfRow = new int[TableScan.BATCH_ROWS];

  DayGroups(Table table, DailyTotals wanted, SiteDay day) {
    keys = wanted.keys().stream().map(name -> key(table, name, day)).toList();
    totals = wanted.summed().stream().map(GroupTotal::new).toList();
  }

  private static GroupKey key(Table table, String name, SiteDay day) {
    return switch (name) {
      case SparkSchemas.SITE -> new KeyOfDay(UTF8String.fromString(day.site()));
      case SparkSchemas.DATE -> new KeyOfDay((int) day.date().toEpochDay());
      default -> new StoredKey(table.field(name).orElseThrow());
    };
  }

  /** Adds the batch that a scan is at. */
  void add(TableScan scan, int rows) {
    Arrays.fill(groupOfRow, 0, rows, 0);
    keys.forEach(key -> key.split(scan, groupOfRow, rows));
    for (int row = 0, known = groups.size(); row < rows; row++) {
      if (groupOfRow[row] == known) {
        @Nullable Object[] group = new Object[keys.size() + totals.size()];
        for (int index = 0; index < keys.size(); index++) {
          group[index] = keys.get(index).value(scan, row);
        }
        groups.add(group);
        known++;
      }
    }
    totals.forEach(total -> total.add(scan, groupOfRow, rows, groups.size()));
  }

  Iterator<InternalRow> rows() {
    return IntStream.range(0, groups.size()).mapToObj(this::row).iterator();
  }

  private InternalRow row(int group) {
    @Nullable Object[] values = groups.get(group);
    for (int index = 0; index < totals.size(); index++) {
      values[keys.size() + index] = totals.get(index).of(group);
    }
    return new GenericInternalRow(values);
  }

  private interface GroupKey {
    /** Gives rows of one group different numbers where this key differs. */
    void split(TableScan scan, int[] groupOfRow, int rows);

    /** In the type that Spark's rows hold. */
    @Nullable Object value(TableScan scan, int row);
  }

  private record KeyOfDay(Object constant) implements GroupKey {
    @Override
    public void split(TableScan scan, int[] groupOfRow, int rows) {}

    @Override
    public Object value(TableScan scan, int row) {
      return constant;
    }
  }

  private static final class StoredKey implements GroupKey {
    private final TableColumn column;
    private final GroupNumbers numbers = new GroupNumbers();

    /** Each row group has codes of its own for texts, so the day needs its own too. */
    private final Map<UTF8String, Integer> textNumbers = new HashMap<>();

    StoredKey(TableColumn column) {
      this.column = column;
    }

    @Override
    public void split(TableScan scan, int[] groupOfRow, int rows) {
      ColumnValues values = scan.column(column.name());
      int[] texts = column.kind() == TableColumn.ColumnType.STRING ? numbered(values) : null;
      int lastGroup = -1;
      long lastValue = 0;
      int number = 0;
      for (int row = 0; row < rows; row++) {
        if (values.isNull(row)) {
          groupOfRow[row] = numbers.ofNull(groupOfRow[row]);
          continue;
        }
        // Times and sweeps come in long runs.
        if (groupOfRow[row] != lastGroup || values.whole(row) != lastValue) {
          lastGroup = groupOfRow[row];
          lastValue = values.whole(row);
          number = numbers.of(lastGroup, texts == null ? lastValue : texts[values.textCode(row)]);
        }
        groupOfRow[row] = number;
      }
    }

    private int[] numbered(ColumnValues values) {
      List<byte[]> texts = values.texts();
      int[] numbered = new int[texts.size()];
      for (int code = 0; code < numbered.length; code++) {
        numbered[code] =
            textNumbers.computeIfAbsent(
                UTF8String.fromBytes(texts.get(code)), text -> textNumbers.size());
      }
      return numbered;
    }

    @Override
    public @Nullable Object value(TableScan scan, int row) {
      ColumnValues values = scan.column(column.name());
      return values.isNull(row)
          ? null
          : switch (column.kind()) {
            case BOOLEAN -> (Object) (values.whole(row) == 1);
            case INT -> (Object) (int) values.whole(row);
            case LONG, TIMESTAMP -> (Object) values.whole(row);
            case STRING -> UTF8String.fromBytes(values.text(row));
            case FLOAT, DOUBLE -> throw new IllegalStateException(column + " cannot be a key");
          };
    }
  }

  private static final class GroupTotal {
    private final String column;
    private long[] sums = new long[0];

    /** The sum of NULLs alone is NULL. */
    private boolean[] hasValue = new boolean[0];

    GroupTotal(String column) {
      this.column = column;
    }

    void add(TableScan scan, int[] groupOfRow, int rows, int groups) {
      if (sums.length < groups) {
        sums = Arrays.copyOf(sums, 2 * groups);
        hasValue = Arrays.copyOf(hasValue, 2 * groups);
      }
      ColumnValues values = column.equals(DailyTotals.ROWS) ? null : scan.column(column);
      for (int row = 0; row < rows; row++) {
        if (values == null || !values.isNull(row)) {
          sums[groupOfRow[row]] += values == null ? 1 : values.whole(row);
          hasValue[groupOfRow[row]] = true;
        }
      }
    }

    @Nullable Long of(int group) {
      return hasValue[group] ? sums[group] : null;
    }
  }
}
