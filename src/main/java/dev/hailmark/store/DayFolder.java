package dev.hailmark.store;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import dev.hailmark.storage.Json;
import dev.hailmark.storage.Parallel;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.parquet.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One day's files, as one look at storage found them, and the steps that change them.
 *
 * <p>A writer stages new files beside the commits, and creates the next commit, which only one
 * writer can do. It then moves the staged files into the tables. Readers take a staged file while
 * it is there, and the next writer finishes the moves, so a job may die between any two steps.
 */
public final class DayFolder {
  /** The tables in the order in which their files appear: {@code volumes} last. */
  public static final List<Table> TABLES =
      ImmutableList.<Table>builder()
          .add(Table.GATES)
          .addAll(Table.PRODUCTS)
          .add(Table.VOLUMES)
          .build();

  /** Every name beside the commits begins with the number of the commit that it is for. */
  private static final Pattern NUMBERED = Pattern.compile("(\\d{1,9})\\.(.*)");

  private static final String COMMIT = "json";
  private static final String DAMAGE_NOTE = "damaged";
  private static final String WRITING_NOTE = "writing";
  private static final Pattern TABLE_FILE =
      Pattern.compile("(day|\\d\\d|\\d{6}|[0-9a-f]{32})\\.parquet");

  private final Store store;
  private final SiteDay day;
  private final Map<String, StoredFile> beside;
  private final int number;
  private final @Nullable Commit commit;
  private final Map<Table, Map<String, StoredFile>> listings = new EnumMap<>(Table.class);
  private boolean hasNotedWriting;

  public DayFolder(Store store, SiteDay day) throws IOException {
    this.store = store;
    this.day = day;
    beside = list(store, folder(store, day));
    number =
        beside.keySet().stream()
            .filter(name -> name.matches("\\d{1,9}\\." + COMMIT))
            .mapToInt(DayFolder::numberOf)
            .max()
            .orElse(0);
    commit =
        number == 0
            ? null
            : store
                .storage()
                .readIfPresent(commitUri())
                .flatMap(json -> Json.read(json, Commit.class))
                .orElse(null);
  }

  public Store store() {
    return store;
  }

  public SiteDay day() {
    return day;
  }

  /** Null for a new day, one of format 1, and one whose commit is lost. */
  public @Nullable Commit commit() {
    return commit;
  }

  String commitUri() {
    return uri(Math.max(1, number) + "." + COMMIT);
  }

  /** Our files in a table, by name. */
  public Map<String, StoredFile> listed(Table table) throws IOException {
    return Maps.filterKeys(listing(table), name -> TABLE_FILE.matcher(name).matches());
  }

  /** The staged copy while there is one, or else the table's. */
  public @Nullable StoredFile find(CommittedFile file) throws IOException {
    StoredFile staged = file.staged() == null ? null : beside.get(file.staged());
    return staged != null ? staged : listing(file.table()).get(file.name());
  }

  /** Whether a file was written after the commit, or was noted as damaged. */
  boolean isSuspect(StoredFile file) {
    StoredFile committed = beside.get(number + "." + COMMIT);
    return isNotedAsDamaged() || (committed != null && file.isNewerThan(committed));
  }

  boolean isNotedAsDamaged() {
    return beside.containsKey(number + "." + DAMAGE_NOTE);
  }

  /** Makes the next writer read every file of the day against its checksum. */
  public void noteDamage() throws IOException {
    store.storage().put(uri(number + "." + DAMAGE_NOTE), new byte[0]);
  }

  /** Comes before any gates that are not committed yet, and so tells them from a loss. */
  public synchronized void noteWriting() throws IOException {
    // Some storage replaces a file in two steps, and a kill between them would lose the note.
    if (!hasNotedWriting && !isBeingWritten()) {
      store.storage().put(uri((number + 1) + "." + WRITING_NOTE), new byte[0]);
      hasNotedWriting = true;
    }
  }

  /** Whether a job has begun the next commit, be it running or killed. */
  boolean isBeingWritten() {
    return beside.keySet().stream().anyMatch(name -> numberOf(name) == number + 1);
  }

  /**
   * Files that the store did not write, or no longer counts, and other Parquet readers would read.
   */
  List<StoredFile> uncounted() throws IOException {
    List<StoredFile> files = new ArrayList<>();
    // Anything else beside the commit shows that a writer has yet to tidy up.
    boolean isTidied =
        beside.keySet().stream().allMatch(name -> name.matches(number + "[.](json|damaged)"));
    List<StoredFile> strays = isTidied ? strays() : List.of();
    for (Table table : TABLES) {
      listing(table).values().stream()
          .filter(file -> !file.name().matches("[._].*"))
          .filter(file -> !TABLE_FILE.matcher(file.name()).matches() || strays.contains(file))
          .forEach(files::add);
    }
    return files;
  }

  /** Writes a file for the next commit where no reader looks, and returns its name. */
  public String stage(String kind, byte[] content) throws IOException {
    String name = (number + 1) + "." + kind + "-" + UUID.randomUUID();
    store.storage().put(uri(name), content);
    return name;
  }

  public void unstage(String name) throws IOException {
    store.storage().delete(uri(name));
  }

  /** Returns false if another writer has committed since this look. */
  public boolean commit(Commit next) throws IOException {
    if (!store.storage().create(uri((number + 1) + "." + COMMIT), Json.write(next))) {
      return false;
    }
    // Old commits are deleted, so a writer that slept through two may find its number free.
    DayFolder after = new DayFolder(store, day);
    if (after.number != number + 1) {
      return false;
    }
    after.settle();
    return true;
  }

  /** Whether other Parquet readers see all that is committed. */
  public boolean isPublished() {
    return unpublished().isEmpty();
  }

  /** Whether the tables hold just what the commit says, and nothing else lies about. */
  public boolean isSettled() throws IOException {
    return isPublished() && clutter().isEmpty() && strays().isEmpty();
  }

  public void settle() throws IOException {
    publish();
    // The tables come first, since what lies beside the commit excuses their strays.
    Parallel.forEach(strays(), file -> store.storage().delete(file.uri()));
    Parallel.forEach(clutter(), file -> store.storage().delete(file.uri()));
    if (commit != null && day.isUnknown()) {
      store.storage().deleteIfEmpty(nullFolder());
      store.storage().deleteIfEmpty(Uris.parent(nullFolder()));
    }
  }

  /** Finishes the commit's moves. Hours of format 1 go first, or their rows would stand twice. */
  public void publish() throws IOException {
    List<CommittedFile> waiting = unpublished();
    for (Table table : TABLES) {
      List<CommittedFile> files = waiting.stream().filter(file -> file.table() == table).toList();
      if (table != Table.GATES && !files.isEmpty()) {
        Parallel.forEach(strays(table), file -> store.storage().delete(file.uri()));
      }
      Parallel.forEach(
          files,
          file ->
              store
                  .storage()
                  .move(
                      uri(Objects.requireNonNull(file.staged())),
                      store.file(table, day, file.name())));
    }
    waiting.forEach(file -> beside.remove(file.staged()));
    waiting.forEach(file -> listings.remove(file.table()));
  }

  private List<CommittedFile> unpublished() {
    return commit == null
        ? List.of()
        : commit.files().stream()
            .filter(file -> file.staged() != null && beside.containsKey(file.staged()))
            .toList();
  }

  /** What is left beside the commit of earlier ones and of killed writers. */
  private List<StoredFile> clutter() {
    return beside.values().stream()
        .filter(file -> commit != null && !file.uri().equals(commitUri()))
        .filter(file -> Storage.isLeftover(file, "") || numberOf(file.name()) <= number)
        .toList();
  }

  private List<StoredFile> strays() throws IOException {
    List<StoredFile> files = new ArrayList<>();
    for (Table table : commit == null ? List.<Table>of() : TABLES) {
      files.addAll(strays(table));
    }
    return files;
  }

  private List<StoredFile> strays(Table table) throws IOException {
    Set<String> committed =
        Objects.requireNonNull(commit).files(table).stream()
            .map(CommittedFile::name)
            .collect(Collectors.toSet());
    return listing(table).values().stream()
        .filter(
            file ->
                Storage.isLeftover(file, "")
                    || (TABLE_FILE.matcher(file.name()).matches()
                        && !committed.contains(file.name())))
        .toList();
  }

  private Map<String, StoredFile> listing(Table table) throws IOException {
    Map<String, StoredFile> files = listings.get(table);
    if (files == null) {
      files = list(store, store.folder(table, day));
      if (table == Table.VOLUMES && day.isUnknown()) {
        files.putAll(list(store, nullFolder()));
      }
      listings.put(table, files);
    }
    return files;
  }

  private String nullFolder() {
    return store.folder(Table.VOLUMES)
        + "/"
        + Partitions.SITE
        + Partitions.NULL
        + "/"
        + Partitions.DATE
        + Partitions.NULL;
  }

  private String uri(String name) {
    return folder(store, day) + "/" + name;
  }

  private static String folder(Store store, SiteDay day) {
    return store.commitsFolder() + "/" + day.path();
  }

  private static int numberOf(String name) {
    Matcher matcher = NUMBERED.matcher(name);
    return matcher.matches() ? Integer.parseInt(matcher.group(1)) : Integer.MAX_VALUE;
  }

  private static Map<String, StoredFile> list(Store store, String folder) throws IOException {
    Map<String, StoredFile> files = new TreeMap<>();
    store.storage().listIfPresent(folder).files().forEach(file -> files.put(file.name(), file));
    return files;
  }
}
