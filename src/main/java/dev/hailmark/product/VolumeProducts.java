package dev.hailmark.product;

import dev.hailmark.product.profile.VolumeProfiles;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * All that one volume yields besides its gates.
 *
 * @param surface null if the volume has no sweep that shows the surface, as with an RHI
 * @param systemPhaseDeg the one used, from the header or the data
 * @param zdrBias null if there was too little light rain or dry snow to tell
 */
public record VolumeProducts(
    List<ClassCount> classCounts,
    VolumeProfiles profiles,
    @Nullable Surface surface,
    OptionalDouble systemPhaseDeg,
    @Nullable ZdrBias zdrBias) {

  /**
   * The near-surface picture.
   *
   * @param elevationsDeg of the sweep that it shows, and of those that stand in where terrain hides
   *     it
   */
  public record Surface(List<Double> elevationsDeg, Footprint footprint, List<Cell> cells) {
    public Surface(double elevationDeg, Footprint footprint, List<Cell> cells) {
      this(List.of(elevationDeg), footprint, cells);
    }

    public double elevationDeg() {
      return elevationsDeg.get(0);
    }
  }

  /**
   * Measured minus expected ZDR, before any offset.
   *
   * @param method {@code light_rain} or {@code dry_snow}
   */
  public record ZdrBias(double biasDb, String method, int gates) {}
}
