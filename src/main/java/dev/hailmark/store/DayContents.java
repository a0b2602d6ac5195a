package dev.hailmark.store;

import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.store.parquet.Table;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a day holds once its damage is counted in: a volume that has lost any of its rows is failed
 * here, and is to be tried again. Its other rows stay until then.
 *
 * @param products the files of the {@link Table#PRODUCTS} that are sound
 * @param gates by their volume's time
 */
public record DayContents(
    List<VolumeRow> rows,
    List<ProductFile> products,
    Map<Instant, StoredFile> gates,
    List<Damage> damage) {
  /** How closely files are held against their commit. */
  public enum Scrutiny {
    /** By the listing; only a file that is suspect is read. */
    SIZES,
    CHECKSUMS
  }

  /**
   * A file of one of the {@link Table#PRODUCTS}.
   *
   * @param record null if the day has no commit
   */
  public record ProductFile(Table table, StoredFile file, @Nullable CommittedFile record) {}

  public static DayContents of(DayFolder folder, Scrutiny scrutiny) throws IOException {
    Commit commit = folder.commit();
    if (commit == null) {
      return new UncommittedDay(folder).contents(scrutiny);
    }
    List<VolumeRow> rows = new ArrayList<>();
    List<ProductFile> products = new ArrayList<>();
    Map<String, StoredFile> gates = new HashMap<>();
    List<Damage> damage = new ArrayList<>();
    for (CommittedFile record : commit.files()) {
      StoredFile file = folder.find(record);
      String problem = record.problemWith(file).orElse(null);
      byte[] content = null;
      if (file != null
          && problem == null
          && (record.table() == Table.VOLUMES
              || scrutiny == Scrutiny.CHECKSUMS
              || folder.isSuspect(file))) {
        content = folder.store().storage().open(file).all();
        problem = record.matches(content) ? null : Damage.UNREADABLE;
      }
      String uri = folder.store().file(record.table(), folder.day(), record.name());
      if (file == null || problem != null) {
        damage.add(new Damage(uri, record.table(), Objects.requireNonNull(problem)));
        if (record.table() == Table.VOLUMES) {
          commit.volumeTimes(folder.day()).forEach(time -> rows.add(VolumeRow.lost(uri, time)));
        }
      } else if (record.table() == Table.VOLUMES) {
        rows.addAll(VolumesFile.read(ByteSource.of(uri, Objects.requireNonNull(content))));
      } else if (record.table() == Table.GATES) {
        gates.put(record.name(), file);
      } else {
        products.add(new ProductFile(record.table(), file, record));
      }
    }
    boolean lostProducts = damage.stream().anyMatch(each -> each.table() != Table.GATES);
    return withoutLost(rows, time -> lostProducts, products, gates, damage);
  }

  static DayContents withoutLost(
      List<VolumeRow> rows,
      Predicate<Instant> lostProducts,
      List<ProductFile> products,
      Map<String, StoredFile> soundGates,
      List<Damage> damage) {
    List<VolumeRow> sound = new ArrayList<>();
    Map<Instant, StoredFile> gates = new HashMap<>();
    for (VolumeRow row : rows) {
      Instant time = row.isVolume() ? row.time() : null;
      StoredFile file = time == null ? null : soundGates.get(Store.gateFileName(time));
      boolean lost =
          time != null && (lostProducts.test(time) || (row.storedGates() > 0 && file == null));
      sound.add(lost ? row.refused(VolumeRow.LOST) : row);
      if (time != null && file != null) {
        gates.put(time, file);
      }
    }
    return new DayContents(sound, products, gates, damage);
  }
}
