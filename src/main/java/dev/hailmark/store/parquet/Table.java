package dev.hailmark.store.parquet;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The tables of a store. */
public enum Table {
  GATES,
  VOLUMES,
  CLASS_COUNTS,
  CLASS_PROFILES,
  MOMENT_HISTOGRAMS,
  CELLS,
  CLASSES;

  /** Those made of what a volume yields besides its gates. Each has a file for each day. */
  public static final List<Table> PRODUCTS =
      List.of(CLASS_COUNTS, CLASS_PROFILES, MOMENT_HISTOGRAMS, CELLS);

  /** Whether volumes that were stored in formats 1 and 2 have no rows in it. */
  public boolean isOfProfiles() {
    return this == CLASS_PROFILES || this == MOMENT_HISTOGRAMS;
  }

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
      case CLASS_PROFILES -> ProductRows.CLASS_AREA_FIELDS;
      case MOMENT_HISTOGRAMS -> ProductRows.MOMENT_BIN_FIELDS;
      case CELLS -> ProductRows.CELL_FIELDS;
      case CLASSES -> ProductRows.CLASS_FIELDS;
    };
  }
}
