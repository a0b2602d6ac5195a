package dev.hailmark.job;

import dev.hailmark.archive.Candidate;
import dev.hailmark.archive.Parallel;
import dev.hailmark.job.VolumeClassifier.Outcome;
import dev.hailmark.store.Commit;
import dev.hailmark.store.Contest;
import dev.hailmark.store.Lease;
import dev.hailmark.store.Store;
import dev.hailmark.store.UnitPlan;
import dev.hailmark.store.UnitWork;
import dev.hailmark.store.UnitWriter;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;

/**
 * The {@code mapPartitions} stage: classifies each unit's volumes and commits them to the store.
 */
record ClassifyPartition(
    Broadcast<Sealed<Environment>> environment,
    String storeRoot,
    String claimUri,
    int cores,
    Counters counters)
    implements FlatMapFunction<Iterator<UnitWork>, Tally> {

  @Override
  public Iterator<Tally> call(Iterator<UnitWork> units) throws IOException {
    Tally tally = Tally.EMPTY;
    while (units.hasNext()) {
      try (Workers workers = new Workers(cores)) {
        tally = tally.plus(run(units.next(), workers));
      }
    }
    return List.of(tally).iterator();
  }

  private Tally run(UnitWork work, Workers workers) throws IOException {
    Environment shared = environment.value().get();
    Store store = new Store(shared.storage(), storeRoot);
    // Planned anew, since an earlier attempt or another job may have done the unit meanwhile.
    UnitPlan plan = UnitPlan.of(store, work, Commit.read(store, work.unit()), shared::conditions);
    if (plan.changesNothing()) {
      return Tally.of(plan, plan.before());
    }
    requireWanted(store);
    UnitWriter writer = new UnitWriter(store, plan, shared.recipe().scheme().classes());
    VolumeReader reader = new VolumeReader(shared.storage(), shared.recipe().reading());
    Deque<Future<Outcome>> underWay = new ArrayDeque<>();
    try {
      for (Contest contest : plan.contests()) {
        underWay.add(start(contest, reader, workers));
        while (underWay.size() >= workers.window()) {
          store(underWay.remove(), store, writer);
        }
      }
      while (!underWay.isEmpty()) {
        store(underWay.remove(), store, writer);
      }
    } finally {
      underWay.forEach(future -> future.cancel(true));
    }
    requireWanted(store);
    Tally tally = Tally.of(plan, writer.commit());
    counters.addCommitted(tally);
    return tally;
  }

  private Future<Outcome> start(Contest contest, VolumeReader reader, Workers workers) {
    Candidate first = contest.challengers().get(0);
    Supplier<Contest.Reading> fetched = reader.fetch(first);
    VolumeClassifier classifier = new VolumeClassifier(environment.value().get());
    return workers.submit(
        () ->
            classifier.run(
                contest,
                candidate -> candidate.equals(first) ? fetched.get() : reader.read(candidate)));
  }

  private void store(Future<Outcome> future, Store store, UnitWriter writer) throws IOException {
    Outcome outcome = Parallel.await(future);
    requireWanted(store);
    writer.addLosers(outcome.losers());
    if (outcome.winner() != null && outcome.observation() != null) {
      writer.addWinner(outcome.contest(), outcome.winner(), outcome.observation());
    }
    outcome.contest().challengers().forEach(candidate -> counters.addRead(candidate.bytes()));
  }

  /** Stops an attempt whose twin has won, or whose job has been taken for dead. */
  private void requireWanted(Store store) throws IOException {
    if (TaskContext.get().isInterrupted()) {
      throw new InterruptedIOException("The task was stopped");
    }
    Lease.requireHeld(store, claimUri);
  }
}
