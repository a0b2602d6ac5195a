package dev.hailmark.format.cinrad;

import dev.hailmark.format.Magic;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** The layouts that CINRAD radars wrote before the standard format. They are only told by name. */
public final class OlderCinrad {
  private static final int MILLISECONDS_A_DAY = 86_400_000;

  private OlderCinrad() {}

  /** What the file is, if it is one of them. */
  public static Optional<String> describe(byte[] head) {
    if (head.length < 128) {
      return Optional.empty();
    }
    String model = null;
    if (Magic.text(head, 116, 9).matches("CINRAD.CC")) {
      model = "CC";
    } else if (Magic.text(head, 100, 9).matches("CINRAD.(SC|CD)")) {
      model = "SC/CD";
    } else if (isRadial(ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN))) {
      model = "SA/SB/CB";
    }
    return Optional.ofNullable(model)
        .map(name -> "CINRAD " + name + " base data in the older single-pol layout");
  }

  /** These files are bare rays: message type 1, a time of day, a day since 1970 and a status. */
  private static boolean isRadial(ByteBuffer ray) {
    return ray.getShort(14) == 1
        && Integer.compareUnsigned(ray.getInt(28), MILLISECONDS_A_DAY) <= 0
        && ray.getChar(32) > 9000
        && ray.getChar(32) < 30_000
        && ray.getChar(40) <= 4;
  }
}
