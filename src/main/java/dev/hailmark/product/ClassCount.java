package dev.hailmark.product;

import dev.hailmark.radar.ScanMode;

/**
 * How many gates of one sweep, in one band of height, have one class.
 *
 * @param elevationDeg the sweep's fixed angle; NaN for an RHI
 * @param revisit whether an earlier dual-pol sweep of the volume had the same angle
 * @param heightBandM the lower edge of the band, above sea level
 */
public record ClassCount(
    int sweep,
    ScanMode mode,
    float elevationDeg,
    boolean revisit,
    int heightBandM,
    String className,
    long gates) {

  public static final int BAND_DEPTH_M = 500;
}
