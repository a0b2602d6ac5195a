package dev.hailmark.cli;

import dev.hailmark.storage.Parallel;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.codehaus.janino.ClassBodyEvaluator;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/**
 * Has a spare core do what a query's first use of Spark would wait for. Nothing depends on the
 * outcome, so a failure is only logged.
 */
final class WarmUp {
  private static final String SAMPLE_CODE =
      """
      class Rows {
        long sum(Object[] rows) {
          long sum = 0;
          for (int row = 0; row < rows.length; row++) {
            if (rows[row] == null || !(row >= 0)) throw new IllegalStateException("row " + row);
            sum += 2L * ((String) rows[row]).length();
          }
          return sum;
        }
      }
      public Object make() { return new Rows(); }""";

  private WarmUp() {}

  /** Java's classes alone: two threads that initialise Scala's objects can wait for each other. */
  static void whileSparkStarts() {
    inBackground(
        () -> {
          // Spark's metrics ask for these.
          Object unusedLocales = Locale.getAvailableLocales();
          Class.forName("org.apache.spark.sql.catalyst.parser.SqlBaseLexer");
          Class.forName("org.apache.spark.sql.catalyst.parser.SqlBaseParser");
          ClassBodyEvaluator compiler = new ClassBodyEvaluator();
          compiler.cook(SAMPLE_CODE);
          return compiler.getClazz();
        });
  }

  /** Shuffles one number. A cluster's executors are not troubled with it. */
  static void whileAQueryIsPlanned(SparkSession spark) {
    if (spark.sparkContext().isLocal()) {
      inBackground(
          () ->
              JavaSparkContext.fromSparkContext(spark.sparkContext())
                  .parallelize(List.of(0), 1)
                  .mapToPair(number -> new Tuple2<>(number, number))
                  .partitionBy(new HashPartitioner(1))
                  .count());
    }
  }

  private static void inBackground(Callable<?> work) {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      ExecutorService thread = Parallel.daemonPool(1);
      thread.execute(
          () -> {
            try {
              Object unused = work.call();
            } catch (Exception | LinkageError e) {
              LoggerFactory.getLogger(WarmUp.class).debug("Warming up failed", e);
            }
          });
      thread.shutdown();
    }
  }
}
