package dev.hailmark.store;

import dev.hailmark.archive.VolumeId;
import dev.hailmark.format.pieces.Pieces;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is committed together: one site's volumes of one day of UTC. */
public record SiteDay(String site, LocalDate date) implements Serializable {
  /**
   * Holds the rows of files that tell no site and time, since typed readers refuse NULL folders.
   */
  public static final SiteDay UNKNOWN = new SiteDay("unknown", LocalDate.EPOCH);

  public static SiteDay of(@Nullable VolumeId id) {
    return id == null
        ? UNKNOWN
        : new SiteDay(id.site(), LocalDate.ofInstant(id.time(), ZoneOffset.UTC));
  }

  /** The days that may hold the volume of a file of this site and time. */
  public static List<SiteDay> around(VolumeId file) {
    return Stream.of(Pieces.LONGEST_VOLUME.negated(), Pieces.LONGEST_VOLUME)
        .map(shift -> of(new VolumeId(file.site(), file.time().plus(shift))))
        .distinct()
        .toList();
  }

  public boolean isUnknown() {
    return equals(UNKNOWN);
  }

  /** Its place below a table's folder. */
  public String path() {
    return Partitions.siteFolder(site) + "/" + Partitions.DATE + date;
  }

  Instant at(int secondOfDay) {
    return date.atStartOfDay(ZoneOffset.UTC).toInstant().plusSeconds(secondOfDay);
  }

  public static int secondOfDay(Instant time) {
    return time.atOffset(ZoneOffset.UTC).toLocalTime().toSecondOfDay();
  }

  /** A number that is the same in every process, and consecutive for a site's days. */
  public long ordinal() {
    return date.toEpochDay() + 7919L * site.hashCode();
  }
}
