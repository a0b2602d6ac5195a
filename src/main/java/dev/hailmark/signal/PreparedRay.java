package dev.hailmark.signal;

/**
 * The measured gates of one ray as a scheme is to see them, from index 0. It is filled anew for
 * each ray, so that the work stays in the processor's nearest cache.
 *
 * @param gate each one's position along the ray
 * @param kdp NaN where it could not be derived
 * @param zhTexture the local deviation of ZH, dB
 * @param phaseTexture the local deviation of PHIDP, degrees
 * @param pathPhase the filtered PHIDP that precipitation has added since the radar, degrees
 * @param kept false where screening found no weather
 */
public record PreparedRay(
    int[] gate,
    float[] zh,
    float[] zdr,
    float[] rhohv,
    float[] kdp,
    float[] zhTexture,
    float[] phaseTexture,
    float[] pathPhase,
    boolean[] kept) {

  public static PreparedRay withRoomFor(int gates) {
    return new PreparedRay(
        new int[gates],
        new float[gates],
        new float[gates],
        new float[gates],
        new float[gates],
        new float[gates],
        new float[gates],
        new float[gates],
        new boolean[gates]);
  }
}
