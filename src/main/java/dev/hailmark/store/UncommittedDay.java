package dev.hailmark.store;

import dev.hailmark.archive.Refusal;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.store.parquet.ProductRows;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.store.parquet.TableScan;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Makes out a day that has no commit from its files alone. In format 1 each hour had a file in each
 * small table, and that of {@code volumes} was its commit. A day that has lost its commit is read
 * in the same way.
 */
final class UncommittedDay {

  private static final Refusal INTERRUPTED =
      new Refusal(Refusal.Verdict.TRY_AGAIN, "A job was interrupted while it stored this volume");

  private final DayFolder folder;
  private final Storage storage;
  private final List<VolumeRow> rows = new ArrayList<>();
  private final List<DayContents.ProductFile> products = new ArrayList<>();
  private final Set<Instant> lostProducts = new HashSet<>();
  private final List<Damage> damage = new ArrayList<>();

  UncommittedDay(DayFolder folder) {
    this.folder = folder;
    storage = folder.store().storage();
  }

  DayContents contents(DayContents.Scrutiny asked) throws IOException {
    SortedSet<String> names = new TreeSet<>(folder.listed(Table.VOLUMES).keySet());
    for (Table table : Table.PRODUCTS) {
      names.addAll(folder.listed(table).keySet());
    }
    boolean lostCommit = names.contains(Store.DAY_FILE);
    // The commit that is made of these files will vouch for them.
    DayContents.Scrutiny scrutiny =
        lostCommit || folder.isNotedAsDamaged() ? DayContents.Scrutiny.CHECKSUMS : asked;
    if (names.isEmpty() && (folder.isBeingWritten() || folder.listed(Table.GATES).isEmpty())) {
      return new DayContents(List.of(), List.of(), Map.of(), List.of());
    }
    Version1Notes notes = new Version1Notes(folder.store(), folder.day());
    if (names.isEmpty() && !notes.exist()) {
      addRowsOfGatesAlone();
      // Readers go on, since a killed job of release 0.2.0 leaves the same.
      lostCommit = asked == DayContents.Scrutiny.CHECKSUMS;
    }
    if (lostCommit) {
      damage.add(new Damage(folder.commitUri(), Table.VOLUMES, "is missing or damaged"));
    }
    for (String name : names) {
      addFilesNamed(name, notes, scrutiny);
    }
    Map<String, StoredFile> gates = new HashMap<>();
    for (VolumeRow row : rows) {
      String name = row.isVolume() ? Store.gateFileName(Objects.requireNonNull(row.time())) : "";
      if (row.storedGates() > 0 || (row.isLost() && folder.listed(Table.GATES).containsKey(name))) {
        sound(Table.GATES, name, scrutiny).ifPresent(file -> gates.put(name, file));
      }
    }
    return DayContents.withoutLost(rows, lostProducts::contains, products, gates, damage);
  }

  private void addFilesNamed(String name, Version1Notes notes, DayContents.Scrutiny scrutiny)
      throws IOException {
    String hour = name.substring(0, name.indexOf('.'));
    if (notes.concern(hour) && !folder.listed(Table.VOLUMES).containsKey(name)) {
      return;
    }
    StoredFile volumes = sound(Table.VOLUMES, name, DayContents.Scrutiny.CHECKSUMS).orElse(null);
    if (volumes == null) {
      addLostRows(name);
      return;
    }
    List<VolumeRow> own = VolumesFile.read(storage.open(volumes));
    List<StoredFile> files = new ArrayList<>();
    for (Table table : productsOf(own)) {
      StoredFile file =
          notes.concern(hour) && !folder.listed(table).containsKey(name)
              ? null
              : sound(table, name, scrutiny).orElse(null);
      if (file == null) {
        lostProducts.addAll(VolumeRow.volumeTimes(own));
      } else {
        files.add(file);
        products.add(new DayContents.ProductFile(table, file, null));
      }
    }
    Set<Instant> doubtful = notes.doubtful(hour, own, files);
    own.forEach(
        row ->
            rows.add(
                row.status().isStored() && doubtful.contains(row.time())
                    ? row.refused(INTERRUPTED)
                    : row));
  }

  /** The tables in which some volumes must have a file. */
  private static List<Table> productsOf(List<VolumeRow> own) {
    boolean hasProfiles = own.stream().anyMatch(VolumeRow::hasProfiles);
    return VolumeRow.volumeTimes(own).isEmpty()
        ? List.of()
        : Table.PRODUCTS.stream().filter(table -> hasProfiles || !table.isOfProfiles()).toList();
  }

  /** The other tables still tell which volumes there were, and keep their rows. */
  private void addLostRows(String name) throws IOException {
    Set<Instant> times = new TreeSet<>();
    for (Table table : Table.PRODUCTS) {
      StoredFile file =
          folder.listed(table).containsKey(name)
              ? sound(table, name, DayContents.Scrutiny.CHECKSUMS).orElse(null)
              : null;
      if (file != null) {
        products.add(new DayContents.ProductFile(table, file, null));
        TableScan.rows(storage.open(file), table, null)
            .forEach(
                row -> times.add((Instant) Objects.requireNonNull(row[ProductRows.VOLUME_TIME])));
      }
    }
    String uri = folder.store().file(Table.VOLUMES, folder.day(), name);
    times.forEach(time -> rows.add(VolumeRow.lost(uri, time)));
  }

  private void addRowsOfGatesAlone() throws IOException {
    String uri = folder.store().file(Table.VOLUMES, folder.day(), Store.DAY_FILE);
    for (String name : folder.listed(Table.GATES).keySet()) {
      Store.timeOfGates(folder.day(), name).ifPresent(time -> rows.add(VolumeRow.lost(uri, time)));
    }
  }

  /** With no checksum on record, those of Parquet's own pages must do. */
  private Optional<StoredFile> sound(Table table, String name, DayContents.Scrutiny scrutiny)
      throws IOException {
    StoredFile file = folder.listed(table).get(name);
    if (file == null) {
      damage.add(new Damage(folder.store().file(table, folder.day(), name), table, "is missing"));
    } else if (scrutiny == DayContents.Scrutiny.CHECKSUMS
        && !TableScan.isReadable(storage.open(file), table)) {
      damage.add(new Damage(file.uri(), table, Damage.UNREADABLE));
      return Optional.empty();
    }
    return Optional.ofNullable(file);
  }
}
