package dev.hailmark.format.nexrad;

import dev.hailmark.format.Magic;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The 24 bytes that begin a file (ICD 2620010, section 7.3.3).
 *
 * @param site null if the field is blank, as in early files
 * @param time null if it is not one at which a WSR-88D ran
 * @param simulated whether hailmark's simulator wrote the file
 */
record VolumeHeader(@Nullable String site, @Nullable Instant time, boolean simulated) {
  static final int BYTES = 24;
  private static final Instant FIRST_RADAR = Instant.parse("1988-01-01T00:00:00Z");

  static boolean begins(byte[] head) {
    return Magic.startsWith(head, "AR2V") || Magic.startsWith(head, "ARCHIVE2");
  }

  static Optional<VolumeHeader> of(byte[] head) {
    if (!begins(head) || head.length < BYTES) {
      return Optional.empty();
    }
    ByteBuffer fields = ByteBuffer.wrap(head);
    int day = fields.getInt(12);
    Instant time = time(day, fields.getInt(16));
    return Optional.of(
        new VolumeHeader(
            site(head, 20),
            day > 0xffff || time.isBefore(FIRST_RADAR) ? null : time,
            Magic.text(head, 9, 3).equals("SIM")));
  }

  static @Nullable String site(byte[] bytes, int offset) {
    String site = Magic.text(bytes, offset, 4);
    return site.matches("[A-Za-z][A-Za-z0-9]{2,3}") ? site : null;
  }

  /** In whole seconds. Day 1 is 1970-01-01. */
  static Instant time(int day, int milliseconds) {
    return Instant.ofEpochSecond((day - 1L) * 86_400 + Integer.toUnsignedLong(milliseconds) / 1000);
  }
}
