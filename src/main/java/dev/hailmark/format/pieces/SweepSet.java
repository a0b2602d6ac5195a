package dev.hailmark.format.pieces;

import dev.hailmark.format.FileTimes;
import dev.hailmark.format.Header;
import dev.hailmark.format.SweepJoiner;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** The sweeps that some files hold, by their headers. It is empty for Level II and CINRAD. */
public record SweepSet(List<Header.SweepMark> sweeps) implements Serializable {
  public static final SweepSet NONE = new SweepSet(List.of());

  public static SweepSet of(Stream<Header.Piece> pieces) {
    return new SweepSet(pieces.flatMap(piece -> piece.cuts().stream()).toList());
  }

  public SweepSet plus(SweepSet other) {
    return new SweepSet(Stream.concat(sweeps.stream(), other.sweeps.stream()).toList());
  }

  public boolean isEmpty() {
    return sweeps.isEmpty();
  }

  public boolean overlaps(SweepSet other) {
    return other.sweeps.stream().anyMatch(sweep -> sameAs(sweep).findAny().isPresent());
  }

  /**
   * Whether it has every sweep of the other, with each dual-pol moment that the other has of it.
   */
  public boolean covers(SweepSet other) {
    return other.sweeps.stream()
        .allMatch(
            sweep ->
                sameAs(sweep)
                    .flatMap(SweepSet::moments)
                    .toList()
                    .containsAll(moments(sweep).toList()));
  }

  /** Whether it has a PPI with every dual-pol moment, but none as low as the radar usually has. */
  public boolean lacksLowSweeps(double usualLowestDeg) {
    return sweeps.stream()
        .filter(sweep -> sweep.mode() == ScanMode.PPI)
        .filter(
            sweep -> sameAs(sweep).flatMap(SweepSet::moments).toList().containsAll(Sweep.DUAL_POL))
        .mapToDouble(Header.SweepMark::angleDeg)
        .min()
        .stream()
        .anyMatch(lowestDeg -> Volume.looksOver(lowestDeg, usualLowestDeg));
  }

  private Stream<Header.SweepMark> sameAs(Header.SweepMark sweep) {
    return sweeps.stream()
        .filter(
            own ->
                own.isAtAngleOf(sweep)
                    && FileTimes.areWithin(own.start(), sweep.start(), SweepJoiner.SAME_TIME));
  }

  /** A header that does not tell them is taken to have them all. */
  private static Stream<Quantity> moments(Header.SweepMark sweep) {
    return Sweep.DUAL_POL.stream()
        .filter(moment -> sweep.quantities().isEmpty() || sweep.quantities().contains(moment));
  }
}
