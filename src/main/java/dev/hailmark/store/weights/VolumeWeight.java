package dev.hailmark.store.weights;

import org.jspecify.annotations.Nullable;

/**
 * What a frequency needs to know of a volume.
 *
 * @param hours the time that it stands for; 0 if it scanned no ground, as an RHI does
 * @param isWhole false if only its lowest sweeps were read
 */
public record VolumeWeight(
    double hours,
    double freezingLevelM,
    int solarHour,
    boolean isWhole,
    boolean hasProfiles,
    @Nullable String quality) {
  /** Of a volume that has lost some of its rows, and of which the others no longer count. */
  public static final VolumeWeight NONE = new VolumeWeight(0, 0, 0, false, false, null);

  VolumeWeight lasting(double ownHours) {
    return new VolumeWeight(ownHours, freezingLevelM, solarHour, isWhole, hasProfiles, quality);
  }
}
