package dev.hailmark.store.write;

import com.google.common.collect.Maps;
import dev.hailmark.archive.VolumeFiles;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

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

  private final StoredDay stored;
  private final DayPlan plan;
  private final StoredDay.StoreRun run;
  private final Permit permit;
  private final List<EchoClass> classes;
  private final Duration interval;
  private final Set<DuplicateResolver> toRead;
  private final Map<VolumeFiles, VolumeRow> results = new HashMap<>();
  private final Map<Instant, Checkpoint> checkpoints = new HashMap<>();
  private final Map<Instant, CommittedFile> gates = new ConcurrentHashMap<>();
  private final List<DuplicateResolver> unsaved = new ArrayList<>();
  private CheckpointWriter open;
  private Instant lastSaved = Instant.now();

  private DayWriter(
      StoredDay stored,
      DayPlan plan,
      StoredDay.StoreRun run,
      List<EchoClass> classes,
      Duration interval,
      Permit permit) {
    this.stored = stored;
    this.plan = plan;
    this.run = run;
    this.classes = classes;
    this.interval = interval;
    this.permit = permit;
    toRead = new LinkedHashSet<>(plan.toRead());
    open = new CheckpointWriter(classes);
  }

  /** Plans the day as it is now, and takes up what a killed job had saved of it. */
  public static DayWriter of(
      StoredDay stored,
      DayWork work,
      StoredDay.StoreRun run,
      List<EchoClass> classes,
      Duration interval,
      Permit permit)
      throws IOException {
    DayWriter writer =
        new DayWriter(stored, stored.plan(work, run), run, classes, interval, permit);
    if (!writer.toRead.isEmpty()) {
      permit.require();
      stored.folder().publish();
      for (Checkpoint checkpoint : Checkpoint.saved(stored.folder())) {
        writer.resume(checkpoint);
      }
      stored.folder().noteWriting();
    }
    return writer;
  }

  public StoredDay stored() {
    return stored;
  }

  /** The volumes that it still waits for. */
  public List<DuplicateResolver> toRead() {
    return List.copyOf(toRead);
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
      folder
          .store()
          .storage()
          .put(folder.store().file(Table.GATES, folder.day(), name), file.parquet());
    }
    gates.put(time, CommittedFile.of(Table.GATES, name, file.parquet(), staged));
  }

  public void add(VolumeResult result) throws IOException {
    Instant time = result.id().time();
    Duration due = open.continuesHour(time) ? interval.multipliedBy(2) : interval;
    if (!open.isEmpty() && !Instant.now().isBefore(lastSaved.plus(due))) {
      permit.require();
      stored.folder().stage(Checkpoint.KIND, Json.writePacked(closeCheckpoint()));
      lastSaved = Instant.now();
    }
    open.add(result, gates.get(time));
    unsaved.add(result.copies());
    toRead.remove(result.copies());
  }

  /** Empty if the day is no longer as it was planned, so that it has to be planned again. */
  public Optional<NextDay> commit() throws IOException {
    if (!open.isEmpty()) {
      closeCheckpoint();
    }
    permit.require();
    NextDay next = NextDay.of(plan, results);
    if (!stored.needsCommit(plan)) {
      stored.folder().settle();
      return Optional.of(next);
    }
    stored.folder().publish();
    checkpoints.keySet().retainAll(next.newTimes());
    return new DayCommitter(stored.folder(), stored.contents(), run.job())
            .commit(next.rows(), checkpoints)
        ? Optional.of(next)
        : Optional.empty();
  }

  private Checkpoint closeCheckpoint() throws IOException {
    Checkpoint checkpoint = open.finish();
    Map<String, VolumeRow> byVersion = Maps.uniqueIndex(checkpoint.rows(), VolumeRow::version);
    unsaved.forEach(volume -> take(volume, checkpoint, byVersion));
    unsaved.clear();
    open = new CheckpointWriter(classes);
    return checkpoint;
  }

  private void resume(Checkpoint checkpoint) throws IOException {
    Map<String, VolumeRow> byVersion = new HashMap<>();
    for (VolumeRow row : checkpoint.rows()) {
      if (!row.willRetry()
          && !row.isOfOlderReader()
          && (!row.status().isStored() || isStillGood(row, checkpoint))) {
        byVersion.put(row.version(), row);
      }
    }
    for (DuplicateResolver volume : toRead()) {
      List<VolumeRow> rows =
          volume.copies().stream()
              .flatMap(copy -> Stream.ofNullable(byVersion.get(copy.version())))
              .toList();
      // The copy that the others gave way to may no longer be among them.
      if (rows.size() == volume.copies().size()
          && rows.stream().anyMatch(row -> row.status().isStored())) {
        take(volume, checkpoint, byVersion);
        toRead.remove(volume);
      }
    }
  }

  private boolean isStillGood(VolumeRow row, Checkpoint checkpoint) throws IOException {
    CommittedFile file = checkpoint.gatesOf(Objects.requireNonNull(row.time())).orElse(null);
    return !row.isOfOlderMethod()
        && stored.isCurrent(row, run)
        && (file == null || stored.folder().holds(file));
  }

  private void take(
      DuplicateResolver volume, Checkpoint checkpoint, Map<String, VolumeRow> byVersion) {
    checkpoints.put(volume.first().id().time(), checkpoint);
    for (VolumeFiles copy : volume.copies()) {
      results.put(
          copy, Objects.requireNonNull(byVersion.get(copy.version())).withPieces(copy.pieces()));
    }
  }
}
