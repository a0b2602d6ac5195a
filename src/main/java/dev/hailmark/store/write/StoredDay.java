package dev.hailmark.store.write;

import dev.hailmark.archive.IdentifiedPart;
import dev.hailmark.archive.KnownPiece;
import dev.hailmark.archive.KnownPiece.Origin;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.format.pieces.SweepSet;
import dev.hailmark.radar.Site;
import dev.hailmark.store.Commit;
import dev.hailmark.store.DayContents;
import dev.hailmark.store.DayFolder;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.store.VolumeStatus;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** What a store holds of a day. It reads all that {@link DayPlanner} needs to know. */
public record StoredDay(DayFolder folder, DayContents contents, List<VolumeRow> rows) {
  private static final int MOST_ATTEMPTS = 3;

  /** Looks up what a stored volume would be classified with today. */
  public interface ConditionsNow {
    VolumeRow.Conditions of(Site site, Instant time) throws IOException;
  }

  /**
   * The run that plans and writes.
   *
   * @param job names it in its commits
   */
  public record StoreRun(String job, boolean redo, ConditionsNow conditions) {}

  public static StoredDay read(Store store, SiteDay day) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        DayFolder folder = new DayFolder(store, day);
        DayContents contents = DayContents.of(folder, DayContents.Scrutiny.SIZES);
        return new StoredDay(folder, contents, contents.rows());
      } catch (FileNotFoundException movedByAnotherJob) {
        if (attempt == MOST_ATTEMPTS) {
          throw movedByAnotherJob;
        }
      }
    }
  }

  /** Rows of release 0.2.0 do not keep their pieces, but the catalog may. */
  public StoredDay withPieces() throws IOException {
    Map<VolumeRow, List<IdentifiedPart>> recalled =
        Catalog.recall(
            folder.store(),
            rows.stream().filter(row -> row.time() != null && row.pieces().isEmpty()).toList());
    return new StoredDay(
        folder,
        contents,
        rows.stream()
            .map(
                row ->
                    row.withPieces(
                        recalled.getOrDefault(row, row.pieces()).stream()
                            .filter(IdentifiedPart::isPiece)
                            .toList()))
            .toList());
  }

  /** The pieces that its rows were made of. */
  public List<KnownPiece> pieces() {
    List<KnownPiece> pieces = new ArrayList<>();
    for (VolumeRow row : rows) {
      Origin origin = row.status().isStored() ? Origin.STORED_VOLUME : Origin.REFUSED_FILES;
      row.pieces().forEach(piece -> pieces.add(new KnownPiece(piece, origin, Set.of(id(row)))));
    }
    return pieces;
  }

  /** The files of those stored volumes that are still where they were read. */
  public Map<VolumeRow, VolumeFiles> filesOf(List<VolumeRow> volumes) throws IOException {
    Map<VolumeRow, VolumeFiles> found = new HashMap<>();
    for (Map.Entry<VolumeRow, List<IdentifiedPart>> recalled :
        Catalog.recall(folder.store(), volumes).entrySet()) {
      List<IdentifiedPart> parts =
          recalled.getValue().stream()
              .filter(part -> part.part().isStillIn(folder.store().storage()))
              .sorted(Comparator.comparing(part -> part.slot().orElseThrow().time()))
              .toList();
      VolumeRow row = recalled.getKey();
      if (parts.size() == row.partUris().size()) {

        found.put(row, VolumeFiles.of(parts, SweepSet.NONE, Double.POSITIVE_INFINITY));
      }
    }
    return found;
  }

  /** Its stored volumes that the listing has no file of. */
  public List<VolumeRow> unlisted(DayWork work) {
    List<VolumeFiles> listed = work.volumes();
    Set<Instant> times = work.copies().keySet();
    return rows.stream()
        .filter(row -> row.status().isStored() && !times.contains(row.time()))
        .filter(
            row ->
                listed.stream()
                    .noneMatch(
                        files -> files.gone().isEmpty() && files.sweeps().overlaps(row.sweeps())))
        .toList();
  }

  /**
   * The work, with the day's other volumes that must change with it, as far as their files are
   * left.
   */
  public DayWork withOutdated(DayWork work, StoreRun run) throws IOException {
    List<VolumeRow> outdated = new ArrayList<>();
    for (VolumeRow row : work.volumes().isEmpty() ? List.<VolumeRow>of() : unlisted(work)) {
      if (!isCurrent(row, run)) {
        outdated.add(row);
      }
    }
    return DayWork.merge(
        List.of(work, DayWork.of(work.day(), List.copyOf(filesOf(outdated).values()))));
  }

  public DayPlan plan(DayWork work, StoreRun run) throws IOException {
    List<VolumeRow> nearby = new ArrayList<>();
    for (SiteDay day : work.linked()) {
      nearby.addAll(read(folder.store(), day).withPieces().rows());
    }
    // A task that is tried again must not redo what its own job has committed.
    Commit commit = folder.commit();
    boolean redoes = run.redo() && (commit == null || !commit.job().equals(run.job()));
    Set<Instant> listed = work.copies().keySet();
    Set<VolumeRow> outdated = new HashSet<>();
    for (VolumeRow row : rows) {
      if (redoes
          || (row.status().isStored() && listed.contains(row.time()) && !isCurrent(row, run))) {
        outdated.add(row);
      }
    }
    boolean hasPieces =
        !work.linked().isEmpty()
            || work.listed().stream().anyMatch(files -> !files.pieces().isEmpty());
    return DayPlanner.plan(
        hasPieces ? withPieces().rows : rows,
        nearby,
        work,
        new DayPlanner.PlanSettings(run.redo(), outdated));
  }

  /** Whether a stored volume was classified with the conditions that it would get today. */
  private boolean isCurrent(VolumeRow row, StoreRun run) throws IOException {
    VolumeId id = id(row);
    return row.conditions().equals(run.conditions().of(row.site(id.site()), id.time()));
  }

  /** The {@link VolumeRow#version}s of the failures that an earlier run has told of. */
  public Set<String> failedVersions() {
    return rows.stream()
        .filter(row -> row.status() == VolumeStatus.FAILED)
        .filter(row -> !row.isLost() || contents.damage().isEmpty())
        .map(VolumeRow::version)
        .collect(Collectors.toSet());
  }

  /** Whether it must be written to carry out the plan, or to mend it. */
  public boolean needsCommit(DayPlan plan) {
    return !plan.toRead().isEmpty()
        || !contents.damage().isEmpty()
        || !Set.copyOf(NextDay.of(plan, Map.of()).rows()).equals(Set.copyOf(rows));
  }

  private VolumeId id(VolumeRow row) {
    return new VolumeId(folder.day().site(), Objects.requireNonNull(row.time()));
  }
}
