package dev.hailmark.climate.output;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.hailmark.climate.places.Portfolio;
import dev.hailmark.climate.stats.Period;
import dev.hailmark.storage.Listing;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Store;
import dev.hailmark.text.InputException;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;

/**
 * Where a climatology or a swath goes: a local folder or a bucket prefix, which may hold other
 * files too.
 */
public final class OutputFolder {
  public static final String REPORT = "report.html";
  public static final String NETCDF = "climatology.nc";

  static final String MAPS = "maps";

  private static final String CLIMATOLOGY = "climatology";
  private static final String SWATH = "swath";

  /** What was ours under a marker without a list. Any name added since may be a user's file. */
  private static final Pattern FIRST_RELEASE =
      Pattern.compile(
          "report\\.html|climatology\\.nc|class_shares|overall|by_(season|month|year(_season|_month)?)"
              + "|(sites|daily_cycle|yearly_cycle|coverage|class_frequency|events|settings)(\\.csv)?");

  /** Writes a file's content to a local path. */
  public interface ContentWriter {
    void writeTo(Path file) throws IOException;
  }

  private final String uri;
  private final Configuration hadoop;
  private final Storage storage;
  private final String product;
  private final EventFiles eventFiles;
  private final List<String> ownNames;

  private OutputFolder(
      String uri,
      Configuration hadoop,
      String product,
      List<String> names,
      Function<String, EventFiles> withTracks)
      throws IOException {
    this.product = product;
    this.uri = uri;
    this.hadoop = hadoop;
    storage = new Storage(hadoop);
    // A climatology and a swath may share a folder, and the first to come keeps the plain name.
    boolean taken =
        listedBy(product.equals(SWATH) ? CLIMATOLOGY : SWATH).contains(EventFiles.TRACKS);
    eventFiles = withTracks.apply(taken ? product + "_" + EventFiles.TRACKS : EventFiles.TRACKS);
    ownNames = Stream.concat(names.stream(), eventFiles.names().stream()).distinct().toList();
  }

  public static OutputFolder ofClimatology(
      String location, Configuration hadoop, List<Portfolio> portfolios) throws IOException {
    List<String> names = climatologyNames();
    portfolios.forEach(portfolio -> names.addAll(PortfolioTables.namesOf(portfolio.kind())));
    return at(
        location,
        hadoop,
        CLIMATOLOGY,
        names,
        tracks -> EventFiles.of(SmallTables.EVENTS, "swaths", tracks));
  }

  public static OutputFolder ofSwath(String location, Configuration hadoop) throws IOException {
    return at(
        location,
        hadoop,
        SWATH,
        SwathFiles.NAMES,
        tracks -> EventFiles.of(EventFiles.events("swath_events"), "swath", tracks));
  }

  /** Changes nothing yet, but refuses a folder where writing would destroy another's file. */
  private static OutputFolder at(
      String location,
      Configuration hadoop,
      String product,
      List<String> names,
      Function<String, EventFiles> withTracks)
      throws IOException {
    String uri = Uris.normalise(location);
    if (new Storage(hadoop).file(uri).isPresent()) {
      throw new InputException(location + " is a file; --output needs a folder");
    }
    OutputFolder folder = new OutputFolder(uri, hadoop, product, names, withTracks);
    Store.requireOutside(folder.uri, folder.storage);
    List<String> present = folder.names();
    Optional<String> taken =
        folder.ownNames.stream()
            .filter(present::contains)
            .filter(folder.writtenEarlier().negate())
            .findFirst();
    if (taken.isPresent()) {
      throw new InputException(
          folder.display(taken.get())
              + " is not from an earlier "
              + product
              + ", and would be replaced. Move it, or choose another --output");
    }
    return folder;
  }

  public EventFiles eventFiles() {
    return eventFiles;
  }

  /** What a browser can fetch of this run: no folder of Parquet, and not the report itself. */
  public List<String> linkableNames() {
    return ownNames.stream().filter(name -> name.contains(".") && !name.equals(REPORT)).toList();
  }

  /** A file's location, as people write it. */
  public String display(String name) {
    return Uris.display(uriOf(name));
  }

  /** Made in a scratch file first, so that a failure leaves no half of it in the folder. */
  public void publish(String name, ContentWriter content) throws IOException {
    publishAll(name, scratch -> content.writeTo(scratch.resolve(name)));
  }

  /**
   * Publishes every file that the writer leaves in a scratch folder. Messages name {@code chief}.
   */
  public void publishAll(String chief, ContentWriter content) throws IOException {
    Path scratch = Files.createTempDirectory("hailmark-" + product);
    try {
      content.writeTo(scratch);
      try (Stream<Path> tree = Files.walk(scratch)) {
        for (Path file : tree.filter(Files::isRegularFile).toList()) {
          moveIn(file, scratch.relativize(file).toString().replace(File.separatorChar, '/'));
        }
      }
    } catch (IOException e) {
      throw new IOException("Cannot write " + display(chief) + ": " + e.getMessage(), e);
    } finally {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private void moveIn(Path file, String name) throws IOException {
    if (Uris.isLocal(uri)) {
      Path target = Uris.localPath(uri).resolve(name);
      Files.createDirectories(target.resolve("..").normalize());
      Files.move(file, target, StandardCopyOption.REPLACE_EXISTING);
    } else {
      try (OutputStream out = fileSystem().create(hadoopPath(name))) {
        Files.copy(file, out);
      }
    }
  }

  /** Removes an earlier run's results, so that a failure cannot leave old ones among the new. */
  public void clear() throws IOException {
    // Not every run writes these, so a file of such a name is ours only if the marker lists it.
    Predicate<String> listed = writtenEarlier();
    for (Portfolio.PlaceKind kind : Portfolio.PlaceKind.values()) {
      for (String name : PortfolioTables.namesOf(kind)) {
        if (listed.test(name) && fileSystem().exists(hadoopPath(name))) {
          remove(name);
        }
      }
    }
    String note =
        "This folder holds a hailmark "
            + product
            + ". A rerun replaces these files:\n"
            + String.join("\n", ownNames)
            + "\n";
    storage.put(uriOf(markerOf(product)), note.getBytes(StandardCharsets.UTF_8));
    List<String> present = names();
    for (String name : ownNames) {
      if (present.contains(name) && !name.equals(MAPS)) {
        remove(name);
      }
    }
    if (ownNames.contains(MAPS)) {
      // Users keep their map projects and styles beside the maps.

      for (StoredFile file : storage.listIfPresent(uriOf(MAPS)).files()) {
        if (MapExport.isOurs(file.name())) {
          remove(MAPS + "/" + file.name());
        }
      }
    }
  }

  private void remove(String name) throws IOException {
    if (!fileSystem().delete(hadoopPath(name), true)) {
      throw new IOException("Cannot remove " + display(name));
    }
  }

  /** It lists the files that are ours to replace, after a first line for people. */
  private static String markerOf(String product) {
    return "_hailmark_" + product;
  }

  public String uriOf(String name) {
    return Uris.child(uri, name);
  }

  private Predicate<String> writtenEarlier() throws IOException {
    List<String> lines = listedBy(product);
    return lines.size() == 1 ? FIRST_RELEASE.asMatchPredicate() : lines::contains;
  }

  private List<String> listedBy(String writer) throws IOException {
    return storage
        .readIfPresent(uriOf(markerOf(writer)))
        .map(bytes -> new String(bytes, StandardCharsets.UTF_8).lines().toList())
        .orElse(List.of());
  }

  private List<String> names() throws IOException {
    Listing listing = storage.listIfPresent(uri);
    return Stream.concat(
            listing.files().stream().map(StoredFile::name),
            listing.folders().stream().map(Uris::name))
        .toList();
  }

  private static List<String> climatologyNames() {
    List<String> names =
        new ArrayList<>(
            List.of(
                REPORT,
                NETCDF,
                MAPS,
                GridTables.RETURN_PERIODS,
                GridTables.CELL_DAYS,
                GridTables.CLASS_SHARES,
                GridTables.BLOCKAGE));
    Arrays.stream(Period.Grouping.values()).forEach(kind -> names.add(kind.tableName()));
    Stream.concat(
            SmallTables.ALL.stream().map(OutputTable::name),
            Stream.of(ArtefactTables.SPOKES, ArtefactTables.SPOTS))
        .forEach(table -> names.addAll(List.of(table, table + ".csv")));
    return names;
  }

  private FileSystem fileSystem() throws IOException {
    return hadoopPath(markerOf(product)).getFileSystem(hadoop);
  }

  private org.apache.hadoop.fs.Path hadoopPath(String name) {
    return new org.apache.hadoop.fs.Path(uriOf(name));
  }
}
