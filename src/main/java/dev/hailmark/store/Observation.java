package dev.hailmark.store;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Volume;
import org.jspecify.annotations.Nullable;

/**
 * A classified volume, ready to be stored.
 *
 * @param volume only its header is used; the sweeps may have been dropped
 * @param gates null if none is stored
 */
public record Observation(
    Volume volume,
    int dualPolSweeps,
    TemperatureHeights heights,
    double zdrOffsetDb,
    VolumeProducts products,
    @Nullable GateFile gates) {

  /** The content of a volume's file in {@code gates}. */
  public record GateFile(byte[] parquet, long rows) {}
}
