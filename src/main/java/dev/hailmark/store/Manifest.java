package dev.hailmark.store;

import dev.hailmark.pipeline.OptionNames;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.Json;
import dev.hailmark.store.parquet.DamagedFileException;
import dev.hailmark.store.parquet.Table;
import dev.hailmark.store.parquet.TableScan;
import dev.hailmark.terrain.Terrain;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A store's format version and the settings that made it.
 *
 * @param settings by option name; all of a store's volumes share them
 * @param simulated whether the demo made the store
 * @param clearing whether {@code --overwrite} has begun deleting and not yet finished
 * @param upgrading whether some days may still be in an earlier format
 * @param classes the file of that table; null in format 1
 * @param firstFormatVersion in which the store was made; 0 before format 3
 */
public record Manifest(
    int formatVersion,
    Map<String, String> settings,
    boolean simulated,
    boolean clearing,
    boolean upgrading,
    @Nullable CommittedFile classes,
    int firstFormatVersion) {
  public static final int FORMAT_VERSION = 3;

  /** The longest that a volume stands for, unless the store or its reader says otherwise. */
  public static final Duration USUAL_MAX_GAP = Duration.ofMinutes(15);

  /** Is there while the manifest is replaced, which some storage does in two steps. */
  private static final String SPARE = ".new";

  private static final Pattern NO_FILE =
      Pattern.compile("[-+]?[\\d.]+m?|estimate|auto|hrrr|gfs|none");

  /** Read first and alone, since a later format may lay out the rest differently. */
  record FormatVersion(int formatVersion) {}

  /** Empty if the location is no store. */
  public static Optional<Manifest> find(Store store) throws IOException {
    byte[] json = store.storage().readIfPresent(store.manifestFile()).orElse(null);
    if (json == null) {
      json = store.storage().readIfPresent(store.manifestFile() + SPARE).orElse(null);
    }
    if (json == null) {
      return Optional.empty();
    }
    int version = Json.read(json, FormatVersion.class).map(FormatVersion::formatVersion).orElse(0);
    if (version > FORMAT_VERSION) {
      throw new InputException(
          "The store "
              + store
              + " has format version "
              + version
              + ", and this hailmark knows only up to "
              + FORMAT_VERSION
              + ". Use a newer hailmark");
    }
    return Optional.of(
        Json.read(json, Manifest.class)
            .filter(manifest -> version > 0 && manifest.settings() != null)
            .orElseThrow(
                () ->
                    new InputException(
                        Store.MANIFEST_NAME + " in the store " + store + " is damaged")));
  }

  /** The manifest of a store that is to be read. */
  public static Manifest require(Store store) throws IOException {
    if (!store.storage().isFolder(store.root())) {
      throw new InputException("There is no store at " + store + ": no such folder");
    }
    Manifest manifest =
        find(store)
            .orElseThrow(
                () ->
                    new InputException(
                        store
                            + " is not a store: it has no "
                            + Store.MANIFEST_NAME
                            + ". Give the --output folder of classify"));
    if (manifest.clearing) {
      throw new InputException(
          "The store " + store + " is being overwritten. Let classify finish, or run it again");
    }
    return manifest;
  }

  void write(Store store) throws IOException {
    if (store.storage().file(store.manifestFile()).isPresent()) {
      store.storage().put(store.manifestFile() + SPARE, Json.write(this));
    }
    store.storage().put(store.manifestFile(), Json.write(this));
    store.storage().delete(store.manifestFile() + SPARE);
  }

  /** Finishes a {@link #write} that was killed. */
  void settle(Store store) throws IOException {
    if (store.storage().file(store.manifestFile() + SPARE).isPresent()) {
      write(store);
    }
  }

  /** Whether it may have volumes that an earlier release stored without their profiles. */
  public boolean mayLackProfiles() {
    return firstFormatVersion == 0;
  }

  /** The default of those who read it. */
  public Duration maxGap() {
    String seconds = settings.get(OptionNames.MAX_GAP);
    return seconds == null ? USUAL_MAX_GAP : Duration.parse("PT" + seconds);
  }

  public boolean needsUpgrade() {
    return formatVersion < FORMAT_VERSION || upgrading;
  }

  /** The content of {@code classes}, or an error that names its file. */
  public ByteSource readClasses(Store store) throws IOException {
    byte[] content = store.storage().readIfPresent(store.classesFile()).orElse(null);
    ByteSource file = content == null ? null : ByteSource.of(store.classesFile(), content);
    if (file == null
        || !(classes == null
            ? TableScan.isReadable(file, Table.CLASSES)
            : classes.matches(file.all()))) {
      throw new DamagedFileException(
          store.classesFile(), file == null ? "is missing" : Damage.UNREADABLE, null);
    }
    return file;
  }

  public Optional<Damage> damageToClasses(Store store) throws IOException {
    try {
      readClasses(store);
      return Optional.empty();
    } catch (DamagedFileException e) {
      return Optional.of(new Damage(store.classesFile(), Table.CLASSES, e.problem()));
    }
  }

  /** Refuses to mix results made in different ways. */
  public void requireSettings(Map<String, String> wanted, Store store) {
    TreeSet<String> names = new TreeSet<>(settings.keySet());
    // It changes no row, so a run need not repeat it.
    names.remove(OptionNames.MAX_GAP);
    names.addAll(wanted.keySet());
    String differences =
        names.stream()
            .filter(
                name ->
                    !meaning(name, value(settings, name))
                        .equals(meaning(name, value(wanted, name))))
            .map(
                name ->
                    "\n  --"
                        + name
                        + ": the store has "
                        + value(settings, name)
                        + ", this run has "
                        + value(wanted, name))
            .collect(Collectors.joining());
    if (!differences.isEmpty()) {
      throw new InputException(
          "The store "
              + store
              + " was made with other settings:"
              + differences
              + "\nRepeat the store's settings, choose another --output, or start afresh with --overwrite");
    }
  }

  /**
   * A path is no part of a setting. A scheme counts by its fingerprint, and what other files say is
   * recorded with each volume, which is redone if that changes.
   */
  private static String meaning(String name, String value) {
    return switch (name) {
      case OptionNames.SCHEME -> value.substring(value.lastIndexOf('(') + 1);
      case OptionNames.FREEZING_LEVEL, OptionNames.ZDR_OFFSET ->
          NO_FILE.matcher(value).matches() ? value : "files";
      case OptionNames.TERRAIN ->
          value.equals(Terrain.NONE) || value.equals(Terrain.PUBLIC_TILES) ? value : "files";
      default -> value;
    };
  }

  private static String value(Map<String, String> settings, String name) {
    boolean isAutoByDefault =
        name.equals(OptionNames.PHASE) || name.equals(OptionNames.ATTENUATION);
    return settings.getOrDefault(name, isAutoByDefault ? "auto" : "none");
  }
}
