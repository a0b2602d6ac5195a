package dev.hailmark.radar;

/** How the antenna moved during a sweep. */
public enum ScanMode {
  /** Around the vertical at one elevation, through a full circle or a sector. */
  PPI,
  /** Up or down at one azimuth. */
  RHI,
  /** Pointing straight up. */
  VERTICAL
}
