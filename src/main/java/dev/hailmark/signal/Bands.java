package dev.hailmark.signal;

import dev.hailmark.radar.Band;
import dev.hailmark.radar.Volume;
import java.util.Objects;

/** The band whose physics is applied to a volume. */
public final class Bands {
  private Bands() {}

  /** S if the band is unknown, since its corrections are the smallest. */
  public static Band of(Volume volume) {
    return Objects.requireNonNullElse(volume.band(), Band.S);
  }
}
