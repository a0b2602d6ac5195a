package dev.hailmark.archive;

import com.google.common.collect.AbstractIterator;
import dev.hailmark.format.FileTimes;
import dev.hailmark.format.Header.SweepMark;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells for each volume how low its radar usually scans: the median of the lowest angles of the
 * volumes around it. It holds only those volumes.
 */
final class UsualSweeps extends AbstractIterator<UsualSweeps.JoinedPieces> {
  /** On each side: about an hour of scans. */
  private static final int NEIGHBOURS = 12;

  private static final Duration FARTHEST_NEIGHBOUR = Duration.ofDays(1);

  /**
   * A volume's place in the archive.
   *
   * @param anglesDeg of its dual-pol PPIs, the lowest first
   */
  private record NearbyVolume(
      List<KnownPiece> pieces, String station, Instant time, double[] anglesDeg) {
    /** A scan of one angle is no volume, and says nothing of what is usual. */
    boolean speaksFor(NearbyVolume other) {
      return anglesDeg.length > 1
          && station.equals(other.station)
          && FileTimes.areWithin(time, other.time, FARTHEST_NEIGHBOUR);
    }
  }

  /** See {@link VolumeFiles} for {@code usualLowestDeg}. */
  record JoinedPieces(List<KnownPiece> pieces, double usualLowestDeg) {}

  private final Iterator<List<KnownPiece>> volumes;
  private final List<NearbyVolume> window = new ArrayList<>();
  private int current;

  UsualSweeps(Iterator<List<KnownPiece>> volumes) {
    this.volumes = volumes;
  }

  @Override
  protected @Nullable JoinedPieces computeNext() {
    if (current > NEIGHBOURS) {
      window.remove(0);
      current--;
    }
    while (window.size() <= current + NEIGHBOURS && volumes.hasNext()) {
      window.add(neighbour(volumes.next()));
    }
    if (current == window.size()) {
      return endOfData();
    }
    NearbyVolume volume = window.get(current++);
    double[] lowestDeg =
        window.stream()
            .filter(other -> other.speaksFor(volume))
            .mapToDouble(other -> other.anglesDeg()[0])
            .sorted()
            .toArray();
    return new JoinedPieces(
        volume.pieces(),
        lowestDeg.length == 0 ? Double.POSITIVE_INFINITY : lowestDeg[(lowestDeg.length - 1) / 2]);
  }

  private NearbyVolume neighbour(List<KnownPiece> pieces) {
    List<IdentifiedPart> files = pieces.stream().map(KnownPiece::file).toList();
    SortedMap<Long, Set<Quantity>> byHundredths = new TreeMap<>();
    for (SweepMark cut : IdentifiedPart.sweeps(files).sweeps()) {
      if (cut.mode() == ScanMode.PPI) {
        byHundredths
            .computeIfAbsent(Math.round(cut.angleDeg() * 100), angle -> new HashSet<>())
            .addAll(cut.quantities());
      }
    }
    byHundredths.values().removeIf(quantities -> !quantities.containsAll(Sweep.DUAL_POL));
    return new NearbyVolume(
        pieces,
        files.get(0).station(),
        pieces.get(0).header().time(),
        byHundredths.keySet().stream().mapToDouble(angle -> angle / 100.0).toArray());
  }
}
