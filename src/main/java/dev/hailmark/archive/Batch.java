package dev.hailmark.archive;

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
public record Batch(String key, List<StoredFile> files) implements Serializable {

  static List<Batch> of(String folder, List<StoredFile> files) {
    return files.stream()
        .collect(Collectors.groupingBy(file -> FileNames.shard(file.name())))
        .entrySet()
        .stream()
        .map(shard -> new Batch(folder + "#" + shard.getKey(), shard.getValue()))
        .toList();
  }

  /** Both batches' files, each once, since inputs may overlap. */
  public Batch merge(Batch other) {
    Map<String, StoredFile> byUri = new TreeMap<>();
    files.forEach(file -> byUri.put(file.uri(), file));
    other.files.forEach(file -> byUri.put(file.uri(), file));
    return new Batch(key, List.copyOf(byUri.values()));
  }
}
