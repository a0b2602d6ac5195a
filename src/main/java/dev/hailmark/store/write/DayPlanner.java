package dev.hailmark.store.write;

import com.google.common.collect.Sets;
import dev.hailmark.archive.Part;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.format.pieces.SweepSet;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.store.VolumeStatus;
import dev.hailmark.store.write.DayPlan.PlanAction;
import dev.hailmark.store.write.DayPlan.VolumePlan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says keep, read or replace for each listed volume of a day. It is a function of what is stored,
 * what is listed and the settings, and reads nothing. {@link NextDay} applies the results.
 */
public final class DayPlanner {
  /**
   * What the run asks for.
   *
   * @param redo whether a volume may give way to a less complete one
   * @param outdated rows that are to be made again though their files are the same
   */
  public record PlanSettings(boolean redo, Set<VolumeRow> outdated) {}

  private final StoredVolumeRows stored;
  private final PlanSettings settings;
  private final Set<String> listedUris = new HashSet<>();
  private final SweepSet listedSweeps;
  private final EarlierRefusals refusals;
  private final Map<VolumeFiles, VolumeRow> settled = new HashMap<>();

  private DayPlanner(
      List<VolumeRow> rows, List<VolumeRow> nearby, DayWork work, PlanSettings settings) {
    this.settings = settings;
    stored = StoredVolumeRows.of(rows, nearby);
    Stream.concat(work.listed().stream(), work.elsewhere().stream())
        .forEach(files -> listedUris.addAll(files.uris()));
    listedSweeps = work.sweeps();
    refusals = new EarlierRefusals(rows, Sets.union(listedUris, work.departed()));
  }

  /** {@code nearby} are the rows of the days that are {@link DayWork#linked}. */
  public static DayPlan plan(
      List<VolumeRow> rows, List<VolumeRow> nearby, DayWork work, PlanSettings settings) {
    DayPlanner planner = new DayPlanner(rows, nearby, work, settings);
    List<VolumePlan> volumes = work.copies().values().stream().map(planner::planVolume).toList();
    for (VolumeFiles files : work.listed()) {
      if (files.refusal() != null) {
        planner.settled.put(
            files,
            planner.standingRefusal(files).orElse(VolumeRow.refused(files, files.refusal())));
      }
    }
    return new DayPlan(
        volumes,
        planner.settled,
        planner.refusals.untouched(),
        planner.stored,
        work,
        settings.redo());
  }

  private VolumePlan planVolume(List<VolumeFiles> copies) {
    Original original = original(copies);
    List<VolumeFiles> toRead = new ArrayList<>();
    for (VolumeFiles files : copies) {
      Optional<VolumeRow> row =
          original != null && original.files().equals(files)
              ? keep(original)
              : refuseUnread(files, original);
      row.ifPresentOrElse(known -> settled.put(files, known), () -> toRead.add(files));
    }
    boolean replaces = toRead.stream().anyMatch(files -> !stored.soundAs(files).isEmpty());
    return new VolumePlan(
        copies.get(0).id().time(),
        toRead.isEmpty() ? PlanAction.KEEP : replaces ? PlanAction.REPLACE : PlanAction.READ,
        toRead);
  }

  /** A stored volume, and the listed files that it was made of, wherever they lie now. */
  private record Original(VolumeRow row, VolumeFiles files) {}

  private @Nullable Original original(List<VolumeFiles> copies) {
    List<Original> pairs =
        copies.stream()
            .flatMap(files -> stored.soundAs(files).stream().map(row -> new Original(row, files)))
            .filter(pair -> pair.files().allSweeps().covers(pair.row().sweeps()))
            .filter(
                pair ->
                    pair.files().version().equals(pair.row().version())
                        || !refusals.hasOwn(pair.files()))
            .toList();
    return Stream.concat(
            pairs.stream().filter(pair -> isMadeOf(pair.row(), pair.files())),
            pairs.stream().filter(pair -> isRenamed(pair.row(), pair.files())))
        .findFirst()
        .orElse(null);
  }

  /** Files that are deleted, or not named, take nothing from a volume unless the user says so. */
  private boolean isMadeOf(VolumeRow row, VolumeFiles files) {
    if (files.version().equals(row.version())) {
      return true;
    }
    List<Part> parts = row.spreadParts();
    if (parts.isEmpty()) {
      return !listedUris.contains(row.source())
          && EarlierRefusals.likeness(row).equals(EarlierRefusals.likeness(files));
    }
    return (!settings.redo() || files.bytes() == row.bytes())
        && files.parts().stream()
            .allMatch(part -> parts.stream().anyMatch(old -> isWithin(part, old)));
  }

  private boolean isWithin(Part part, Part old) {
    return part.uri().equals(old.uri())
        ? old.files().containsAll(part.files()) && old.members().equals(part.members())
        : !listedUris.contains(old.uri()) && part.isLike(old);
  }

  private boolean isRenamed(VolumeRow row, VolumeFiles files) {
    return Collections.disjoint(row.partUris(), listedUris)
        && files.gone().isEmpty()
        && !mayAddTo(row, files);
  }

  private Optional<VolumeRow> keep(Original original) {
    VolumeFiles files = original.files();
    if (!isOutdated(original.row(), files) || lacksStoredSweeps(files)) {
      return Optional.of(original.row());
    }
    return standingRefusal(files);
  }

  /** The row of files that need not be read to know that they are not stored. */
  private Optional<VolumeRow> refuseUnread(VolumeFiles files, @Nullable Original original) {
    Optional<VolumeRow> earlier = standingRefusal(files);
    if (lacksStoredSweeps(files)) {
      return Optional.of(VolumeRow.refused(files, Refusal.LACKS_STORED_SWEEPS));
    }
    boolean isCopy =
        (original == null || files.rank() >= original.files().rank())
            && stored.soundAs(files).stream()
                .anyMatch(row -> !isOutdated(row, files) && !mayAddTo(row, files));
    return earlier.or(
        () -> isCopy ? Optional.of(VolumeRow.refused(files, Refusal.COPY)) : Optional.empty());
  }

  /** Whether storing the files would lose a sweep, or store one twice. */
  private boolean lacksStoredSweeps(VolumeFiles files) {
    // Only its own day knows all the listed volumes that a stored one may have sweeps of.
    return !settings.redo()
        && (!files.sweeps().covers(files.gone())
            || stored.soundAs(files).stream()
                .anyMatch(
                    row ->
                        stored.own().containsKey(row.time())
                            && !listedSweeps.covers(row.sweeps())));
  }

  private boolean isOutdated(VolumeRow row, VolumeFiles files) {
    return settings.outdated().contains(row)
        // Only the volumes that came after it can show that its lowest sweep is not the radar's.
        || (row.status() == VolumeStatus.OK
            && files.sweeps().lacksLowSweeps(files.usualLowestDeg()));
  }

  /** Whether the files may hold more than a stored volume, or a correction of it. */
  private static boolean mayAddTo(VolumeRow row, VolumeFiles files) {
    boolean hasGrown =
        files.bytes() > row.bytes()
            && (files.parts().size() > 1
                || Uris.name(files.source()).equals(Uris.name(row.source())));
    boolean hasOtherSweeps =
        !row.sweeps().isEmpty()
            && !files.sweeps().isEmpty()
            && !(row.sweeps().covers(files.sweeps()) && files.sweeps().covers(row.sweeps()));
    return hasGrown
        || hasOtherSweeps
        || !Collections.disjoint(row.partUris(), files.uris())
        || (row.status() == VolumeStatus.PARTIAL && files.bytes() != row.bytes());
  }

  /** What an earlier run said of the same files, if there is no cause to doubt it. */
  private Optional<VolumeRow> standingRefusal(VolumeFiles files) {
    return refusals.take(files).filter(row -> stands(row, files));
  }

  private boolean stands(VolumeRow row, VolumeFiles files) {
    boolean readersHaveLearnt =
        row.isOfOlderReader()
            && (row.status() == VolumeStatus.FAILED || !files.parts().get(0).isNamedAsLevelII());
    if (row.willRetry()
        || readersHaveLearnt
        || settings.outdated().contains(row)
        || row.isRefusedAs(Refusal.LACKS_STORED_SWEEPS)) {
      return false;
    }
    if (row.isRefusedAs(Refusal.COPY) || row.isRefusedAs(Refusal.LESS_COMPLETE)) {
      return files.refusal() == null
          && stored.soundAs(files).stream()
              .anyMatch(volume -> !row.isRefusedAs(Refusal.COPY) || !isOutdated(volume, files));
    }
    return true;
  }
}
