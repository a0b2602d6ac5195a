package dev.hailmark.product.profile;

import dev.hailmark.radar.ScanMode;

/**
 * The gates of one class in one band of range and of height, and the ground that they cover.
 *
 * @param rangeBandKm the near edge of the band, in slant range
 * @param heightBandM the lower edge of the band, above sea level
 */
public record ClassArea(
    ScanMode mode, int rangeBandKm, int heightBandM, String className, long gates, double areaKm2) {
  public static final int BAND_WIDTH_KM = 25;
}
