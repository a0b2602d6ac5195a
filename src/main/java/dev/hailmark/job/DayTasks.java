package dev.hailmark.job;

import com.google.common.collect.Iterators;
import com.google.common.collect.Streams;
import dev.hailmark.archive.Selection;
import dev.hailmark.job.flow.VolumeFlow;
import dev.hailmark.storage.Parallel;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.lease.Lease;
import dev.hailmark.store.write.DayWork;
import dev.hailmark.store.write.DayWriter;
import dev.hailmark.store.write.StoredDay;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * What executors do with days: plan them, and classify and commit them.
 *
 * @param job names this run in its commits
 * @param cores of each executor
 */
record DayTasks(
    Shared<TaskEnvironment> environment,
    String storeRoot,
    Selection selection,
    String job,
    boolean redo,
    int cores)
    implements Serializable {

  /** A day is planned again only after damage came to light, or a twin of the task came first. */
  private static final int MOST_ATTEMPTS = 4;

  record PlannedDay(DayWork work, PlanSummary summary) implements Serializable {
    /** The same for the days of a compressed bundle, so that it is unpacked once for all. */
    long task() {
      return work.volumes().stream()
          .flatMap(files -> files.parts().get(0).compressedBundle().stream())
          .findFirst()
          .map(bundle -> (long) bundle.hashCode())
          .orElse(work.day().ordinal());
    }
  }

  JavaRDD<PlannedDay> plan(JavaRDD<DayWork> days) {
    return days.mapPartitions(partition -> Parallel.mapLazily(partition, this::plan));
  }

  /** {@code claimUri} is that of the {@link Lease} under which it writes. */
  RunSummary classifyAndCommit(
      JavaRDD<PlannedDay> plans, int tasks, String claimUri, Counters counters) {
    JavaRDD<RunSummary> summaries =
        plans
            .filter(day -> day.summary().days() > 0)
            .mapToPair(day -> new Tuple2<>(day.task(), JavaSerialized.packed(day.work())))
            .groupByKey(NumberedPartitioner.byValue(tasks))
            .values()
            .mapPartitions(
                partition ->
                    Iterators.transform(
                        partition,
                        days ->
                            InputException.unchecked(
                                () ->
                                    classifyAndCommit(
                                        Streams.stream(days).map(JavaSerialized::get).toList(),
                                        claimUri,
                                        counters))));
    return JavaSerialized.sum(summaries, RunSummary.EMPTY, RunSummary::plus);
  }

  private PlannedDay plan(DayWork listed) throws IOException {
    StoredDay stored = read(listed.day());
    DayWork work =
        environment.get().recipe().zdrOffsets().isMeasured()
            ? stored.withOutdated(listed, run())
            : listed;
    return new PlannedDay(work, PlanSummary.of(stored, stored.plan(work, run()), selection));
  }

  private RunSummary classifyAndCommit(List<DayWork> days, String claimUri, Counters counters)
      throws IOException {
    ClassifySteps steps = new ClassifySteps(environment.get(), selection, counters);
    List<DayWork> left = days;
    for (int attempt = 1; attempt <= MOST_ATTEMPTS && !left.isEmpty(); attempt++) {
      for (DayWork work : left) {
        // Planned anew, since an earlier attempt or another job may have done the day meanwhile.
        steps.add(
            DayWriter.of(
                read(work.day()),
                work,
                run(),
                environment.get().recipe().scheme().classes(),
                DayWriter.CHECKPOINT_INTERVAL,
                () -> Lease.requireHeld(environment.get().store(storeRoot), claimUri)));
      }
      new VolumeFlow(cores).run(steps.toRead(), steps);
      left = left.stream().filter(work -> !steps.isCommitted(work.day())).toList();
    }
    if (!left.isEmpty()) {
      throw new InputException(
          "Other writers kept changing %s of %s. Run again"
              .formatted(left.get(0).day().path(), Uris.display(storeRoot)));
    }
    return steps.summary();
  }

  private StoredDay read(SiteDay day) throws IOException {
    return StoredDay.read(environment.get().store(storeRoot), day);
  }

  private StoredDay.StoreRun run() {
    return new StoredDay.StoreRun(job, redo, environment.get()::conditions);
  }
}
