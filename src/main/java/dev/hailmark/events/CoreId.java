package dev.hailmark.events;

import dev.hailmark.radar.Place;
import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.Locale;

/**
 * Names a core by its volume and its first cell. The earliest comes first.
 *
 * @param cellKey the {@link SwathCell#key} of the westernmost cell in its southernmost row
 */
public record CoreId(String site, long second, int cellKey)
    implements Comparable<CoreId>, Serializable {
  private static final Comparator<CoreId> ORDER =
      Comparator.comparingLong(CoreId::second)
          .thenComparing(CoreId::site)
          .thenComparingInt(CoreId::cellKey);

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  @Override
  public int compareTo(CoreId other) {
    return ORDER.compare(this, other);
  }

  /** Of the event that begins with this core: {@code 20131004T214700Z_KOAX_42.37N_98.21W}. */
  public String eventId() {
    Place centre = SwathCell.centreOf(cellKey);
    return String.format(
        Locale.ROOT,
        "%s_%s_%.2f%s_%.2f%s",
        TIME.format(Instant.ofEpochSecond(second)),
        site,
        Math.abs(centre.latDeg()),
        centre.latDeg() < 0 ? "S" : "N",
        Math.abs(centre.lonDeg()),
        centre.lonDeg() < 0 ? "W" : "E");
  }
}
