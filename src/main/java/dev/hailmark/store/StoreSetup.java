package dev.hailmark.store;

import dev.hailmark.archive.Selection;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.storage.Listing;
import dev.hailmark.storage.Parallel;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.lease.ClaimScope;
import dev.hailmark.store.lease.Lease;
import dev.hailmark.store.parquet.ProductRows;
import dev.hailmark.store.parquet.RowWriter;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.text.Amounts;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Creates, checks and clears a store, before any volume is written.
 *
 * @param notices told when the job has to wait for another
 */
public record StoreSetup(
    Store store,
    Map<String, String> settings,
    boolean simulated,
    List<EchoClass> classes,
    Consumer<String> notices) {
  private static final Pattern OWN_FOLDER = Pattern.compile("(site|date)=.*|[0-9a-f]{2}");
  private static final Pattern OWN_FILE =
      Pattern.compile(
          "(day|\\d\\d|\\d{6}|[0-9a-f]{32}|classes)\\.parquet|[0-9a-f-]{32,36}\\.json(\\.gz)?|\\d+\\.(json|damaged|writing|\\w+-[0-9a-f-]{36})");

  /** Throws if the job could not add to what is at the store's location. Writes nothing. */
  public void check() throws IOException {
    checkLocation()
        .filter(found -> !found.clearing())
        .ifPresent(found -> found.requireSettings(settings, store));
  }

  /** As {@link #check}, for a job that will {@link #overwrite}. */
  public Optional<Manifest> checkLocation() throws IOException {
    if (store.storage().file(store.root()).isPresent()) {
      throw new InputException("The output " + store + " is a file; a store is a folder");
    }
    Store.requireOutside(store.root(), store.storage());
    List<String> folders = store.storage().listIfPresent(store.root()).folders();
    Optional<Manifest> found = Manifest.find(store);
    if (found.isEmpty()) {
      for (Table table : Table.values()) {
        String folder = store.folder(table);
        if (folders.contains(folder) && !store.storage().listIfPresent(folder).isEmpty()) {
          throw new InputException(
              store
                  + " is not a store, yet it has a folder "
                  + table.sqlName()
                  + ". Choose another --output");
        }
      }
    }
    return found;
  }

  /** Makes the store if it is not there, and mends its table of classes. */
  public void open() throws IOException {
    Optional<Manifest> found = Manifest.find(store);
    if (found.isPresent() && found.get().clearing()) {
      overwrite();
    } else if (found.isEmpty() || found.get().damageToClasses(store).isPresent()) {
      try (Lease lease = Lease.acquire(store, ClaimScope.CREATION, notices)) {
        lease.requireHeld();
        check();
        Manifest present = Manifest.find(store).orElse(null);
        if (present == null || present.damageToClasses(store).isPresent()) {
          create(present);
        }
      }
    } else {
      found.get().settle(store);
    }
    check();
  }

  /** Deletes the store's own files, and nothing else that its folder holds. */
  public void overwrite() throws IOException {
    try (Lease lease = Lease.acquire(store, ClaimScope.WHOLE_STORE, notices)) {
      if (checkLocation().isPresent()) {
        notices.accept(whatOverwritingDeletes());
        new Manifest(
                Manifest.FORMAT_VERSION,
                Map.of(),
                false,
                true,
                false,
                null,
                Manifest.FORMAT_VERSION)
            .write(store);
        for (Table table : Table.values()) {
          clear(store, store.folder(table));
        }
        for (String folder :
            List.of(store.commitsFolder(), store.catalogFolder(), store.pendingFolder())) {
          clear(store, folder);
        }
        new ZdrFolder(store).clear();
      }
      lease.requireHeld();
      create(null);
    }
  }

  public String whatOverwritingDeletes() throws IOException {
    List<DaysOfSite> sites =
        DaysOfSite.find(store, List.of(Table.VOLUMES), Selection.ALL).stream()
            .filter(site -> !site.list().equals(List.of(SiteDay.UNKNOWN)))
            .toList();
    return "--overwrite deletes all of "
        + store
        + ", whatever is selected (--redo would keep the rest):"
        + (sites.isEmpty()
            ? " it holds no volumes"
            : sites.stream()
                .map(
                    site ->
                        "\n  "
                            + Amounts.printable(site.site())
                            + ": "
                            + Amounts.count(site.count(), "day")
                            + ", "
                            + site.first()
                            + " to "
                            + site.first().plusDays(site.days().length() - 1L))
                .collect(Collectors.joining()));
  }

  private void create(@Nullable Manifest present) throws IOException {
    RowWriter writer = new RowWriter(Table.CLASSES);
    for (EchoClass echo : classes) {
      writer.add(ProductRows.of(echo));
    }
    byte[] content = writer.finish();
    CommittedFile record =
        CommittedFile.of(Table.CLASSES, Uris.name(store.classesFile()), content, null);
    if (present == null) {
      new Manifest(
              Manifest.FORMAT_VERSION,
              settings,
              simulated,
              false,
              false,
              record,
              Manifest.FORMAT_VERSION)
          .write(store);
    } else if (present.classes() != null && !record.equals(present.classes())) {
      new Manifest(
              present.formatVersion(),
              present.settings(),
              present.simulated(),
              false,
              present.upgrading(),
              record,
              present.firstFormatVersion())
          .write(store);
    }
    store.storage().put(store.classesFile(), content);
  }

  static void clear(Store store, String folder) throws IOException {
    Listing listing = store.storage().listIfPresent(folder);
    Parallel.forEach(
        listing.files().stream().filter(StoreSetup::isOwn).toList(),
        file -> store.storage().delete(file.uri()));
    for (String child : listing.folders()) {
      if (OWN_FOLDER.matcher(Uris.name(child)).matches()) {
        clear(store, child);
      }
    }
    store.storage().deleteIfEmpty(folder);
  }

  private static boolean isOwn(StoredFile file) {
    return OWN_FILE.matcher(file.name()).matches() || Storage.isLeftover(file, "");
  }
}
