package dev.hailmark.job.query;

import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;

/** Notes the filters and columns of a query for a scan. Spark still applies every filter itself. */
public final class PruningScanBuilder
    implements SupportsPushDownFilters, SupportsPushDownRequiredColumns {
  private final BiFunction<Filter[], StructType, Scan> scan;
  private Filter[] filters = new Filter[0];
  private StructType columns;

  public PruningScanBuilder(StructType all, BiFunction<Filter[], StructType, Scan> scan) {
    this.scan = scan;
    columns = all;
  }

  @Override
  public Filter[] pushFilters(Filter[] all) {
    filters = all;
    return all;
  }

  /** Those that narrow the listing. */
  @Override
  public Filter[] pushedFilters() {
    return Stream.of(filters).filter(Pushdown::narrows).toArray(Filter[]::new);
  }

  @Override
  public void pruneColumns(StructType required) {
    columns = required;
  }

  @Override
  public Scan build() {
    return scan.apply(filters, columns);
  }
}
