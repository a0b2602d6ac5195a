package dev.hailmark.job.source;

import dev.hailmark.job.query.PruningScanBuilder;
import dev.hailmark.job.query.Pushdown;
import dev.hailmark.job.query.SparkSchemas;
import dev.hailmark.store.parquet.Table;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** {@code spark.read.format("radar")}: the rows of {@code gates}, straight from raw files. */
public final class RadarSource implements TableProvider, DataSourceRegister {
  @Override
  public String shortName() {
    return "radar";
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return SparkSchemas.of(Table.GATES);
  }

  @Override
  public SupportsRead getTable(
      StructType schema, Transform[] partitioning, Map<String, String> options) {
    return new RadarTable(SourceRequest.of(options));
  }

  private record RadarTable(SourceRequest request) implements SupportsRead {
    @Override
    public String name() {
      return "radar " + String.join(", ", request.inputs());
    }

    @Override
    public StructType schema() {
      return SparkSchemas.of(Table.GATES);
    }

    @Override
    public Set<TableCapability> capabilities() {
      return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap unused) {
      return new PruningScanBuilder(
          SparkSchemas.of(Table.GATES),
          (filters, columns) ->
              new RadarScan(request, Pushdown.narrow(request.selection(), filters), columns));
    }
  }
}
