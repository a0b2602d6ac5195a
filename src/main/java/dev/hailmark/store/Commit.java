package dev.hailmark.store;

import dev.hailmark.store.parquet.Table;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a day holds. A commit is never replaced: the one with the highest number counts.
 *
 * @param job the run that made it
 * @param volumeSeconds the stored volumes' times of day, which outlive a lost file of {@code
 *     volumes}
 * @param formatVersion of its files; 0 in a commit of format 2, which did not say
 */
public record Commit(
    String job, List<Integer> volumeSeconds, List<CommittedFile> files, int formatVersion) {
  public Commit {
    volumeSeconds = List.copyOf(volumeSeconds);
    files = List.copyOf(files);
  }

  public Set<Instant> volumeTimes(SiteDay day) {
    return volumeSeconds.stream().map(day::at).collect(Collectors.toSet());
  }

  public List<CommittedFile> files(Table table) {
    return files.stream().filter(file -> file.table() == table).toList();
  }
}
