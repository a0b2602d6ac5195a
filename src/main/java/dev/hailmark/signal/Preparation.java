package dev.hailmark.signal;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.radar.Volume;

/** What is done to the moments before a scheme scores them. */
public enum Preparation {
  /** Nothing but KDP, as in Cao et al. (2005). */
  NONE,
  /** Smoothing, textures and attenuation correction; what is not weather is set aside. */
  SCREENED,
  /** The same, but only noise is set aside: the scheme has classes for clutter and insects. */
  CORRECTED;

  public RayPreparer preparer(
      MeasuredGates measured, Volume volume, TemperatureHeights heights, Corrections corrections) {
    return this == NONE
        ? new PrintedPreparer(measured, corrections)
        : new CorrectingPreparer(this, measured, volume, heights, corrections);
  }
}
