package dev.hailmark.archive;

import dev.hailmark.format.Header;
import dev.hailmark.format.pieces.Pieces;
import java.io.Serializable;
import java.util.Objects;
import java.util.Set;

/**
 * A file that may be only part of a volume, as a listing found it or a store remembers it.
 *
 * @param rows those of the store that were made of it, or of a file with the same header
 */
public record KnownPiece(IdentifiedPart file, Origin origin, Set<VolumeId> rows)
    implements Serializable {

  /** Who knows of it. */
  public enum Origin {
    LISTING,
    STORED_VOLUME,
    /** The row of files that gave no volume, perhaps for want of the others. */
    REFUSED_FILES
  }

  public static KnownPiece listed(IdentifiedPart file) {
    return new KnownPiece(file, Origin.LISTING, Set.of());
  }

  /** Sorts pieces as {@link VolumeAssembler#join} needs them: by radar, and then by time. */
  public String order() {
    return file.station() + '\0' + Pieces.sortTime(header()) + header().time() + file.part().uri();
  }

  /** The radar in an {@link #order}. */
  public static String station(String order) {
    return order.substring(0, order.indexOf('\0'));
  }

  boolean isListed() {
    return origin == Origin.LISTING;
  }

  Header header() {
    return Objects.requireNonNull(file.header());
  }
}
