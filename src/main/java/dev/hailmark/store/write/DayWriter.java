package dev.hailmark.store.write;

import dev.hailmark.classify.EchoClass;
import dev.hailmark.pipeline.DuplicateResolver;
import dev.hailmark.storage.Json;
import dev.hailmark.store.CommittedFile;
import dev.hailmark.store.DayFolder;
import dev.hailmark.store.Store;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.store.parquet.gates.GateFile;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Takes the results of a {@link DayPlan} as they come, saves them now and then, and commits them.
 */
public final class DayWriter {
  /** With the wait for an hour's end, a kill loses up to twice this much work in each task. */
  public static final Duration CHECKPOINT_INTERVAL = Duration.ofMinutes(1);

  /** Throws if the job may no longer write. */
  public interface Permit {
    void require() throws IOException;
  }

  private final DayPlan plan;
  private final Permit permit;
  private final List<EchoClass> classes;
  private final Duration interval;
  private final Map<DuplicateResolver, Checkpoint> results;
  private final List<DuplicateResolver> unsaved = new ArrayList<>();
  private CheckpointWriter open;
  private Instant lastSaved = Instant.now();

  public DayWriter(DayPlan plan, List<EchoClass> classes, Duration interval, Permit permit) {
    this.permit = permit;
    this.plan = plan;
    this.classes = classes;
    this.interval = interval;
    results = new HashMap<>(plan.resumed());
    open = new CheckpointWriter(classes);
  }

  /**
   * Any thread may do this ahead of {@link #add}. Gates are large, so they are written in place
   * unless that would overwrite committed ones.
   */
  public VolumeResult storeGates(VolumeResult result) throws IOException {
    GateFile gates = result.winner() == null ? null : result.winner().gates();
    if (gates == null || result.storedGates() != null) {
      return result;
    }
    permit.require();
    DayFolder folder = plan.folder();
    Instant time = result.offers().id().time();
    String name = Store.gateFileName(time);
    String staged = null;
    if (plan.contents().gates().containsKey(time)) {
      staged = folder.stage(Table.GATES.sqlName(), gates.parquet());
    } else {
      folder
          .store()
          .storage()
          .put(folder.store().file(Table.GATES, folder.day(), name), gates.parquet());
    }
    return new VolumeResult(
        result.offers(),
        result.losers(),
        result.winner(),
        CommittedFile.of(Table.GATES, name, gates.parquet(), staged));
  }

  public void add(VolumeResult result) throws IOException {
    Duration due =
        open.continuesHour(result.offers().id().time()) ? interval.multipliedBy(2) : interval;
    if (!Instant.now().isBefore(lastSaved.plus(due))) {
      save();
    }
    open.add(storeGates(result));
    unsaved.add(result.offers());
  }

  /** Leaves what has been added for whoever commits the day. */
  public void save() throws IOException {
    if (!open.isEmpty()) {
      permit.require();
      plan.folder().stage(Checkpoint.KIND, Json.writePacked(seal()));
    }
    lastSaved = Instant.now();
  }

  /**
   * Returns the rows that tell what became of the listed files. Empty if the day is no longer as it
   * was planned, so that it has to be planned again.
   */
  public Optional<List<VolumeRow>> commit() throws IOException {
    if (!open.isEmpty()) {
      seal();
    }
    NextDay next = new NextDay(plan, results);
    return new DayCommitter(plan.folder(), plan.contents(), plan.job())
            .commit(next.rows(), next.newVolumes())
        ? Optional.of(next.rowsOfOffers())
        : Optional.empty();
  }

  private Checkpoint seal() throws IOException {
    Checkpoint checkpoint = open.finish();
    unsaved.forEach(volume -> results.put(volume, checkpoint));
    unsaved.clear();
    open = new CheckpointWriter(classes);
    return checkpoint;
  }
}
