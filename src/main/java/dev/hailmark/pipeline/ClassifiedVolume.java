package dev.hailmark.pipeline;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.health.VolumeHealth;
import dev.hailmark.product.VolumeProducts;
import dev.hailmark.radar.Volume;
import org.jspecify.annotations.Nullable;

/**
 * All that is kept of a classified volume, apart from its gates.
 *
 * @param volume without its sweeps, so that they are freed while this waits to be stored
 * @param terrain the name of the radar's terrain; null if none was used
 */
public record ClassifiedVolume(
    Volume volume,
    int dualPolSweeps,
    TemperatureHeights heights,
    double zdrOffsetDb,
    @Nullable String terrain,
    VolumeProducts products,
    VolumeHealth health) {}
