package dev.hailmark.format.outline;

import dev.hailmark.format.FileTimes;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Settles a file's time where its header, its rays and its name disagree. Each time in the header
 * has a vote, and so has the name. The rays share one, and win a tie, since a converter may state
 * the time at which it ran.
 */
final class TimeVote {
  private final HeaderTimes header;

  /** The starts and ends of the sweeps. */
  private final List<Instant> stamps;

  /** The largest group of stamps that can be of one file, in order. */
  private final List<Instant> agreeing;

  /** The header's time, if that has beaten the rays. */
  private final Optional<Instant> overruling;

  /** There is at least one cut. */
  TimeVote(HeaderTimes header, List<SweepOutline> cuts, String fileName) {
    this.header = header;
    stamps = cuts.stream().flatMap(cut -> Stream.of(cut.start(), cut.end())).sorted().toList();
    boolean areOfOneFile = FileTimes.areOfOneFile(stamps.get(0), stamps.get(stamps.size() - 1));
    agreeing = areOfOneFile ? stamps : largestGroup(fileName);
    double forRays =
        FileTimes.isCredible(first())
            ? (double) agreeing.size() / stamps.size() + votesNear(first(), fileName)
            : 0;
    overruling =
        header.all().stream()
            .filter(time -> FileTimes.isCredible(time) && !isDuringRays(time))
            .filter(time -> votesNear(time, fileName) > forRays)
            .findFirst();
  }

  /** In whole seconds. */
  Instant time() {
    // A corrupt stamp may have been the first ray's.
    Stream<Instant> stated = raysAgree() ? header.nominal().stream() : header.all().stream();
    return overruling
        .or(() -> stated.filter(time -> FileTimes.areNear(time, first())).findFirst())
        .orElse(first())
        .truncatedTo(ChronoUnit.SECONDS);
  }

  boolean isUnanimous() {
    return raysAgree() && header.all().stream().allMatch(this::isDuringRays);
  }

  /** The cut with times that fit the winner's. */
  SweepOutline mended(SweepOutline cut) {

    Duration shift = Duration.between(first(), overruling.orElse(first()));
    List<Instant> sound =
        Stream.of(cut.start(), cut.end())
            .filter(agreeing::contains)
            .map(stamp -> stamp.plus(shift))
            .toList();
    return sound.isEmpty()
        ? cut.during(time(), time())
        : cut.during(sound.get(0), sound.get(sound.size() - 1));
  }

  private List<Instant> largestGroup(String fileName) {
    return stamps.stream()
        .distinct()
        .map(one -> stamps.stream().filter(each -> FileTimes.areOfOneFile(one, each)).toList())
        .max(
            Comparator.comparing((List<Instant> group) -> FileTimes.isCredible(group.get(0)))
                .thenComparing(group -> group.size() + votesNear(group.get(0), fileName)))
        .orElseThrow();
  }

  private long votesNear(Instant time, String fileName) {
    return header.all().stream().filter(stated -> FileTimes.areNear(stated, time)).count()
        + (FileTimes.isInName(fileName, time) ? 1 : 0);
  }

  private boolean raysAgree() {
    return agreeing.size() == stamps.size();
  }

  private boolean isDuringRays(Instant time) {
    return agreeing.stream().anyMatch(stamp -> FileTimes.areNear(stamp, time));
  }

  private Instant first() {
    return agreeing.get(0);
  }
}
