package dev.hailmark.format;

import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Volumes that are spread over files, by sweep or by moment. */
public final class Pieces {
  /** No scan strategy in use takes longer. */
  private static final Duration LONGEST_VOLUME = Duration.ofMinutes(15);

  /** An antenna that rests longer than this between sweeps has finished its volume. */
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(150);

  private static final double SAME_ANGLE_DEG = 0.05;

  /** Files of one sweep's moments may round its start differently. */
  private static final Duration SAME_TIME = Duration.ofSeconds(2);

  private Pieces() {}

  /**
   * Splits one site's pieces, in order of time, into volumes. A volume ends when an angle comes
   * round again, when the scan mode changes, or after a pause. Pieces of one time always stay
   * together.
   */
  public static <T> Iterator<List<T>> group(Iterator<T> sorted, Function<T, Header> header) {
    PeekingIterator<T> pieces = Iterators.peekingIterator(sorted);
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return pieces.hasNext();
      }

      @Override
      public List<T> next() {
        List<T> volume = new ArrayList<>(List.of(pieces.next()));
        while (pieces.hasNext()
            && continues(volume.stream().map(header).toList(), header.apply(pieces.peek()))) {
          volume.add(pieces.next());
        }
        return volume;
      }
    };
  }

  private static boolean continues(List<Header> volume, Header next) {
    Header first = volume.get(0);
    if (isNear(volume.get(volume.size() - 1).time(), next.time(), SAME_TIME)) {
      return true;
    }
    Instant end =
        volume.stream()
            .map(header -> piece(header).endTime())
            .max(Comparator.naturalOrder())
            .orElseThrow();
    boolean repeats =
        volume.stream()
            .anyMatch(
                header ->
                    piece(header).sweeps() > 1
                        || (Math.abs(piece(header).fixedAngleDeg() - piece(next).fixedAngleDeg())
                                < SAME_ANGLE_DEG
                            && (piece(next).quantities().isEmpty()
                                || !Collections.disjoint(
                                    piece(header).quantities(), piece(next).quantities()))));
    return !repeats
        && piece(next).sweeps() == 1
        && piece(first).mode() == ScanMode.PPI
        && piece(next).mode() == ScanMode.PPI
        && isNear(first.time(), next.time(), LONGEST_VOLUME)
        && next.time().isBefore(end.plus(LONGEST_PAUSE));
  }

  /** One volume of the pieces: sweeps in order of time, and the moments of each sweep together. */
  static Volume merge(List<Volume> pieces) {
    List<Volume> ordered = pieces.stream().sorted(Comparator.comparing(Volume::time)).toList();
    List<Sweep> sweeps = new ArrayList<>();
    List<String> defects = new ArrayList<>();
    for (Sweep sweep :
        ordered.stream()
            .flatMap(piece -> piece.sweeps().stream())
            .sorted(Comparator.comparing(Sweep::time))
            .toList()) {
      add(sweep, sweeps);
    }
    ordered.forEach(piece -> defects.addAll(piece.defects()));
    Volume first = ordered.get(0);
    boolean whole = ordered.stream().allMatch(piece -> piece.extent() == Volume.Extent.WHOLE);
    return new Volume(
        first.format(),
        first.site(),
        first.time(),
        first.scanPattern(),
        ordered.stream().map(Volume::band).filter(Objects::nonNull).findFirst().orElse(null),
        first.calibration(),
        sweeps,
        whole ? Volume.Extent.WHOLE : Volume.Extent.CUT_SHORT,
        defects.stream().distinct().toList());
  }

  /** A sweep with one moment counts for a quarter, as four files make it up. */
  static void charge(Limits.Budget budget, Volume piece) throws UnreadableException {
    for (Sweep sweep : piece.sweeps()) {
      budget.addGates(
          (long) sweep.rays().count()
              * sweep.range().gates()
              * Math.min(4, sweep.moments().size())
              / 4);
    }
  }

  private static void add(Sweep sweep, List<Sweep> sweeps) {
    for (Sweep known : sweeps) {
      if (isSameSweep(known, sweep)) {
        Map<Quantity, Moment> moments = new EnumMap<>(Quantity.class);
        moments.putAll(sweep.moments());
        moments.putAll(known.moments());
        Sweep withZh = known.moments().containsKey(Quantity.ZH) ? known : sweep;
        Sweep withPhase = known.moments().containsKey(Quantity.PHIDP) ? known : sweep;
        sweeps.set(
            known.index(), rebuilt(withZh, known.index(), moments, withPhase.phasePeriodDeg()));
        return;
      }
    }
    sweeps.add(rebuilt(sweep, sweeps.size(), sweep.moments(), sweep.phasePeriodDeg()));
  }

  private static boolean isSameSweep(Sweep known, Sweep other) {
    if (known.mode() != other.mode()
        || Math.abs(known.fixedAngleDeg() - other.fixedAngleDeg()) >= SAME_ANGLE_DEG
        || !isNear(known.time(), other.time(), SAME_TIME)
        || !known.range().equals(other.range())
        || known.rays().count() != other.rays().count()) {
      return false;
    }
    for (int ray = 0; ray < known.rays().count(); ray++) {
      double apartDeg =
          Math.IEEEremainder(known.rays().azimuthDeg()[ray] - other.rays().azimuthDeg()[ray], 360);
      if (Math.abs(apartDeg) > Math.max(1, known.rays().stepDeg()) / 2) {
        return false;
      }
    }
    return true;
  }

  private static Sweep rebuilt(
      Sweep sweep, int index, Map<Quantity, Moment> moments, double phasePeriodDeg) {
    return new Sweep(
        index,
        sweep.time(),
        sweep.mode(),
        sweep.fixedAngleDeg(),
        sweep.rays(),
        sweep.range(),
        moments,
        phasePeriodDeg,
        sweep.unobserved());
  }

  private static boolean isNear(Instant first, Instant second, Duration within) {
    return Duration.between(first, second).abs().compareTo(within) <= 0;
  }

  private static Header.Piece piece(Header header) {
    return Objects.requireNonNull(header.piece());
  }
}
