package dev.hailmark.store;

import dev.hailmark.archive.ArchiveWalk;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Where each file of a store lies. A table's files have fixed names, so no row is ever doubled. */
public record Store(Storage storage, String root) {
  public static final String MANIFEST_NAME = ArchiveWalk.STORE_MARKER;

  /** The name of a day's file in each table but {@code gates}. */
  public static final String DAY_FILE = "day.parquet";

  private static final DateTimeFormatter GATE_FILE =
      DateTimeFormatter.ofPattern("HHmmss'.parquet'", Locale.ROOT).withZone(ZoneOffset.UTC);

  public static String gateFileName(Instant volumeTime) {
    return GATE_FILE.format(volumeTime);
  }

  static Optional<Instant> timeOfGates(SiteDay day, String fileName) {
    try {
      return Optional.of(day.at(LocalTime.parse(fileName, GATE_FILE).toSecondOfDay()));
    } catch (DateTimeParseException notOfGates) {
      return Optional.empty();
    }
  }

  /** Refuses to write where a store's readers, or its upkeep, would meet the files. */
  public static void requireOutside(String output, Storage storage) throws IOException {
    Optional<Store> owner = owning(output, storage);
    if (owner.isPresent()) {
      throw new InputException(
          Uris.display(output)
              + " lies among the tables of the store "
              + owner.get()
              + ". Choose another --output");
    }
  }

  /** Refuses a store, or a part of one, where radar files are wanted. */
  public static void requireNone(String location, Storage storage) throws IOException {
    String input = storage.locate(location);
    Optional<Store> store =
        storage.file(input).isEmpty() && storage.file(Uris.child(input, MANIFEST_NAME)).isPresent()
            ? Optional.of(new Store(storage, input))
            : owning(input, storage);
    if (store.isPresent()) {
      throw new InputException(
          store.get()
              + " is a store, and holds no radar files. Query it with `hailmark sql`, or read its"
              + " tables as Parquet");
    }
  }

  /** The store of whose own folders this is one, or lies in one. */
  private static Optional<Store> owning(String location, Storage storage) throws IOException {
    for (String uri = Uris.withoutLinks(location); Uris.hasParent(uri); uri = Uris.parent(uri)) {
      String name = Uris.name(uri);
      Store store = new Store(storage, Uris.parent(uri));
      boolean isOwn =
          name.matches("_(commits|catalog|jobs|models|pending|terrain|zdr)")
              || Stream.of(Table.values()).anyMatch(table -> table.sqlName().equals(name));
      if (isOwn && storage.file(store.manifestFile()).isPresent()) {
        return Optional.of(store);
      }
    }
    return Optional.empty();
  }

  public String folder(Table table) {
    return Uris.child(root, table.sqlName());
  }

  public String file(Table table, SiteDay day, String name) {
    return folder(table, day) + "/" + name;
  }

  String folder(Table table, SiteDay day) {
    return folder(table) + "/" + day.path();
  }

  String classesFile() {
    return Uris.child(folder(Table.CLASSES), "classes.parquet");
  }

  String manifestFile() {
    return Uris.child(root, MANIFEST_NAME);
  }

  String commitsFolder() {
    return Uris.child(root, "_commits");
  }

  public String catalogFolder() {
    return Uris.child(root, "_catalog");
  }

  /** Of format 1 alone. */
  String pendingFolder() {
    return Uris.child(root, "_pending");
  }

  public String jobsFolder() {
    return Uris.child(root, "_jobs");
  }

  @Override
  public String toString() {
    return Uris.display(root);
  }
}
