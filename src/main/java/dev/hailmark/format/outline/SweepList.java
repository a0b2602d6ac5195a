package dev.hailmark.format.outline;

import dev.hailmark.format.Limits;
import dev.hailmark.format.Losses;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.SweepJoiner;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/** The sweeps of a file as its reader comes upon them, and what it finds amiss. */
public final class SweepList {
  private final List<SweepOutline> cuts = new ArrayList<>();
  private final List<StrayRays> strays = new ArrayList<>();
  private final Losses losses = new Losses();
  private final Limits.Budget budget = new Limits.Budget();
  private double lowestPlannedDeg = Double.POSITIVE_INFINITY;
  private Volume.Extent extent = Volume.Extent.WHOLE;

  public void add(SweepOutline cut) throws UnreadableException {
    budget.addSweep(cut.rays().count(), cut.range().gates());
    cuts.add(cut);
  }

  public void add(StrayRays rays) throws UnreadableException {
    budget.addGates((long) rays.rays() * rays.gates());
    strays.add(rays);
  }

  /** Notes an elevation that the radar was to scan, and that the file does not have. */
  public void addAbsent(double elevationDeg) {
    lowestPlannedDeg = elevationDeg < lowestPlannedDeg ? elevationDeg : lowestPlannedDeg;
    if (cuts.stream().allMatch(cut -> cut.fixedAngleDeg() < elevationDeg)) {
      extent = Volume.Extent.CUT_SHORT;
    }
  }

  public Losses losses() {
    return losses;
  }

  public List<SweepOutline> cuts() {
    return Collections.unmodifiableList(cuts);
  }

  void replaceAll(UnaryOperator<SweepOutline> change) {
    cuts.replaceAll(change);
  }

  Volume.Extent extent() {
    return extent;
  }

  double lowestPlannedDeg() {
    return lowestPlannedDeg;
  }

  List<Sweep> read(ReadOptions options) throws UnreadableException {
    List<Sweep> sweeps = new ArrayList<>();
    UnreadableException fault = null;
    for (SweepOutline cut : cuts) {
      try {
        sweeps.add(cut.read(options, losses));
      } catch (UnreadableException e) {
        fault = e;
        losses.addDamagedSweep(cut.index(), e);
        if (cut.mode() == ScanMode.PPI) {
          addAbsent(cut.fixedAngleDeg());
        }
      }
    }
    if (fault != null && sweeps.isEmpty()) {
      throw fault;
    }
    for (StrayRays rays : strays) {
      losses.addGates(rays.measuredGates(), rays.why());
    }
    return joined(sweeps);
  }

  /** Some files give each quantity a sweep of its own. Otherwise sweeps keep their numbers. */
  private List<Sweep> joined(List<Sweep> sweeps) {
    if (sweeps.stream().allMatch(sweep -> sweep.isDualPol() || sweep.moments().isEmpty())) {
      return sweeps;
    }
    List<Sweep> joined = SweepJoiner.joinAll(List.of(sweeps), new Losses());
    return dualPol(joined) > dualPol(sweeps)
            || (dualPol(sweeps) == 0 && joined.size() < sweeps.size())
        ? SweepJoiner.joinAll(List.of(sweeps), losses)
        : sweeps;
  }

  private static long dualPol(List<Sweep> sweeps) {
    return sweeps.stream().filter(Sweep::isDualPol).count();
  }
}
