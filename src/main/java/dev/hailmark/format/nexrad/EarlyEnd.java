package dev.hailmark.format.nexrad;

import com.google.common.collect.Iterables;
import dev.hailmark.format.Limits;
import dev.hailmark.format.Losses;
import dev.hailmark.format.SweepCutoff;
import dev.hailmark.format.UnreadableException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Shows each cut to a {@link SweepCutoff} once it is unpacked, while the file is sound and rises.
 */
final class EarlyEnd {
  private final @Nullable VolumeHeader header;
  private final SweepCutoff cutoff;
  private boolean watching;

  EarlyEnd(@Nullable VolumeHeader header, SweepCutoff cutoff) {
    this.header = header;
    this.cutoff = cutoff;
    watching = !cutoff.equals(SweepCutoff.NONE);
  }

  /** Whether the cuts so far, which follow the pattern, are all that is needed. */
  boolean isSatisfied(Messages messages, ScanPattern pattern) throws UnreadableException {
    List<Level2Cut> shown =
        watching ? messages.cuts().stream().filter(Level2Cut::isDualPol).toList() : List.of();
    if (shown.isEmpty()) {
      return false;
    }
    Level2Cut cut = Iterables.getLast(shown);
    double angleDeg = plannedDeg(cut, pattern);
    Set<Double> shownDeg =
        shown.stream().map(each -> plannedDeg(each, pattern)).collect(Collectors.toSet());
    String id = header == null ? null : header.site();
    watching =
        id != null
            && messages.garbledRays() == 0
            && messages.cuts().stream().allMatch(Level2Cut::isWhole)
            && cut.first().volumeBlock() != Radial.NO_BLOCK
            && pattern.cuts().stream()
                .map(ScanPattern.PlannedCut::elevationDeg)
                .allMatch(deg -> deg > angleDeg || shownDeg.contains(deg));
    if (!watching || id == null) {
      return false;
    }
    SweepCutoff.Need need =
        cutoff.after(
            new Station(cut.first()).site(id),
            cut.toSweep(VolumeAssembly.rounded(angleDeg), new Limits.Budget(), new Losses()));
    watching = need == SweepCutoff.Need.NEXT_SWEEP;
    return need == SweepCutoff.Need.NO_MORE;
  }

  private static double plannedDeg(Level2Cut cut, ScanPattern pattern) {
    return pattern.cut(cut.number()).orElseThrow().elevationDeg();
  }
}
