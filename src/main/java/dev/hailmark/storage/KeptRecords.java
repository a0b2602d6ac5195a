package dev.hailmark.storage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Records that several tasks may add to at once, without a lock. They lie in gzipped JSON files
 * named {@code PREFIX-DIGEST.json.gz}, and as a rule in just one.
 *
 * <p>A file never changes. A writer adds one that holds all that it has read as well as what is
 * new, and only then deletes those that it read. Writers that race therefore leave two files, and
 * lose nothing.
 *
 * @param order sorts the records of a file; those that it finds equal are about the same thing
 * @param better of two such, the one to keep. It must not depend on which comes first
 */
public record KeptRecords<T>(
    String folder, String prefix, Class<T[]> type, Comparator<T> order, BinaryOperator<T> better) {
  private static final String SUFFIX = ".json.gz";
  private static final int MAX_BYTES = 64 << 20;

  private record KeptContent<T>(
      List<String> files, List<String> damaged, SortedMap<T, T> records) {}

  public static boolean isOwn(StoredFile file) {
    return file.name().endsWith(SUFFIX) || Storage.isLeftover(file, "");
  }

  public List<T> read(DataFiles files) throws IOException {
    return List.copyOf(content(files).records().values());
  }

  /** The files that hold nothing any more. The next {@link #add} deletes them. */
  public List<String> damaged(DataFiles files) throws IOException {
    return content(files).damaged();
  }

  public void add(Collection<T> added, Storage storage) throws IOException {
    KeptContent<T> content = content(new StorageFiles(storage));
    added.forEach(one -> content.records().merge(one, one, better));
    List<T> all = List.copyOf(content.records().values());
    String name = prefix + "-" + Json.digest(all) + SUFFIX;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write(Json.write(all));
    }
    storage.put(Uris.child(folder, name), bytes.toByteArray());
    for (String earlier : content.files()) {
      if (!Locations.fileName(earlier).equals(name)) {
        storage.delete(Uris.child(folder, Locations.fileName(earlier)));
      }
    }
  }

  private KeptContent<T> content(DataFiles files) throws IOException {
    List<String> listed = list(files);
    while (true) {
      try {
        SortedMap<T, T> records = new TreeMap<>(order);
        List<List<T>> parsed =
            Parallel.map(listed, name -> parse(files.open(name).range(0, MAX_BYTES)));
        parsed.forEach(file -> file.forEach(one -> records.merge(one, one, better)));
        List<String> damaged =
            IntStream.range(0, listed.size())
                .filter(at -> parsed.get(at).isEmpty())
                .mapToObj(listed::get)
                .toList();
        return new KeptContent<>(listed, damaged, records);
      } catch (FileNotFoundException replaced) {
        List<String> now = list(files);
        if (now.equals(listed)) {
          throw replaced;
        }
        listed = now;
      }
    }
  }

  private List<String> list(DataFiles files) throws IOException {
    try {
      return files.list(Uris.display(folder)).stream()
          .filter(file -> Locations.fileName(file).startsWith(prefix) && file.endsWith(SUFFIX))
          .toList();
    } catch (FileNotFoundException nothingKept) {
      return List.of();
    }
  }

  /** A damaged file holds nothing: its records are made again, and the new file replaces it. */
  private List<T> parse(byte[] gzipped) {
    try (InputStream json = new GZIPInputStream(new ByteArrayInputStream(gzipped))) {
      return Json.read(json.readNBytes(MAX_BYTES), type).map(Arrays::asList).orElse(List.of());
    } catch (IOException damaged) {
      return List.of();
    }
  }
}
