package dev.hailmark.job;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterators;
import com.google.common.collect.Multiset;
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
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;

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
  private static final int MOST_LOST_COMMITS = 3;

  /** As much work as a kill may cost each task. */
  private static final Duration COMMIT_INTERVAL = Duration.ofMinutes(2);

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
      JavaRDD<PlannedDay> plans, long tasks, String claimUri, Counters counters) {
    JavaRDD<RunSummary> summaries =
        Shuffles.groups(plans.filter(day -> day.summary().days() > 0), PlannedDay::task, tasks)
            .mapPartitions(
                partition ->
                    Iterators.transform(
                        partition,
                        days ->
                            InputException.unchecked(
                                () -> classifyAndCommit(days, claimUri, counters))));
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

  private RunSummary classifyAndCommit(List<PlannedDay> days, String claimUri, Counters counters)
      throws IOException {
    Map<SiteDay, DayWriter> writers = new HashMap<>();
    for (PlannedDay day : days) {
      writers.put(day.work().day(), writer(day.work(), claimUri));
    }
    ClassifySteps steps = new ClassifySteps(environment.get(), writers, counters);
    Multiset<SiteDay> lostCommits = HashMultiset.create();
    RunSummary summary = RunSummary.EMPTY;
    while (!writers.isEmpty()) {
      new VolumeFlow(cores).run(steps.toReadFor(COMMIT_INTERVAL), steps);
      for (DayWriter writer : List.copyOf(writers.values())) {
        SiteDay day = writer.work().day();
        if (!writer.commit()) {
          if (lostCommits.add(day, 1) == MOST_LOST_COMMITS) {
            throw new InputException(
                "Other writers kept changing %s of %s. Run again"
                    .formatted(day.path(), Uris.display(storeRoot)));
          }
          writers.put(day, writer(writer.work(), claimUri));
        } else if (writer.toRead().isEmpty()) {
          RunSummary ofDay = RunSummary.of(writer.planned(), writer.next(), selection);
          counters.addCommitted(ofDay);
          summary = summary.plus(ofDay);
          writers.remove(day);
        }
      }
    }
    return summary;
  }

  /** Plans anew, since an earlier attempt or another job may have done the day meanwhile. */
  private DayWriter writer(DayWork work, String claimUri) throws IOException {
    StoredDay stored = read(work.day());
    return new DayWriter(
        stored,
        stored.plan(work, run()),
        job,
        environment.get().recipe().scheme().classes(),
        () -> Lease.requireHeld(stored.folder().store(), claimUri));
  }

  private StoredDay read(SiteDay day) throws IOException {
    return StoredDay.read(environment.get().store(storeRoot), day);
  }

  private StoredDay.StoreRun run() {
    return new StoredDay.StoreRun(job, redo, environment.get()::conditions);
  }
}
