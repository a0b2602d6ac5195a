package dev.hailmark.pipeline;

import dev.hailmark.archive.VolumeId;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.Scheme;
import dev.hailmark.product.RainRelation;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.Corrections;
import dev.hailmark.signal.PhaseDirection;
import dev.hailmark.storage.DataFiles;
import dev.hailmark.terrain.SiteTerrain;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A volume with all that its classes depend on besides the scheme. Figures and exports name each.
 *
 * @param corrections with the phase's direction settled
 * @param seenPhase the direction that the volume itself shows
 */
public record VolumeContext(
    Volume volume,
    TemperatureHeights heights,
    Corrections corrections,
    PhaseDirection seenPhase,
    @Nullable SiteTerrain terrain) {

  public static VolumeContext of(Volume volume, Recipe recipe, DataFiles files) throws IOException {
    VolumeId id = new VolumeId(volume.site().id(), volume.time());
    return VolumePipeline.of(id, volume, recipe, files).context();
  }

  /** Whether the file or the user says that ZH or ZDR is corrected for attenuation already. */
  public boolean cameCorrected(Sweep sweep, Quantity quantity) {
    return !corrections.attenuation().corrects(sweep.moment(quantity));
  }

  public VolumePipeline pipeline(Scheme scheme) {
    return new VolumePipeline(
        scheme, volume, heights, corrections, seenPhase, RainRelation.DEFAULT, terrain);
  }
}
