package dev.hailmark.store.write;

import dev.hailmark.archive.VolumeFiles;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.VolumeRow;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds a day's rows of files that gave no volume, also after those were moved or copied. */
final class EarlierRefusals {
  /** What a move leaves as it was. */
  record Likeness(@Nullable Instant time, String name, long bytes) {}

  private final Map<String, VolumeRow> byVersion = new HashMap<>();
  private final Map<Likeness, Deque<VolumeRow>> unlisted = new HashMap<>();

  /** A row of one of the {@code listedUris} is dropped unless it is taken. */
  EarlierRefusals(List<VolumeRow> rows, Set<String> listedUris) {
    for (VolumeRow row : rows.stream().filter(row -> !row.isVolume()).toList()) {
      if (Collections.disjoint(listedUris, row.partUris())) {
        unlisted.computeIfAbsent(likeness(row), key -> new ArrayDeque<>()).add(row);
      } else {
        byVersion.put(row.version(), row);
      }
    }
  }

  static Likeness likeness(VolumeRow row) {
    return new Likeness(row.time(), Uris.name(row.source()), row.bytes());
  }

  static Likeness likeness(VolumeFiles files) {
    Instant time = files.slot() == null ? null : files.slot().time();
    return new Likeness(time, Uris.name(files.source()), files.bytes());
  }

  boolean hasOwn(VolumeFiles files) {
    return byVersion.containsKey(files.version());
  }

  Optional<VolumeRow> take(VolumeFiles files) {
    return Optional.ofNullable(byVersion.get(files.version()))
        .or(() -> Optional.ofNullable(unlisted.get(likeness(files))).map(Deque::poll));
  }

  List<VolumeRow> untouched() {
    return unlisted.values().stream().flatMap(Deque::stream).toList();
  }
}
