package dev.hailmark.format;

import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Is shown a volume's dual-pol sweeps from the lowest up, and may end the reading. */
public interface SweepCutoff {
  /** Never ends it. */
  SweepCutoff NONE = (site, sweep) -> Need.ALL_SWEEPS;

  /** What else must be read. */
  enum Need {
    NO_MORE,
    /** The next one up, which is then to be shown too. */
    NEXT_SWEEP,
    ALL_SWEEPS
  }

  Need after(Site site, Sweep sweep);

  /** Cuts a volume that was read whole down to what the cutoff needs. Damage keeps it whole. */
  default Volume trim(Volume volume) {
    List<Sweep> all = volume.dualPolSweeps();
    if (volume.extent() == Volume.Extent.LOWEST_ALONE
        || !volume.defects().isEmpty()
        || all.stream().anyMatch(sweep -> sweep.mode() != ScanMode.PPI)) {
      return volume;
    }
    List<Sweep> needed = new ArrayList<>();
    for (Sweep sweep :
        all.stream().sorted(Comparator.comparingDouble(Sweep::fixedAngleDeg)).toList()) {
      // Of the sweeps at nearly one angle, the first in the file is the one that counts.
      Sweep first = all.stream().filter(sweep::isAtAngleOf).findFirst().orElseThrow();
      Need need = needed.contains(first) ? Need.NEXT_SWEEP : after(volume.site(), first);
      needed.add(first);
      if (need == Need.ALL_SWEEPS) {
        break;
      }
      if (need == Need.NO_MORE) {
        List<Sweep> kept = all.stream().filter(needed::contains).toList();
        Losses losses = new Losses();
        losses.addSweeps((long) all.size() - kept.size(), Losses.NO_STORM);
        return losses.addedTo(volume.lowestAlone(kept));
      }
    }
    return volume;
  }
}
