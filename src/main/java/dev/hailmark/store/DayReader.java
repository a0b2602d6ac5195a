package dev.hailmark.store;

import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.store.parquet.DamagedFileException;
import dev.hailmark.store.parquet.DayFile;
import dev.hailmark.store.parquet.Table;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Gives a reader the committed rows of a day, or stops it at a file that is missing or cut off. */
public final class DayReader {
  private DayReader() {}

  /** Every table in {@code checked} is held against the commit, by its listing alone. */
  public static List<ByteSource> files(Store store, SiteDay day, Table table, List<Table> checked)
      throws IOException {
    DayFolder folder = new DayFolder(store, day);
    Commit commit = folder.commit();
    if (commit == null) {
      return withoutCommit(folder, table, checked);
    }
    List<ByteSource> files = new ArrayList<>();
    for (CommittedFile record : commit.files()) {
      if (checked.contains(record.table())) {
        StoredFile file = folder.find(record);
        String problem = record.problemWith(file).orElse(null);
        if (problem != null) {
          throw new DamagedFileException(
              store.file(record.table(), day, record.name()), problem, null);
        }
        if (record.table() == table) {
          files.add(store.storage().open(Objects.requireNonNull(file)));
        }
      }
    }
    return files;
  }

  private static List<ByteSource> withoutCommit(DayFolder folder, Table table, List<Table> checked)
      throws IOException {
    Storage storage = folder.store().storage();
    DayContents contents = DayContents.of(folder, DayContents.Scrutiny.SIZES);
    for (Damage damage : contents.damage()) {
      if (damage.table() == Table.VOLUMES || checked.contains(damage.table())) {
        throw damage.refusal();
      }
    }
    if (table == Table.GATES) {
      return new TreeMap<>(contents.gates()).values().stream().map(storage::open).toList();
    }
    if (table == Table.VOLUMES) {
      return List.of(ByteSource.of(table.sqlName(), VolumesFile.write(contents.rows())));
    }
    List<ByteSource> files =
        contents.products().stream()
            .filter(product -> product.table() == table)
            .map(product -> storage.open(product.file()))
            .toList();
    if (!new Version1Notes(folder.store(), folder.day()).exist()) {
      return files;
    }
    // A killed job may have left rows of volumes that it did not commit.
    Set<Instant> times = VolumeRow.volumeTimes(contents.rows());
    return List.of(
        ByteSource.of(
            table.sqlName(),
            DayFile.merge(
                table, files.stream().map(file -> new DayFile.Share(file, times, null)).toList())));
  }
}
