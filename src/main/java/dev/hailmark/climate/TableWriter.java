package dev.hailmark.climate;

import dev.hailmark.climate.output.EventFiles;
import dev.hailmark.climate.output.OutputColumn;
import dev.hailmark.climate.output.OutputFolder;
import dev.hailmark.climate.output.OutputTable;
import dev.hailmark.events.HailSwath;
import dev.hailmark.text.CsvText;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Writes tables into the output folder. */
record TableWriter(SparkSession spark, OutputFolder folder) {

  /** About how many rows reach the driver at once. */
  private static final long ROWS_PER_FETCH = 25_000;

  static int partitionsFor(long rows) {
    return 1 + (int) (rows / ROWS_PER_FETCH);
  }

  JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(spark.sparkContext());
  }

  <T> void parquet(OutputTable<T> table, JavaRDD<T> items) {
    dataset(spark, table, items).write().parquet(folder.uriOf(table.name()));
  }

  /** The tables, outlines and tracks of some events, in order of their start. */
  void events(JavaRDD<HailSwath> swaths, List<String> notes) throws IOException {
    int partitions =
        partitionsFor(swaths.map(swath -> (long) swath.cells().size()).fold(0L, Long::sum));
    JavaRDD<HailSwath> sorted = swaths.sortBy(swath -> swath.cores().get(0).id(), true, partitions);
    EventFiles files = folder.eventFiles();
    parquetAndCsv(files.events(), sorted.map(HailSwath::event));
    parquetAndCsv(files.tracks(), sorted.flatMap(swath -> swath.track().iterator()));
    folder.publishAll(
        files.outlines(), scratch -> files.writeGeoJson(scratch, sorted.toLocalIterator(), notes));
  }

  static <T> Dataset<Row> dataset(SparkSession spark, OutputTable<T> table, JavaRDD<T> items) {
    StructType schema = new StructType();
    List<String> expressions = new ArrayList<>();
    for (OutputColumn<T> column : table.columns()) {
      // A name may be a user's, and so is never parsed as SQL.
      String carried = "c" + expressions.size();
      schema = schema.add(carried, carrier(column.type()));
      expressions.add(expression(column.type(), carried));
    }
    return spark
        .createDataFrame(
            items.map(
                item ->
                    RowFactory.create(
                        table.columns().stream().map(column -> column.valueOf(item)).toArray())),
            schema)
        .selectExpr(expressions.toArray(String[]::new))
        .toDF(table.header().toArray(String[]::new));
  }

  /** The CSV passes through the driver one partition at a time. */
  <T> void parquetAndCsv(OutputTable<T> table, JavaRDD<T> items) throws IOException {
    parquet(table, items.coalesce(1));
    csv(table, items.toLocalIterator());
  }

  <T> void parquetAndCsv(OutputTable<T> table, List<T> items) throws IOException {
    parquet(table, context().parallelize(items, 1));
    csv(table, items.iterator());
  }

  private <T> void csv(OutputTable<T> table, Iterator<T> items) throws IOException {
    folder.publish(
        table.name() + ".csv",
        file -> {
          try (Writer out = Files.newBufferedWriter(file)) {
            out.write(CsvText.line(table.header()));
            while (items.hasNext()) {
              out.write(CsvText.line(table.readable(items.next())));
            }
          }
        });
  }

  private static DataType carrier(OutputColumn.ValueType type) {
    return switch (type) {
      case TEXT -> DataTypes.StringType;
      case BOOLEAN -> DataTypes.BooleanType;
      case INT, DATE -> DataTypes.IntegerType;
      case LONG, TIME -> DataTypes.LongType;
      case DOUBLE -> DataTypes.DoubleType;
    };
  }

  /** The SQL that turns the carrier into the column. */
  private static String expression(OutputColumn.ValueType type, String carried) {
    return switch (type) {
      case TIME -> "timestamp_seconds(" + carried + ")";
      case DATE -> "date_from_unix_date(" + carried + ")";
      default -> carried;
    };
  }
}
