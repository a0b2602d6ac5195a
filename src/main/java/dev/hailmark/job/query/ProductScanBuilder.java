package dev.hailmark.job.query;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.IsNotNull;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Plans a scan of {@code class_counts} or {@code cells}, which takes simple filters and sums off
 * Spark's hands. Spark offers a sum only if it has no filter left to apply.
 */
final class ProductScanBuilder
    implements SupportsPushDownFilters,
        SupportsPushDownRequiredColumns,
        SupportsPushDownAggregates {
  /** Only a stored volume has products, and it has a site and a time. */
  private static final Set<Filter> ALWAYS_TRUE =
      Set.of(new IsNotNull(SparkSchemas.SITE), new IsNotNull(SparkSchemas.DATE));

  private final StoreSource.TableRequest request;
  private Filter[] filters = new Filter[0];
  private StructType columns;
  private @Nullable DailyTotals totals;

  ProductScanBuilder(StoreSource.TableRequest request) {
    this.request = request;
    columns = SparkSchemas.of(request.table());
  }

  @Override
  public Filter[] pushFilters(Filter[] all) {
    filters = all;
    return Stream.of(all).filter(filter -> !isApplied(filter)).toArray(Filter[]::new);
  }

  @Override
  public Filter[] pushedFilters() {
    return Stream.of(filters)
        .filter(filter -> isApplied(filter) || Pushdown.narrows(filter))
        .toArray(Filter[]::new);
  }

  private boolean isApplied(Filter filter) {
    return ALWAYS_TRUE.contains(filter) || RowCondition.of(request.table(), filter).isPresent();
  }

  @Override
  public void pruneColumns(StructType required) {
    columns = required;
  }

  @Override
  public boolean supportCompletePushDown(Aggregation aggregation) {
    return DailyTotals.of(request.table(), aggregation).filter(DailyTotals::areFinal).isPresent();
  }

  @Override
  public boolean pushAggregation(Aggregation aggregation) {
    totals = DailyTotals.of(request.table(), aggregation).orElse(null);
    return totals != null;
  }

  @Override
  public Scan build() {
    List<RowCondition> conditions =
        Stream.of(filters)
            .flatMap(filter -> RowCondition.of(request.table(), filter).stream())
            .toList();
    return new StoreScan(
        request,
        filters,
        totals == null ? columns : totals.schema(request.table()),
        conditions,
        totals);
  }
}
