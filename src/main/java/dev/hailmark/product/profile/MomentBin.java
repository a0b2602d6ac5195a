package dev.hailmark.product.profile;

import dev.hailmark.radar.ScanMode;

/**
 * The gates of one class of weather and band of height whose moment lies in one bin.
 *
 * @param low the least value in the bin; NaN for the open end
 * @param high the least value above it; NaN for the open end
 */
public record MomentBin(
    ScanMode mode,
    int heightBandM,
    String className,
    String moment,
    double low,
    double high,
    long gates,
    double areaKm2) {
  public static final int BAND_DEPTH_M = 1000;
}
