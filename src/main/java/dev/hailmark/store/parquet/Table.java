package dev.hailmark.store.parquet;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The tables of a store. */
public enum Table {
  GATES,
  VOLUMES,
  CLASS_COUNTS,
  CELLS,
  CLASSES;

  /** Its folder's name, and its name in SQL. */
  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it has {@code site=} and {@code date=} folders. */
  public boolean isPartitioned() {
    return this != CLASSES;
  }

  /** Empty for a partition column, as for one that it lacks. */
  public Optional<TableColumn> field(String name) {
    return fields().stream().filter(field -> field.name().equals(name)).findFirst();
  }

  /** The columns in its files, which lack the partition columns. */
  public List<TableColumn> fields() {
    return switch (this) {
      case GATES -> GateColumn.fields();
      case VOLUMES -> VolumeColumn.fields();
      case CLASS_COUNTS -> ProductRows.CLASS_COUNT_FIELDS;
      case CELLS -> ProductRows.CELL_FIELDS;
      case CLASSES -> ProductRows.CLASS_FIELDS;
    };
  }
}
