package dev.hailmark.format;

import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import java.io.Serializable;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What planning needs to know of a file, without its gates. It is cached as JSON.
 *
 * @param time in whole seconds; the same as the decoded volume's
 * @param piece null if the file is a whole volume
 */
public record Header(String site, Instant time, @Nullable Piece piece) implements Serializable {

  /** The header with the id that the user gives every site. */
  Header named(String id) {
    return new Header(
        id,
        time,
        piece == null
            ? null
            : new Piece(
                id,
                piece.mode,
                piece.fixedAngleDeg,
                piece.sweeps,
                piece.quantities,
                piece.startTime,
                piece.endTime));
  }

  /**
   * A file that may be only part of a volume: some of its sweeps, or some of its moments.
   *
   * @param station the same in all files of a radar, though they may call its site differently
   * @param fixedAngleDeg of its first sweep
   * @param sweeps how many it holds
   * @param startTime when its first ray was measured, which the header's time need not be
   * @param endTime when its last ray was measured
   */
  public record Piece(
      String station,
      ScanMode mode,
      double fixedAngleDeg,
      int sweeps,
      Set<Quantity> quantities,
      Instant startTime,
      Instant endTime)
      implements Serializable {}
}
