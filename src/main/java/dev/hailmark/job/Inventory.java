package dev.hailmark.job;

import dev.hailmark.archive.ArchiveWalk;
import dev.hailmark.archive.ArchiveWalk.WalkStep;
import dev.hailmark.archive.FileBatch;
import dev.hailmark.archive.Selection;
import dev.hailmark.storage.Parallel;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The files below a job's inputs. The driver lists the narrow top of a tree. Executors list the
 * rest, a level of folders per Spark job, and keep it on their disks.
 */
record Inventory(JavaRDD<FileBatch> batches, long files, KeptRdds kept) implements AutoCloseable {
  private static final int FOLDERS_ON_THE_DRIVER = 32;
  private static final int FOLDERS_PER_TASK = 256;
  private static final int FILES_PER_TASK = 10_000;

  private record Counts(long folders, long batches, long files) implements Serializable {
    static final Counts NONE = new Counts(0, 0, 0);

    static Counts of(WalkStep found) {
      return new Counts(found.folders().size(), found.batches().size(), found.files());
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
    List<WalkStep> top =
        walk.top(inputs, environment.get().storage(), FOLDERS_ON_THE_DRIVER, FILES_PER_TASK);
    JavaRDD<WalkStep> all = Shuffles.spread(spark, top, 1);
    JavaRDD<WalkStep> next = all;
    KeptRdds kept = new KeptRdds();
    Counts level = top.stream().map(Counts::of).reduce(Counts.NONE, Counts::plus);
    Counts total = level;
    while (level.folders() > 0) {
      long tasks = Shuffles.tasks(spark, level.folders() / 16, level.folders() / FOLDERS_PER_TASK);
      next =
          kept.keep(
              Shuffles.groups(
                      next.flatMap(step -> step.folders().iterator()),
                      ArchiveWalk.Folder::uri,
                      tasks)
                  .flatMap(List::iterator)
                  .mapPartitions(
                      folders ->
                          Parallel.mapLazily(
                              folders, folder -> walk.step(folder, environment.get().storage()))));
      all = all.union(next);
      level = JavaSerialized.sum(next.map(Counts::of), Counts.NONE, Counts::plus);
      total = total.plus(level);
    }
    JavaRDD<FileBatch> batches =
        Shuffles.groups(
                all.flatMap(step -> step.batches().iterator()),
                FileBatch::key,
                Shuffles.tasks(spark, total.batches(), total.files() / FILES_PER_TASK))
            .map(same -> same.stream().reduce(FileBatch::merge).orElseThrow());
    return new Inventory(batches, total.files(), kept);
  }

  /** Holds what was made of the files on the executors' disks too, until this is closed. */
  <T extends Serializable> JavaRDD<T> keep(JavaRDD<T> items) {
    return kept.keep(items);
  }

  @Override
  public void close() {
    kept.close();
  }
}
