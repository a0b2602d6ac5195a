package dev.hailmark.terrain;

import dev.hailmark.radar.Beam;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which sweep shows the surface where: the lowest of which no more than half is blocked. The maps
 * of a climatology follow this rule, as the cells of each volume do where terrain alone decides.
 */
public final class SurfaceBeams {
  /** A beam whose centre is higher above the antenna no longer shows the surface. */
  public static final double CEILING_M = 4000;

  private final List<Double> elevationsDeg;
  private final List<Blockage> blockages;

  /** {@code elevationsDeg} ascend. Without terrain, the lowest shows all. */
  public SurfaceBeams(@Nullable SiteTerrain terrain, List<Double> elevationsDeg) {
    List<Blockage> needed = new ArrayList<>();
    for (double elevationDeg : elevationsDeg) {
      Blockage blockage = terrain == null ? Blockage.NONE : terrain.blockage(elevationDeg);
      needed.add(blockage);
      if (!blockage.hidesAnything()) {
        break;
      }
    }
    blockages = needed;
    this.elevationsDeg = List.copyOf(elevationsDeg.subList(0, needed.size()));
  }

  /** Of the sweep that shows the surface at a place; NaN if none does. */
  public double elevationDeg(double azimuthDeg, double groundRangeM) {
    for (int level = 0; level < blockages.size(); level++) {
      if (groundRangeM < blockages.get(level).along(azimuthDeg).hiddenFromM()) {
        double elevationDeg = elevationsDeg.get(level);
        boolean low = Beam.heightOverGroundPointM(groundRangeM, elevationDeg) <= CEILING_M;
        return low ? elevationDeg : Double.NaN;
      }
    }
    return Double.NaN;
  }

  /** Of the lowest sweep. */
  public float blockedShare(double azimuthDeg, double groundRangeM) {
    return blockages.get(0).along(azimuthDeg).share(groundRangeM);
  }
}
