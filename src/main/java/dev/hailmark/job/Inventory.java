package dev.hailmark.job;

import dev.hailmark.archive.ArchiveWalk;
import dev.hailmark.archive.FileBatch;
import dev.hailmark.archive.Selection;
import dev.hailmark.storage.Parallel;
import dev.hailmark.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * The files below a job's inputs. Executors list them, a level of folders per Spark job, and keep
 * them on their disks; the driver learns only counts.
 */
record Inventory(JavaRDD<FileBatch> batches, long files, List<JavaRDD<?>> kept)
    implements AutoCloseable {
  private static final int FOLDERS_PER_TASK = 256;
  private static final int FILES_PER_TASK = 10_000;
  private static final int MOST_TASKS = 100_000;

  private record Counts(long folders, long batches, long files) implements Serializable {
    static final Counts NONE = new Counts(0, 0, 0);

    static Counts of(ArchiveWalk.WalkStep found) {
      return new Counts(
          found.folders().size(),
          found.batches().size(),
          found.batches().stream().mapToLong(batch -> batch.files().size()).sum());
    }

    Counts plus(Counts other) {
      return new Counts(folders + other.folders, batches + other.batches, files + other.files);
    }
  }

  static Inventory take(
      JavaSparkContext spark,
      Shared<TaskEnvironment> environment,
      List<String> inputs,
      Selection selection)
      throws IOException {
    ArchiveWalk walk = ArchiveWalk.of(selection, environment.get().recipe().reading());
    Storage storage = environment.get().storage();
    List<ArchiveWalk.WalkStep> roots = Parallel.map(inputs, input -> walk.start(input, storage));
    JavaRDD<JavaSerialized<ArchiveWalk.WalkStep>> all =
        spark.parallelize(roots.stream().map(JavaSerialized::new).toList(), 1);
    JavaRDD<JavaSerialized<ArchiveWalk.WalkStep>> next = all;
    List<JavaRDD<?>> kept = new ArrayList<>();
    Counts level = roots.stream().map(Counts::of).reduce(Counts.NONE, Counts::plus);
    Counts total = level;
    while (level.folders() > 0) {
      next =
          next.flatMap(found -> found.get().folders().iterator())
              .mapToPair(folder -> new Tuple2<>(folder.uri(), new JavaSerialized<>(folder)))
              .partitionBy(
                  new HashPartitioner(
                      tasks(spark, level.folders() / 16, level.folders() / FOLDERS_PER_TASK)))
              .values()
              .mapPartitions(
                  folders ->
                      Parallel.mapLazily(
                          folders,
                          folder ->
                              new JavaSerialized<>(
                                  walk.step(folder.get(), environment.get().storage()))))
              .persist(StorageLevel.DISK_ONLY());
      kept.add(next);
      all = all.union(next);
      level =
          JavaSerialized.sum(next.map(found -> Counts.of(found.get())), Counts.NONE, Counts::plus);
      total = total.plus(level);
    }
    JavaRDD<FileBatch> batches =
        all.flatMap(found -> found.get().batches().iterator())
            .mapToPair(batch -> new Tuple2<>(batch.key(), new JavaSerialized<>(batch)))
            .reduceByKey(
                (one, other) -> new JavaSerialized<>(one.get().merge(other.get())),
                tasks(spark, total.batches(), total.files() / FILES_PER_TASK))
            .map(batch -> batch._2().get());
    return new Inventory(batches, total.files(), kept);
  }

  /**
   * Enough tasks to keep each one small, and to use every core if the work can be split that far.
   */
  static int tasks(JavaSparkContext spark, long mostUseful, long leastNeeded) {
    long tasks = Math.max(leastNeeded, Math.min(mostUseful, spark.defaultParallelism()));
    return (int) Math.max(1, Math.min(tasks, MOST_TASKS));
  }

  /** Holds what was made of the files on the executors' disks too, until this is closed. */
  <T extends Serializable> JavaRDD<T> keep(JavaRDD<T> items) {
    JavaRDD<JavaSerialized<T>> held =
        items.map(JavaSerialized::packed).persist(StorageLevel.DISK_ONLY());
    kept.add(held);
    return held.map(JavaSerialized::get);
  }

  @Override
  public void close() {
    kept.forEach(each -> each.unpersist(false));
  }
}
