package dev.hailmark.store.write;

import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.Json;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.store.CommittedFile;
import dev.hailmark.store.DayFolder;
import dev.hailmark.store.Store;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.store.VolumesFile;
import dev.hailmark.store.parquet.Table;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Volumes that are classified and not yet committed. A long day saves them beside its commits,
 * where the task that commits it, or the next run, takes them up.
 *
 * @param volumes their rows, and those of the files that lost to them, as Parquet
 */
record Checkpoint(byte[] volumes, List<CommittedFile> gates, List<HourOfProducts> hours) {
  static final String KIND = "checkpoint";

  /** Some volumes of one hour, in order of time, as files of the two tables. */
  record HourOfProducts(Set<Instant> times, byte[] classCounts, byte[] cells) {
    byte[] file(Table table) {
      return table == Table.CELLS ? cells : classCounts;
    }
  }

  /** One that is damaged only means classifying its volumes again. */
  static List<Checkpoint> saved(DayFolder folder) throws IOException {
    List<Checkpoint> all = new ArrayList<>();
    for (StoredFile file : folder.staged(KIND)) {
      folder
          .store()
          .storage()
          .readIfPresent(file.uri())
          .flatMap(packed -> Json.readPacked(packed, Checkpoint.class))
          .ifPresent(all::add);
    }
    return all;
  }

  List<VolumeRow> rows() throws IOException {
    return VolumesFile.read(ByteSource.of(KIND, volumes));
  }

  Optional<CommittedFile> gatesOf(Instant time) {
    String name = Store.gateFileName(time);
    return gates.stream().filter(file -> file.name().equals(name)).findAny();
  }
}
