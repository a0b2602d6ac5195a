package dev.hailmark.store.write;

import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.store.CommittedFile;
import dev.hailmark.store.DayFolder;
import dev.hailmark.store.Store;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.store.parquet.gates.GateFile;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Takes the results of a {@link DayPlan} as they come, and commits them, a long day in several
 * steps.
 */
public final class DayWriter {
  /** Throws if the job may no longer write. */
  public interface Permit {
    void require() throws IOException;
  }

  private final StoredDay planned;
  private final DayPlan plan;
  private final String job;
  private final List<EchoClass> classes;
  private final Permit permit;
  private final Map<VolumeFiles, VolumeRow> results = new HashMap<>();
  private final Map<Instant, CommittedFile> gates = new ConcurrentHashMap<>();
  private final Set<Instant> uncommitted = new HashSet<>();
  private NewProducts products = new NewProducts();
  private StoredDay stored;

  public DayWriter(
      StoredDay stored, DayPlan plan, String job, List<EchoClass> classes, Permit permit) {
    planned = stored;
    this.stored = stored;
    this.plan = plan;
    this.job = job;
    this.classes = classes;
    this.permit = permit;
  }

  public DayWork work() {
    return plan.work();
  }

  /** The day as it was before the first commit. */
  public StoredDay planned() {
    return planned;
  }

  /** The volumes that it still waits for. */
  public List<DuplicateResolver> toRead() {
    return plan.toRead().stream().filter(volume -> !results.containsKey(volume.first())).toList();
  }

  /**
   * Any thread may do this, ahead of {@link #add}. Gates are large, so they are written in place
   * unless that would overwrite committed ones.
   */
  public void storeGates(VolumeResult result) throws IOException {
    GateFile file = result.chosen() == null ? null : result.chosen().gates();
    if (file == null) {
      return;
    }
    permit.require();
    DayFolder folder = stored.folder();
    Instant time = result.id().time();
    String name = Store.gateFileName(time);
    String staged = null;
    if (stored.contents().gates().containsKey(time)) {
      staged = folder.stage(Table.GATES.sqlName(), file.parquet());
    } else {
      folder.noteWriting();
      folder
          .store()
          .storage()
          .put(folder.store().file(Table.GATES, folder.day(), name), file.parquet());
    }
    gates.put(time, CommittedFile.of(Table.GATES, name, file.parquet(), staged));
  }

  public void add(VolumeResult result) throws IOException {
    uncommitted.add(result.id().time());
    result
        .refused()
        .forEach((files, refusal) -> results.put(files, VolumeRow.refused(files, refusal)));
    VolumeResult.Storable chosen = result.chosen();
    if (chosen != null) {
      products.add(result.id().time(), chosen.volume().products());
      results.put(
          chosen.files(),
          VolumeRow.observed(chosen.files(), chosen.volume(), chosen.gates(), classes));
    }
  }

  public NextDay next() {
    return NextDay.of(plan, results);
  }

  /**
   * Commits what has been added. Returns false if the day is no longer as it was planned, so that
   * it has to be planned again.
   */
  public boolean commit() throws IOException {
    boolean isLast = toRead().isEmpty();
    if (uncommitted.isEmpty() && !isLast) {
      return true;
    }
    permit.require();
    if (!planned.needsCommit(plan)) {
      stored.folder().settle();
      return true;
    }
    NextDay next = next();
    uncommitted.retainAll(next.newTimes());
    stored.folder().publish();
    // Under --redo, the job's own name tells a repeated task that all of the day is done.
    DayCommitter committer =
        new DayCommitter(stored.folder(), stored.contents(), isLast ? job : job + ", in part");
    boolean won = committer.commit(next.rows(), uncommitted, products, gates);
    if (isLast || !won) {
      return won;
    }
    uncommitted.clear();
    products = new NewProducts();
    stored = StoredDay.read(stored.folder().store(), stored.folder().day());
    return stored.contents().damage().isEmpty()
        && versions(stored.rows()).equals(versions(next.rows()));
  }

  private static Set<String> versions(List<VolumeRow> rows) {
    return rows.stream().map(VolumeRow::version).collect(Collectors.toSet());
  }
}
