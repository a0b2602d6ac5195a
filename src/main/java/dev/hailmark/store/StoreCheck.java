package dev.hailmark.store;

import dev.hailmark.archive.Selection;
import dev.hailmark.storage.Listing;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a look at a store's files found.
 *
 * @param damage the first files by name, of {@code damagedFiles}
 * @param withoutChecksums days of format 1, which can be checked only by reading their pages
 * @param unsettled days in which a job was killed after its commit
 */
public record StoreCheck(
    long days, long damagedFiles, List<Damage> damage, long withoutChecksums, long unsettled)
    implements Serializable {

  public static final StoreCheck NOTHING = of(0, List.of());
  private static final int MOST_NAMED = 10_000;

  public static StoreCheck of(long days, List<Damage> damage) {
    return new StoreCheck(days, damage.size(), damage, 0, 0);
  }

  /** Reads every file of a day against its commit. */
  public static StoreCheck ofDay(Store store, SiteDay day) throws IOException {
    DayFolder folder = new DayFolder(store, day);
    DayContents contents = DayContents.of(folder, DayContents.Scrutiny.CHECKSUMS);
    if (!contents.damage().isEmpty()) {
      try {
        folder.noteDamage();
      } catch (IOException | InputException readOnly) {
        // Whoever may mend the store can check it first.
      }
    }
    List<Damage> damage = new ArrayList<>(contents.damage());
    folder.uncounted().forEach(file -> damage.add(Damage.stray(file.uri())));
    boolean isOld = folder.commit() == null && !contents.rows().isEmpty();

    return new StoreCheck(1, damage.size(), damage, isOld ? 1 : 0, folder.isPublished() ? 0 : 1);
  }

  /** The table of classes, and what lies in the other tables outside any day's folder. */
  public static StoreCheck outsideDays(Store store, Selection selection) throws IOException {
    List<Damage> damage =
        new ArrayList<>(Manifest.require(store).damageToClasses(store).stream().toList());
    for (Table table : Table.values()) {
      for (String folder : addStrays(store, store.folder(table), damage)) {
        String name = Uris.name(folder);
        if (!name.startsWith(Partitions.SITE)) {
          addAllBelow(store, folder, damage);
        } else if (Partitions.site(name).map(selection::includesSite).orElse(true)) {
          for (String day : addStrays(store, folder, damage)) {
            if (!Uris.name(day).startsWith(Partitions.DATE)
                || Partitions.date(Uris.name(day)).isEmpty()) {
              addAllBelow(store, day, damage);
            }
          }
        }
      }
    }
    return of(0, damage);
  }

  public StoreCheck plus(StoreCheck other) {
    return new StoreCheck(
        days + other.days,
        damagedFiles + other.damagedFiles,
        Stream.concat(damage.stream(), other.damage.stream())
            .sorted(Comparator.comparing(Damage::uri))
            .limit(MOST_NAMED)
            .toList(),
        withoutChecksums + other.withoutChecksums,
        unsettled + other.unsettled);
  }

  private static void addAllBelow(Store store, String folder, List<Damage> damage)
      throws IOException {
    for (String child : addStrays(store, folder, damage)) {
      addAllBelow(store, child, damage);
    }
  }

  /** Returns the folder's own folders. */
  private static List<String> addStrays(Store store, String folder, List<Damage> damage)
      throws IOException {
    Listing listing = store.storage().listIfPresent(folder);
    listing.files().stream()
        .filter(file -> file.name().endsWith(".parquet") && !file.uri().equals(store.classesFile()))
        .forEach(file -> damage.add(Damage.stray(file.uri())));
    return listing.folders();
  }
}
