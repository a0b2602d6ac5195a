package dev.hailmark.format.pieces;

import static dev.hailmark.format.FileTimes.areWithin;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import dev.hailmark.format.Header;
import dev.hailmark.format.Header.SweepMark;
import dev.hailmark.format.SweepJoiner;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which files make a volume that is spread over several, by sweep or by moment. */
public final class Pieces {
  /** No scan strategy in use takes longer. */
  public static final Duration LONGEST_VOLUME = Duration.ofMinutes(15);

  /** An antenna that rests longer than this between sweeps has finished its volume. */
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(150);

  /** Files that state one time for sweeps this far apart are stating their volume's time. */
  private static final Duration LONGER_THAN_ROUNDING = Duration.ofMinutes(1);

  /** No antenna comes round to an angle again so soon, though converters shift its time so much. */
  private static final Duration SAME_SWEEP = Duration.ofSeconds(5);

  /** Pauses that differ by less do not tell which of them ends a volume. */
  private static final Duration SAME_PAUSE = Duration.ofSeconds(15);

  private Pieces() {}

  /** The time by which a radar's pieces are sorted for {@link #group}. */
  public static Instant sortTime(Header header) {
    return Objects.requireNonNullElse(piece(header).cycle(), header.time());
  }

  /**
   * Splits pieces, in order of radar and {@link #sortTime}, into volumes. A volume ends when its
   * angles come round again, when the scan mode changes, after a pause, or when the time or cycle
   * that its files share changes. Pieces of the volume's own time always stay together, except that
   * copies of a whole volume come one by one, so that the best can be chosen.
   */
  public static <T> Iterator<List<T>> group(Iterator<T> sorted, Function<T, Header> header) {
    Iterator<List<T>> volumes =
        new AbstractIterator<>() {
          private final List<T> ahead = new ArrayList<>();

          @Override
          protected @Nullable List<T> computeNext() {
            List<Header> volume = new ArrayList<>();
            Header next = headerAt(0);
            while (next != null
                && (volume.isEmpty() || continues(volume, next, headerAt(volume.size() + 1)))) {
              volume.add(next);
              next = headerAt(volume.size());
            }
            if (volume.isEmpty()) {
              return endOfData();
            }
            List<T> taken = ahead.subList(0, ofFirstCycle(volume, next));
            List<T> ended = List.copyOf(taken);
            taken.clear();
            return ended;
          }

          private @Nullable Header headerAt(int index) {
            while (ahead.size() <= index && sorted.hasNext()) {
              ahead.add(sorted.next());
            }
            return index < ahead.size() ? header.apply(ahead.get(index)) : null;
          }
        };
    return Iterators.concat(
        Iterators.transform(
            volumes,
            volume ->
                areCopies(volume.stream().map(header).toList())
                    ? volume.stream().map(List::of).iterator()
                    : List.of(volume).iterator()));
  }

  private static boolean continues(List<Header> volume, Header next, @Nullable Header after) {
    Header first = Collections.min(volume, Comparator.comparing(Header::time));
    if (!piece(first).station().equals(piece(next).station())) {
      return false;
    }
    if (areWithin(first.time(), next.time(), SweepJoiner.SAME_TIME)) {
      return true;
    }
    Instant cycle = piece(volume.get(volume.size() - 1)).cycle();
    if (cycle != null && piece(next).cycle() != null) {
      return cycle.equals(piece(next).cycle());
    }
    return volume.stream().anyMatch(known -> shareSweep(known, next))
        || (follows(volume, next) && !(after != null && beginsNextVolume(volume, next, after)));
  }

  /** How many of the pieces, which follow each other, are of the cycle of the first. */
  private static int ofFirstCycle(List<Header> volume, @Nullable Header next) {
    int all = volume.size();
    if (!volume.stream().allMatch(Pieces::isBareSweep)) {
      return all;
    }
    Header again =
        next != null
                && isBareSweep(next)
                && piece(next).station().equals(piece(volume.get(0)).station())
                && repeats(volume, next)
            ? next
            : null;
    int start =
        CycleStart.among(
            volume.stream().mapToDouble(Pieces::meanAngleDeg).toArray(),
            again == null || pause(volume, again).compareTo(LONGEST_PAUSE) >= 0
                ? Double.NaN
                : meanAngleDeg(again));
    if (start == all
        || areWithin(
            volume.get(start - 1).time(), volume.get(start).time(), SweepJoiner.SAME_TIME)) {
      return all;
    }
    Duration atStart = pause(volume.subList(0, start), volume.get(start));
    boolean restsAtTheEnd =
        again != null
            && cuts(again).get(0).isAtAngleOf(cuts(volume.get(0)).get(0))
            && pause(volume, again).minus(atStart).compareTo(SAME_PAUSE) > 0;
    return restsAtTheEnd ? all : start;
  }

  /** One PPI, whose name does not tell its cycle. */
  private static boolean isBareSweep(Header header) {
    return cuts(header).size() == 1
        && cuts(header).get(0).mode() == ScanMode.PPI
        && piece(header).cycle() == null;
  }

  private static boolean shareSweep(Header one, Header other) {
    boolean statedAlike = areWithin(one.time(), other.time(), SweepJoiner.SAME_TIME);
    return cuts(one).stream()
        .anyMatch(
            cut ->
                cuts(other).stream()
                    .filter(cut::isAtAngleOf)
                    .anyMatch(
                        twin ->
                            statedAlike
                                || areWithin(cut.start(), twin.start(), SweepJoiner.SAME_TIME)));
  }

  private static boolean follows(List<Header> volume, Header next) {
    return !repeats(volume, next)
        && !statesItsTime(volume)
        && cuts(volume.get(0)).get(0).mode() == ScanMode.PPI
        && cuts(next).get(0).mode() == ScanMode.PPI
        && areWithin(volume.get(0).time(), next.time(), LONGEST_VOLUME)
        && pause(volume, next).compareTo(LONGEST_PAUSE) < 0;
  }

  /**
   * Sub-volumes may meet at one angle, but a new volume has the same lowest, or most of the same.
   */
  private static boolean repeats(List<Header> volume, Header next) {
    List<SweepMark> had = volume.stream().flatMap(known -> cuts(known).stream()).toList();
    List<SweepMark> has = cuts(next);
    if (has.size() == 1 && had.size() == volume.size()) {
      return had.stream().anyMatch(known -> repeats(known, has.get(0)));
    }
    Comparator<SweepMark> byAngle = Comparator.comparingDouble(SweepMark::angleDeg);
    long again = has.stream().filter(cut -> had.stream().anyMatch(cut::isAtAngleOf)).count();
    return 2 * again >= has.size()
        || Collections.min(had, byAngle).isAtAngleOf(Collections.min(has, byAngle));
  }

  /** The Doppler half of a split cut has the angle of the other half, and fewer moments. */
  private static boolean repeats(SweepMark known, SweepMark next) {
    Set<Quantity> had = known.quantities();
    Set<Quantity> has = next.quantities();
    boolean isTwin =
        had.containsAll(Sweep.DUAL_POL)
            && has.contains(Quantity.VELOCITY)
            && !has.contains(Quantity.PHIDP);
    return known.isAtAngleOf(next) && !isTwin && (has.isEmpty() || !Collections.disjoint(had, has));
  }

  /** Whether the files state the time of their volume, and not each its own. */
  private static boolean statesItsTime(List<Header> volume) {
    List<Instant> starts =
        volume.stream().map(header -> piece(header).start()).distinct().sorted().toList();
    boolean subVolumes = volume.stream().anyMatch(header -> cuts(header).size() > 1);
    return volume.stream().map(Header::time).distinct().count() == 1
        && starts.size() > (subVolumes ? 1 : 2)
        && !areWithin(starts.get(0), starts.get(starts.size() - 1), LONGER_THAN_ROUNDING);
  }

  /**
   * Where an archive starts or resumes with the second of two sub-volumes, the next file could end
   * that volume or begin another. The longer pause tells; failing that, the way the antenna steps.
   */
  private static boolean beginsNextVolume(List<Header> volume, Header next, Header after) {
    if (cuts(next).size() == 1
        || !piece(after).station().equals(piece(next).station())
        || !repeats(volume, after)
        || repeats(List.of(next), after)) {
      return false;
    }
    if (areWithin(next.time(), after.time(), SweepJoiner.SAME_TIME)) {
      return true;
    }
    Duration longerBefore = pause(volume, next).minus(pause(List.of(next), after));
    if (longerBefore.abs().compareTo(SAME_PAUSE) > 0) {
      return !longerBefore.isNegative();
    }
    List<SweepMark> inTime =
        cuts(next).stream().sorted(Comparator.comparing(SweepMark::start)).toList();
    double climbDeg = inTime.get(inTime.size() - 1).angleDeg() - inTime.get(0).angleDeg();
    return climbDeg * (meanAngleDeg(next) - meanAngleDeg(volume.get(volume.size() - 1))) < 0;
  }

  private static double meanAngleDeg(Header header) {
    return cuts(header).stream().mapToDouble(SweepMark::angleDeg).average().orElseThrow();
  }

  private static Duration pause(List<Header> volume, Header next) {
    Instant end =
        volume.stream()
            .map(header -> piece(header).endTime())
            .max(Comparator.naturalOrder())
            .orElseThrow();
    return Duration.between(end, cuts(next).size() == 1 ? next.time() : piece(next).start());
  }

  /** Whether each file has the same sweeps, and needs no other file for its moments. */
  private static boolean areCopies(List<Header> volume) {
    Header first = volume.get(0);
    return volume.size() > 1
        && dualPolCuts(first).size() > 1
        && volume.stream()
            .allMatch(
                other ->
                    other.time().equals(first.time())
                        && other.site().equals(first.site())
                        && areSameSweeps(dualPolCuts(first), dualPolCuts(other)));
  }

  private static List<SweepMark> dualPolCuts(Header header) {
    return cuts(header).stream()
        .filter(cut -> cut.quantities().containsAll(Sweep.DUAL_POL))
        .sorted(Comparator.comparingDouble(SweepMark::angleDeg).thenComparing(SweepMark::start))
        .toList();
  }

  private static boolean areSameSweeps(List<SweepMark> one, List<SweepMark> other) {
    boolean timed =
        Stream.of(one, other)
            .allMatch(cuts -> cuts.stream().map(SweepMark::start).distinct().count() > 1);
    return one.size() == other.size()
        && IntStream.range(0, one.size())
            .allMatch(
                at ->
                    one.get(at).isAtAngleOf(other.get(at))
                        && (!timed
                            || areWithin(one.get(at).start(), other.get(at).start(), SAME_SWEEP)));
  }

  private static List<SweepMark> cuts(Header header) {
    return piece(header).cuts();
  }

  private static Header.Piece piece(Header header) {
    return Objects.requireNonNull(header.piece());
  }
}
