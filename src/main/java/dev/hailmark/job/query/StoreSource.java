package dev.hailmark.job.query;

import dev.hailmark.archive.Selection;
import dev.hailmark.storage.Json;
import dev.hailmark.store.parquet.Table;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * A store's table as a source of Spark's. Spark's own Parquet source would hold every file's name
 * on the driver, and knows nothing of commits.
 */
public final class StoreSource implements TableProvider {
  private static final String REQUEST = "request";

  /**
   * What is to be read.
   *
   * @param checked the tables whose listings are held against the commits on the way
   * @param maxGapSeconds for a table whose rows are to have the columns of their {@link
   *     VolumeWeight} too; else null
   */
  record TableRequest(
      String root,
      Table table,
      Selection selection,
      List<Table> checked,
      @Nullable Long maxGapSeconds)
      implements Serializable {
    StructType schema() {
      StructType own = SparkSchemas.of(table);
      return maxGapSeconds == null ? own : WeightVector.addColumnsTo(own);
    }
  }

  static Dataset<Row> load(SparkSession spark, TableRequest request) {
    return spark
        .read()
        .format(StoreSource.class.getName())
        .option(REQUEST, Json.text(request))
        .load();
  }

  @Override
  public StructType inferSchema(CaseInsensitiveStringMap options) {
    return request(options).schema();
  }

  @Override
  public SupportsRead getTable(
      StructType schema, Transform[] partitioning, Map<String, String> options) {
    return new StoredTable(request(options), schema);
  }

  private static TableRequest request(Map<String, String> options) {
    return Json.read(
            options.getOrDefault(REQUEST, "").getBytes(StandardCharsets.UTF_8), TableRequest.class)
        .orElseThrow();
  }

  private record StoredTable(TableRequest request, StructType schema) implements SupportsRead {
    @Override
    public String name() {
      return request.table().sqlName();
    }

    @Override
    public Set<TableCapability> capabilities() {
      return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap unused) {
      return new PruningScanBuilder(
          schema, (filters, columns) -> new StoreScan(request, filters, columns));
    }
  }
}
