package dev.hailmark.format;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import java.io.Serializable;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What planning needs to know of a file, without its gates. It is cached as JSON.
 *
 * @param time in whole seconds; the same as the decoded volume's
 * @param piece null if the format promises that the file is a whole volume
 */
public record Header(String site, Instant time, @Nullable Piece piece) implements Serializable {

  /** The header with the id that the user gives every site. */
  Header named(String id) {
    return new Header(
        id, time, piece == null ? null : new Piece(id, piece.cuts, piece.endTime, piece.cycle));
  }

  Header inCycle(Instant cycle) {
    return piece == null
        ? this
        : new Header(site, time, new Piece(piece.station, piece.cuts, piece.endTime, cycle));
  }

  /**
   * A file that may be only part of a volume: some of its sweeps, or some of its moments.
   *
   * @param station the same in all files of a radar, though they may call its site differently
   * @param cuts at least one
   * @param endTime when its last ray was measured
   * @param cycle the nominal time of its volume, if its name tells it
   */
  public record Piece(
      String station, List<SweepMark> cuts, Instant endTime, @Nullable Instant cycle)
      implements Serializable {

    /** The catalog of store format 1 describes only the first sweep, in the piece itself. */
    @JsonCreator
    static Piece read(
        @JsonProperty("station") String station,
        @JsonProperty("cuts") @Nullable List<SweepMark> cuts,
        @JsonProperty("endTime") Instant endTime,
        @JsonProperty("cycle") @Nullable Instant cycle,
        @JsonProperty("mode") ScanMode mode,
        @JsonProperty("fixedAngleDeg") double fixedAngleDeg,
        @JsonProperty("startTime") Instant startTime,
        @JsonProperty("quantities") Set<Quantity> quantities) {
      return new Piece(
          station,
          cuts == null ? List.of(new SweepMark(mode, fixedAngleDeg, startTime, quantities)) : cuts,
          endTime,
          cycle);
    }

    /** When its first ray was measured, which the header's time need not be. */
    public Instant start() {
      return cuts.stream().map(SweepMark::start).min(Comparator.naturalOrder()).orElseThrow();
    }
  }

  /**
   * What tells one sweep from another.
   *
   * @param quantities empty if the header does not tell them
   */
  public record SweepMark(ScanMode mode, double angleDeg, Instant start, Set<Quantity> quantities)
      implements Serializable {

    public boolean isAtAngleOf(SweepMark other) {
      return mode == other.mode && Math.abs(angleDeg - other.angleDeg) < SweepJoiner.SAME_ANGLE_DEG;
    }
  }
}
