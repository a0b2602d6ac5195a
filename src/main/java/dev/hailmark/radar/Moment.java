package dev.hailmark.radar;

/**
 * One quantity over the rays and gates of a sweep, kept in whatever form its format makes cheap.
 */
public interface Moment {
  /**
   * Writes the first {@code gates} values of a ray into {@code values}, NaN where there is none.
   *
   * @param gates at most the sweep's gate count
   */
  void readRay(int ray, float[] values, int gates);

  /**
   * How many of a ray's first {@code gates} are worth reading: none after them has a value. Most
   * rays end in a long empty stretch, which a format may have left out.
   */
  default int reach(int ray, int gates) {
    return gates;
  }

  /** Whether its file says that what rain took along the path has been put back. */
  default boolean isCorrectedForAttenuation() {
    return false;
  }

  /** A moment over plain values, ray after ray, {@code gatesPerRay} each. */
  static Moment of(float[] rayMajorValues, int gatesPerRay) {
    return (ray, values, gates) ->
        System.arraycopy(rayMajorValues, ray * gatesPerRay, values, 0, gates);
  }
}
