package dev.hailmark.job.query;

import dev.hailmark.storage.ByteSource;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.store.parquet.TableScan;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.filter2.predicate.FilterPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a query takes from each file of a table.
 *
 * @param rowGroups by which row groups are passed over
 * @param conditions which every row must pass
 */
record ScanRequest(
    Table table,
    List<String> columns,
    @Nullable FilterPredicate rowGroups,
    List<RowCondition> conditions)
    implements Serializable {

  TableScan open(ByteSource file) {
    List<String> names =
        Stream.concat(columns.stream(), conditions.stream().map(RowCondition::column)).toList();
    return new TableScan(
        file,
        table.fields().stream().filter(field -> names.contains(field.name())).toList(),
        rowGroups);
  }

  /** As {@link TableScan#next}, of the rows that pass. */
  int next(TableScan scan) {
    if (conditions.isEmpty()) {
      return scan.next();
    }
    for (int read = scan.next(); read > 0; read = scan.next()) {
      int[] rows = new int[read];
      for (int row = 0; row < read; row++) {
        rows[row] = row;
      }
      int kept = read;
      for (RowCondition condition : conditions) {
        kept = condition.narrow(scan.column(condition.column()), rows, kept);
      }
      if (kept > 0) {
        if (kept < read) {
          scan.retain(rows, kept);
        }
        return kept;
      }
    }
    return 0;
  }
}
