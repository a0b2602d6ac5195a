package dev.hailmark.format.cinrad;

import dev.hailmark.format.Sweeps;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;

/**
 * The 64 bytes before a ray's moments.
 *
 * @param blanked whether the transmitter was off, as it is towards some buildings
 * @param cut from 0
 */
record RayHeader(
    int state,
    boolean blanked,
    int cut,
    float azimuthDeg,
    float elevationDeg,
    Instant time,
    int moments,
    boolean lzo) {
  static final int BYTES = 64;
  static final int MOMENT_HEADER_BYTES = 32;

  private static final int MOST_MOMENTS = 64;
  private static final int CUT_END = 2;
  private static final int VOLUME_END = 4;
  private static final int RHI_END = 6;

  /** Empty if the bytes at {@code at} are no ray of this file. */
  static Optional<RayHeader> of(ByteBuffer bytes, int at, int cuts) {
    if (bytes.limit() - at < BYTES) {
      return Optional.empty();
    }
    RayHeader ray =
        new RayHeader(
            bytes.getInt(at),
            bytes.getInt(at + 4) == 1,
            bytes.getInt(at + 16) - 1,
            bytes.getFloat(at + 20),
            bytes.getFloat(at + 24),
            Instant.ofEpochSecond(Integer.toUnsignedLong(bytes.getInt(at + 28))),
            bytes.getInt(at + 40),
            bytes.get(at + 50) == 1);
    boolean sound =
        ray.state >= 0
            && ray.state <= RHI_END
            && ray.cut >= 0
            && ray.cut < cuts
            && ray.moments >= 0
            && ray.moments <= MOST_MOMENTS
            && Math.abs(ray.azimuthDeg) <= 720
            && Math.abs(Sweeps.elevation(ray.elevationDeg)) <= 200;
    return sound ? Optional.of(ray) : Optional.empty();
  }

  /** The length of the data after the moment header at {@code at}. */
  static int dataBytes(ByteBuffer bytes, int at) {
    return bytes.getInt(at + 16);
  }

  boolean endsCut() {
    return state == CUT_END || state == VOLUME_END || state == RHI_END;
  }

  boolean endsVolume() {
    return state == VOLUME_END;
  }
}
