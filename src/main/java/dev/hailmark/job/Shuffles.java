package dev.hailmark.job;

import com.google.common.collect.Streams;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import scala.Tuple2;

/**
 * Moves records between tasks, as {@link JavaSerialized} so that any session's serializer will do.
 */
public final class Shuffles {
  private static final int MOST_TASKS = 100_000;

  private Shuffles() {}

  /**
   * Enough tasks to keep each one small, and to use every core if the work can be split that far.
   */
  static long tasks(JavaSparkContext spark, long mostUseful, long leastNeeded) {
    return Math.max(leastNeeded, Math.min(mostUseful, spark.defaultParallelism()));
  }

  /** The driver's items, dealt out to tasks in their order. */
  public static <T extends Serializable> JavaRDD<T> spread(
      JavaSparkContext spark, List<T> items, long tasks) {
    return spark
        .parallelize(items.stream().map(JavaSerialized::packed).toList(), bounded(tasks))
        .map(JavaSerialized::unpack);
  }

  /** The items of each key. Keys that are consecutive numbers go to different tasks. */
  static <T extends Serializable, K> JavaRDD<List<T>> groups(
      JavaRDD<T> items, Function<T, K> key, long tasks) {
    return items
        .mapToPair(item -> new Tuple2<>(key.call(item), JavaSerialized.packed(item)))
        .groupByKey(bounded(tasks))
        .map(group -> Streams.stream(group._2()).map(JavaSerialized::get).toList());
  }

  /** The same, in a task for each key. */
  static <T extends Serializable, K> JavaRDD<List<T>> groups(JavaRDD<T> items, Function<T, K> key) {
    return groups(items, key, items.map(key).distinct().count());
  }

  static <T extends Serializable> List<T> collect(JavaRDD<T> items) {
    return items.map(JavaSerialized::new).collect().stream().map(JavaSerialized::get).toList();
  }

  private static int bounded(long tasks) {
    return (int) Math.max(1, Math.min(tasks, MOST_TASKS));
  }
}
