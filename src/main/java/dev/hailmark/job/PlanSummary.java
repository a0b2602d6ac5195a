package dev.hailmark.job;

import dev.hailmark.archive.Selection;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.store.lease.ClaimScope;
import dev.hailmark.store.write.DayPlan;
import dev.hailmark.store.write.NextDay;
import dev.hailmark.store.write.StoredDay;
import java.io.IOException;
import java.io.Serializable;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a job has before it.
 *
 * @param done volumes that the store has already
 * @param remaining volumes still to be read
 * @param notVolumes files known to give none
 * @param days that need writing, which {@code scope} covers
 * @param leavingDays that hold sweeps of a volume of another day
 * @param settled what the other days hold
 */
public record PlanSummary(
    Amount done,
    Amount remaining,
    long notVolumes,
    long days,
    long leavingDays,
    ClaimScope scope,
    RunSummary settled)
    implements Serializable {
  static final PlanSummary EMPTY =
      new PlanSummary(Amount.NONE, Amount.NONE, 0, 0, 0, ClaimScope.NOTHING, RunSummary.EMPTY);

  /** Volumes, and the size of their files. */
  public record Amount(long volumes, long bytes) implements Serializable {
    static final Amount NONE = new Amount(0, 0);

    static Amount of(Stream<VolumeFiles> files) {
      return files.map(each -> new Amount(1, each.bytes())).reduce(NONE, Amount::plus);
    }

    public Amount plus(Amount other) {
      return new Amount(volumes + other.volumes, bytes + other.bytes);
    }
  }

  static PlanSummary of(StoredDay stored, DayPlan plan, Selection selection) throws IOException {
    Amount done =
        Amount.of(plan.settled().keySet().stream().filter(files -> files.refusal() == null));
    Amount remaining =
        Amount.of(plan.toRead().stream().flatMap(volume -> volume.copies().stream()));
    boolean isDue = stored.needsCommit(plan) || !stored.folder().isSettled();
    return new PlanSummary(
        done,
        remaining,
        plan.settled().size() - done.volumes(),
        isDue ? 1 : 0,
        plan.work().elsewhere().isEmpty() ? 0 : 1,
        isDue ? ClaimScope.of(plan.work().day()) : ClaimScope.NOTHING,
        isDue ? RunSummary.EMPTY : RunSummary.of(stored, NextDay.of(plan, Map.of()), selection));
  }

  PlanSummary plus(PlanSummary other) {
    return new PlanSummary(
        done.plus(other.done),
        remaining.plus(other.remaining),
        notVolumes + other.notVolumes,
        days + other.days,
        leavingDays + other.leavingDays,
        other.days == 0 ? scope : scope.union(other.scope),
        settled.plus(other.settled));
  }

  /** For a store that is about to be deleted. */
  PlanSummary afresh() {
    return new PlanSummary(
        Amount.NONE, remaining.plus(done), notVolumes, days, leavingDays, scope, settled);
  }
}
