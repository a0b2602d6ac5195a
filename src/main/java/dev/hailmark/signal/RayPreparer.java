package dev.hailmark.signal;

/** Derives a scheme's inputs from the measured gates of one sweep, a ray at a time. */
public interface RayPreparer {
  /** Fills {@code into} and returns how many measured gates the ray has. */
  int prepare(int ray, PreparedRay into);
}
