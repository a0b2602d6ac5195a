package dev.hailmark.job.query;

import dev.hailmark.store.parquet.TableScan;
import org.apache.spark.sql.types.DataType;

/** A column that follows a reader from file to file. */
abstract class DayVector extends FlatVector {
  DayVector(DataType type) {
    super(type);
  }

  abstract void begin(TableScan file, StoreReaders.FilesOfDay day);
}
