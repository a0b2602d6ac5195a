package dev.hailmark.radar;

/** What a radar measures, in the units that every decoder delivers. */
public enum Quantity {
  /** Horizontal reflectivity, dBZ. */
  ZH,
  /** Differential reflectivity, dB. */
  ZDR,
  /** Differential phase, degrees. */
  PHIDP,
  /** Co-polar correlation, about 0 to 1. */
  RHOHV,
  /** Radial velocity, m/s. */
  VELOCITY
}
