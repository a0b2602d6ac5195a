package dev.hailmark.product;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.Scheme;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.Bands;
import dev.hailmark.signal.Corrections;
import dev.hailmark.signal.StormSigns;
import dev.hailmark.signal.attenuation.Attenuation;
import dev.hailmark.signal.patch.WeakSectors;
import dev.hailmark.terrain.SiteTerrain;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the sweeps that make a volume's cells, and takes what it needs as they pass. */
public final class CellMaker {
  /** A steeper sweep leaves the surface too quickly to give a picture of it. */
  private static final double STEEPEST_SURFACE_DEG = 5;

  /**
   * A later sweep replaces the first at its angle if the first covers less than this share of it.
   */
  private static final double INTACT_SHARE = 0.95;

  private final Volume volume;
  private final TemperatureHeights heights;
  private final RainRate rainRate;

  /** One sweep for each angle, from the lowest up; none if the volume does not show the surface. */
  private final List<Sweep> chosen;

  private final Scheme scheme;
  private final SurfacePlan plan;
  private final List<ColumnLevel> levels = new ArrayList<>();
  private @Nullable SurfacePicture picture;

  public CellMaker(
      Volume volume,
      TemperatureHeights heights,
      Scheme scheme,
      Corrections corrections,
      RainRelation relation,
      @Nullable SiteTerrain terrain) {
    rainRate = new RainRate(Bands.of(volume), relation);
    this.volume = volume;
    this.heights = heights;
    this.scheme = scheme;
    List<Sweep> sweeps = onePerAngle(volume);
    boolean showsSurface =
        !sweeps.isEmpty()
            && sweeps.get(0).fixedAngleDeg() <= STEEPEST_SURFACE_DEG
            && !volume.lacksLowSweeps()
            && CellLattice.covers(Place.of(volume.site()));
    chosen = showsSurface ? sweeps : List.of();
    plan =
        new SurfacePlan(
            chosen.stream().filter(sweep -> sweep.fixedAngleDeg() <= STEEPEST_SURFACE_DEG).toList(),
            showsSurface ? lattice().spokes : 0,
            terrain,
            (lower, upper) -> weakDegrees(lower, upper, corrections, terrain));
  }

  private BitSet weakDegrees(
      Sweep lower, Sweep upper, Corrections corrections, @Nullable SiteTerrain terrain) {
    double zhDbPerDeg =
        corrections.attenuation().corrects(lower.moment(Quantity.ZH))
            ? corrections.phaseSign() * Attenuation.at(Bands.of(volume)).zhDbPerDeg()
            : 0;
    double warmM = heights.freezingM() - volume.site().altitudeM();
    BitSet weak = new WeakSectors(lower, upper, warmM, zhDbPerDeg, terrain).find();
    // Without a sign of rain in it, --sweeps storms reads no other, and must give the same cells.
    return weak.isEmpty() || StormSigns.areIn(chosen.get(0)) ? weak : new BitSet();
  }

  /** Whether the next sweep had to stand in for a blockage that no terrain told of. */
  public boolean isLowestSweepWeak() {
    return plan.isLowestWeak();
  }

  /** Whether a sweep is low and complete enough that no other would replace any of it. */
  public static boolean showsSurfaceAllRound(Site site, Sweep sweep) {
    return sweep.fixedAngleDeg() <= STEEPEST_SURFACE_DEG
        && coverDeg(sweep) >= INTACT_SHARE * 360
        && CellLattice.covers(Place.of(site))
        && SurfacePlan.lostSpokes(sweep, CellLattice.around(Place.of(site)).spokes).isEmpty();
  }

  private static List<Sweep> onePerAngle(Volume volume) {
    List<Sweep> sweeps = new ArrayList<>();
    for (Sweep sweep : volume.sweeps()) {
      if (sweep.isDualPol() && sweep.mode() == ScanMode.PPI && sweep.rays().count() > 0) {
        sweeps.removeIf(
            earlier ->
                earlier.isAtAngleOf(sweep) && coverDeg(earlier) < INTACT_SHARE * coverDeg(sweep));
        if (sweeps.stream().noneMatch(earlier -> earlier.isAtAngleOf(sweep))) {
          sweeps.add(sweep);
        }
      }
    }
    sweeps.sort(Comparator.comparingDouble(Sweep::fixedAngleDeg));
    return sweeps;
  }

  private static double coverDeg(Sweep sweep) {
    return Math.min(360, sweep.rays().count() * sweep.rays().stepDeg());
  }

  public void add(ClassifiedSweep classified) {
    int position = chosen.indexOf(classified.measured().sweep());

    if (position >= 0 && position < plan.sweeps().size()) {
      if (picture == null) {
        picture =
            new SurfacePicture(lattice(), plan, classified.classes(), volume, heights, rainRate);
      }
      picture.lay(classified);
    }
    if (position >= 0) {
      levels.add(new ColumnLevel(classified, volume, lattice().spokes));
    }
  }

  /** Null if no sweep shows the surface. */
  public VolumeProducts.@Nullable Surface finish() {
    if (picture == null) {
      return null;
    }
    levels.sort(Comparator.comparingDouble(level -> level.elevationDeg));
    HailColumns.CellIndexes indexes =
        new HailColumns(levels, volume.extent(), heights).largestByCell(lattice());
    if (scheme.judgesGroundByColumn()) {
      picture.judgeByColumns(
          new HailShafts(levels, plan, lattice().spokes, heights.freezingM()), indexes);
    }
    return picture.finish(indexes);
  }

  private CellLattice lattice() {
    return CellLattice.around(Place.of(volume.site()));
  }
}
