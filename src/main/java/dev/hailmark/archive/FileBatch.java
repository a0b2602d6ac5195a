package dev.hailmark.archive;

import dev.hailmark.storage.StoredFile;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Files of one folder that are identified together.
 *
 * @param key the same in every run
 */
public record FileBatch(String key, List<StoredFile> files) implements Serializable {

  public static List<FileBatch> of(String folder, List<StoredFile> files) {
    return files.stream()
        .collect(Collectors.groupingBy(file -> FileNames.shard(file.name())))
        .entrySet()
        .stream()
        .map(shard -> new FileBatch(folder + "#" + shard.getKey(), shard.getValue()))
        .toList();
  }

  /** Both batches' files, each once, since inputs may overlap. */
  public FileBatch merge(FileBatch other) {
    Map<String, StoredFile> byUri = new TreeMap<>();
    files.forEach(file -> byUri.put(file.uri(), file));
    other.files.forEach(file -> byUri.put(file.uri(), file));
    return new FileBatch(key, List.copyOf(byUri.values()));
  }
}
