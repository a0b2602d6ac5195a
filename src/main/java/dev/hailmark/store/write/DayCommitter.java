package dev.hailmark.store.write;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.Parallel;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.store.Commit;
import dev.hailmark.store.CommittedFile;
import dev.hailmark.store.Damage;
import dev.hailmark.store.DayContents;
import dev.hailmark.store.DayContents.Scrutiny;
import dev.hailmark.store.DayFolder;
import dev.hailmark.store.Manifest;
import dev.hailmark.store.SiteDay;
import dev.hailmark.store.Store;
import dev.hailmark.store.VolumeRow;
import dev.hailmark.store.VolumesFile;
import dev.hailmark.store.parquet.DamagedFileException;
import dev.hailmark.store.parquet.DayFile;
import dev.hailmark.store.parquet.Table;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Joins what a day keeps with what is new, stages the day's files, and commits them. */
public record DayCommitter(DayFolder folder, DayContents before, String job) {
  /**
   * Rewrites the small tables of a day of an earlier format, and finishes any other day's last
   * commit. Returns the damage that it met, whose volumes are now failed.
   */
  public static List<Damage> upgrade(Store store, SiteDay day, String job) throws IOException {
    DayFolder folder = new DayFolder(store, day);
    Commit commit = folder.commit();
    if (commit != null && commit.formatVersion() == Manifest.FORMAT_VERSION) {
      folder.settle();
      return List.of();
    }
    // Gates that have their checksums need not be read, unless damage comes to light.
    List<Scrutiny> looks =
        commit == null ? List.of(Scrutiny.CHECKSUMS) : List.of(Scrutiny.SIZES, Scrutiny.CHECKSUMS);
    List<Damage> damage = List.of();
    for (Scrutiny scrutiny : looks) {
      DayContents contents = DayContents.of(folder, scrutiny);
      damage = contents.damage();
      folder.publish();
      if (new DayCommitter(folder, contents, job)
          .commit(contents.rows(), Set.of(), new NewProducts(), Map.of())) {
        break;
      }
      folder = new DayFolder(store, day);
    }
    return damage;
  }

  /** Returns false if another writer came first, or a file turned out to be damaged. */
  boolean commit(
      Collection<VolumeRow> rows,
      Set<Instant> newTimes,
      NewProducts products,
      Map<Instant, CommittedFile> newGates)
      throws IOException {
    Set<Instant> times = VolumeRow.volumeTimes(rows);
    Set<Instant> kept = Sets.difference(times, newTimes).immutableCopy();
    Map<Table, byte[]> contents = new EnumMap<>(Table.class);
    try {
      for (Table table : times.isEmpty() ? List.<Table>of() : Table.PRODUCTS) {
        List<DayFile.Share> shares = keptShares(table, kept);
        shares.addAll(products.shares(table, newTimes));
        contents.put(table, DayFile.merge(table, shares));
      }
    } catch (DamagedFileException e) {
      folder.noteDamage();
      return false;
    }
    if (!rows.isEmpty()) {
      contents.put(Table.VOLUMES, VolumesFile.write(rows));
    }
    List<CommittedFile> files = keptGates(kept);
    files.addAll(Maps.filterKeys(newGates, newTimes::contains).values());
    files.sort(Comparator.comparing(CommittedFile::name));
    List<String> staged = new ArrayList<>();
    for (Map.Entry<Table, byte[]> content : contents.entrySet()) {
      String name = folder.stage(content.getKey().sqlName(), content.getValue());
      staged.add(name);
      files.add(CommittedFile.of(content.getKey(), Store.DAY_FILE, content.getValue(), name));
    }
    boolean won =
        folder.commit(
            new Commit(
                job,
                times.stream().map(SiteDay::secondOfDay).sorted().toList(),
                files,
                Manifest.FORMAT_VERSION));
    if (!won) {
      Parallel.forEach(staged, folder::unstage);
    }
    return won;
  }

  private List<DayFile.Share> keptShares(Table table, Set<Instant> kept) throws IOException {
    List<DayFile.Share> shares = new ArrayList<>();
    Commit commit = folder.commit();
    for (DayContents.ProductFile old :
        kept.isEmpty() ? List.<DayContents.ProductFile>of() : before.products()) {
      if (old.table() == table) {
        CommittedFile record = old.record();
        StoredFile file =
            record == null
                ? old.file()
                : Objects.requireNonNullElse(folder.find(record), old.file());
        byte[] content = folder.store().storage().open(file).all();
        if (record != null && !record.matches(content)) {
          throw new DamagedFileException(file.uri(), "is damaged", null);
        }
        shares.add(
            new DayFile.Share(
                ByteSource.of(file.uri(), content),
                kept,
                commit == null ? null : Sets.difference(commit.volumeTimes(folder.day()), kept)));
      }
    }
    return shares;
  }

  private List<CommittedFile> keptGates(Set<Instant> kept) throws IOException {
    Commit commit = folder.commit();
    Map<String, CommittedFile> recorded =
        commit == null
            ? Map.of()
            : Maps.uniqueIndex(commit.files(Table.GATES), CommittedFile::name);
    List<CommittedFile> files = new ArrayList<>();
    for (Instant time : kept) {
      StoredFile old = before.gates().get(time);
      String name = Store.gateFileName(time);
      if (old != null) {
        CommittedFile record = recorded.get(name);
        files.add(
            record != null
                ? record
                : CommittedFile.of(
                    Table.GATES, name, folder.store().storage().open(old).all(), null));
      }
    }
    return files;
  }
}
