package dev.hailmark.archive;

import dev.hailmark.io.InputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;

/**
 * Finds the files below the inputs, one level of folders at a time, so that a caller can spread
 * each level over threads or a cluster.
 *
 * @param selection by the sites that names and folders carry
 * @param storeMarker the name of the file that marks a store, which is never walked
 */
public record Walk(Selection selection, String storeMarker) implements Serializable {
  private static final Pattern GLOB = Pattern.compile("[*?\\[{]");

  /**
   * A folder still to be listed.
   *
   * @param glob what remains of the input's pattern, a segment for each level
   * @param bucketLayout whether the folders above proved to be in the {@link BucketLayout}
   */
  public record Folder(String uri, List<String> glob, boolean bucketLayout)
      implements Serializable {}

  /** What one step found. */
  public record Found(List<Folder> folders, List<Batch> batches) implements Serializable {}

  /** Where the walk of one input begins: a file, a folder or a glob. */
  public Found start(String input, Storage storage) throws IOException {
    String uri = Uris.normalise(input);
    Optional<StoredFile> file = storage.file(uri);
    if (file.isPresent()) {
      return new Found(List.of(), batches(Uris.parent(uri), List.of(file.get())));
    }
    List<String> glob = new ArrayList<>();
    if (!storage.isFolder(uri)) {
      while (GLOB.matcher(uri).find() && (glob.isEmpty() || !storage.isFolder(uri))) {
        glob.add(0, Uris.name(uri));
        uri = Uris.parent(uri);
      }
      if (glob.isEmpty() || !storage.isFolder(uri)) {
        throw new InputException(Uris.display(uri) + " does not exist");
      }
    }
    Folder root = new Folder(uri, List.copyOf(glob), false);
    if (!glob.isEmpty() && !matchesAnything(root, storage)) {
      throw new InputException("Nothing matches " + input);
    }
    return new Found(List.of(root), List.of());
  }

  /** Lists one folder. A failed listing is thrown, and never taken for an empty folder. */
  public Found step(Folder folder, Storage storage) throws IOException {
    Listing listing = storage.list(folder.uri());
    if (listing.files().stream().anyMatch(file -> file.name().equals(storeMarker))) {
      return new Found(List.of(), List.of());
    }
    Listing matches = matching(listing, folder.glob());
    List<String> wanted =
        matches.folders().stream().filter(uri -> !BucketLayout.excludes(uri, selection)).toList();
    boolean bucketLayout =
        folder.bucketLayout()
            || (wanted.size() < matches.folders().size()
                && BucketLayout.holds(matches.folders(), selection, storage));
    List<String> rest = folder.glob().stream().skip(1).toList();
    return new Found(
        (bucketLayout ? wanted : matches.folders())
            .stream().map(uri -> new Folder(uri, rest, bucketLayout)).toList(),
        batches(folder.uri(), matches.files()));
  }

  /** The whole walk in this process. */
  public List<Batch> all(List<String> inputs, Storage storage) throws IOException {
    List<Batch> batches = new ArrayList<>();
    List<Found> level = Parallel.map(inputs, input -> start(input, storage));
    while (!level.isEmpty()) {
      level.forEach(found -> batches.addAll(found.batches()));
      List<Folder> folders = level.stream().flatMap(found -> found.folders().stream()).toList();
      level = Parallel.map(folders, folder -> step(folder, storage));
    }
    return batches;
  }

  private List<Batch> batches(String folder, List<StoredFile> files) {
    return Batch.of(
        folder,
        files.stream().filter(file -> FileNames.mayBeSelected(file.name(), selection)).toList());
  }

  private static boolean matchesAnything(Folder folder, Storage storage) throws IOException {
    Listing matches = matching(storage.list(folder.uri()), folder.glob());
    List<String> rest = folder.glob().stream().skip(1).toList();
    if (rest.isEmpty()) {
      return !matches.isEmpty();
    }
    for (String child : matches.folders()) {
      if (matchesAnything(new Folder(child, rest, false), storage)) {
        return true;
      }
    }
    return false;
  }

  private static Listing matching(Listing listing, List<String> glob) {
    if (glob.isEmpty()) {
      return listing;
    }
    Predicate<String> matches = matcher(glob.get(0));
    return new Listing(
        listing.folders().stream().filter(matches).toList(),
        listing.files().stream()
            .filter(file -> glob.size() == 1 && matches.test(file.uri()))
            .toList());
  }

  private static Predicate<String> matcher(String segment) {
    try {
      GlobFilter filter = new GlobFilter(segment);
      return uri -> filter.accept(new Path("/" + Uris.name(uri)));
    } catch (IOException e) {
      throw new InputException("'" + segment + "' is not a valid pattern: " + e.getMessage(), e);
    }
  }
}
