package dev.hailmark.archive;

import dev.hailmark.format.ReadOptions;
import dev.hailmark.storage.Listing;
import dev.hailmark.storage.Parallel;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.storage.Uris;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files below the inputs, one level of folders at a time, so that a caller can spread
 * each level over threads or a cluster.
 *
 * @param selection by the sites that names and folders carry
 */
public record ArchiveWalk(Selection selection) implements Serializable {
  /** The name of the file that marks a store, which is never walked. */
  public static final String STORE_MARKER = "_hailmark.json";

  private static final Pattern GLOB = Pattern.compile("[*?\\[{]");

  /**
   * A folder still to be listed.
   *
   * @param glob what remains of the input's pattern, a segment for each level
   * @param marginDays null until the folders above prove to be in the {@link BucketLayout}
   */
  public record Folder(String uri, List<String> glob, @Nullable Integer marginDays)
      implements Serializable {}

  /** What one step found. */
  public record WalkStep(List<Folder> folders, List<FileBatch> batches) implements Serializable {
    public long files() {
      return batches.stream().mapToLong(batch -> batch.files().size()).sum();
    }
  }

  /** With {@code --site-id}, {@code --sites} means the new id, which no name or folder carries. */
  public static ArchiveWalk of(Selection selection, ReadOptions reading) {
    return new ArchiveWalk(reading.siteId() == null ? selection : selection.anySite());
  }

  /** Where the walk of one input begins: a file, a folder or a glob. */
  public WalkStep start(String input, Storage storage) throws IOException {
    String uri = storage.locate(input);
    Optional<StoredFile> file = storage.file(uri);
    if (file.isPresent()) {
      return new WalkStep(List.of(), batches(Uris.parent(uri), List.of(file.get())));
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
    Folder root = new Folder(uri, List.copyOf(glob), null);
    if (!glob.isEmpty() && !matchesAnything(root, storage)) {
      throw new InputException("Nothing matches " + input);
    }
    return new WalkStep(List.of(root), List.of());
  }

  /** Lists one folder. A failed listing is thrown, and never taken for an empty folder. */
  public WalkStep step(Folder folder, Storage storage) throws IOException {
    Listing listing = storage.list(folder.uri());
    if (listing.files().stream().anyMatch(file -> file.name().equals(STORE_MARKER))) {
      return new WalkStep(List.of(), List.of());
    }
    Listing matches = matching(listing, folder.glob());
    List<String> folders = matches.folders();
    Integer margin =
        folder.marginDays() == null
                && folders.stream().anyMatch(uri -> BucketLayout.excludes(uri, selection, 0))
            ? BucketLayout.marginDays(folders, selection, storage)
            : folder.marginDays();
    List<String> rest = folder.glob().stream().skip(1).toList();
    return new WalkStep(
        folders.stream()
            .filter(uri -> margin == null || !BucketLayout.excludes(uri, selection, margin))
            .map(uri -> new Folder(uri, rest, margin))
            .toList(),
        batches(folder.uri(), matches.files()));
  }

  /**
   * Walks in this process until a level has more folders or files than given. The last step has the
   * folders that are left, and no other has any.
   */
  public List<WalkStep> top(List<String> inputs, Storage storage, int mostFolders, long mostFiles)
      throws IOException {
    List<WalkStep> found = new ArrayList<>();
    List<WalkStep> level = Parallel.map(inputs, input -> start(input, storage));
    List<Folder> left;
    do {
      level.forEach(step -> found.add(new WalkStep(List.of(), step.batches())));
      left = level.stream().flatMap(step -> step.folders().stream()).toList();
      level =
          left.size() > mostFolders
              ? List.of()
              : Parallel.map(left, folder -> step(folder, storage));
    } while (!level.isEmpty() && level.stream().mapToLong(WalkStep::files).sum() <= mostFiles);
    found.add(new WalkStep(left, List.of()));
    return found;
  }

  /** The whole walk in this process. Inputs may overlap, and each file comes once. */
  public List<FileBatch> all(List<String> inputs, Storage storage) throws IOException {
    Map<String, FileBatch> batches = new TreeMap<>();
    for (WalkStep step : top(inputs, storage, Integer.MAX_VALUE, Long.MAX_VALUE)) {
      step.batches().forEach(batch -> batches.merge(batch.key(), batch, FileBatch::merge));
    }
    return List.copyOf(batches.values());
  }

  private List<FileBatch> batches(String folder, List<StoredFile> files) {
    return FileBatch.of(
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
      if (matchesAnything(new Folder(child, rest, null), storage)) {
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
