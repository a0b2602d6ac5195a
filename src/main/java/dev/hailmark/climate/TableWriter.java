package dev.hailmark.climate;

import dev.hailmark.io.CsvText;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Writes tables into the output folder. */
record TableWriter(SparkSession spark, OutputFolder folder) {

  <T> void parquet(Table<T> table, JavaRDD<T> items) {
    table.frame(spark, items).write().parquet(folder.uriOf(table.name()));
  }

  /** The CSV passes through the driver one partition at a time. */
  <T> void parquetAndCsv(Table<T> table, JavaRDD<T> items) throws IOException {
    parquet(table, items.coalesce(1));
    csv(table, items.toLocalIterator());
  }

  <T> void parquetAndCsv(Table<T> table, List<T> items) throws IOException {
    parquet(table, JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(items, 1));
    csv(table, items.iterator());
  }

  private <T> void csv(Table<T> table, Iterator<T> items) throws IOException {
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
}
