package dev.hailmark.store;

import dev.hailmark.archive.Candidate;
import dev.hailmark.archive.Refusal;
import dev.hailmark.archive.Slot;
import dev.hailmark.radar.Volume;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files that offer a volume for one site and time. The first whole one wins, or else the
 * largest partial one; there is usually just one.
 *
 * @param incumbent what the store has for the slot
 * @param challengers in the order in which they are tried
 */
public record Contest(Slot slot, @Nullable VolumeRow incumbent, List<Candidate> challengers) {

  /** Decodes a challenger. */
  public interface Reader {
    Reading read(Candidate candidate);
  }

  /** A volume, or why there is none. */
  public record Reading(@Nullable Volume volume, @Nullable Refusal refusal) {}

  /** A challenger that is to be stored. */
  public record Winner(Candidate candidate, Volume volume) {}

  /**
   * How a contest ended.
   *
   * @param winner null if the incumbent stays, or nothing could be read
   * @param losers a row for every other challenger
   */
  public record Result(@Nullable Winner winner, List<VolumeRow> losers) {
    /** The result if the winner cannot be classified after all. */
    public Result withoutWinner(Refusal refusal) {
      List<VolumeRow> rows = new ArrayList<>(losers);
      if (winner != null) {
        rows.add(VolumeRow.refused(winner.candidate(), refusal));
      }
      return new Result(null, rows);
    }
  }

  public Result decide(Reader reader) {
    List<VolumeRow> losers = new ArrayList<>();
    Winner best = null;
    for (Candidate challenger : challengers) {
      boolean decided = best != null && best.volume().defects().isEmpty();
      Reading reading = decided ? new Reading(null, null) : reader.read(challenger);
      Volume volume = reading.volume();
      if (reading.refusal() != null) {
        losers.add(VolumeRow.refused(challenger, reading.refusal()));
      } else if (volume != null
          && (volume.defects().isEmpty() || challenger.bytes() > bytesToBeat(best))) {
        if (best != null) {
          losers.add(VolumeRow.copy(best.candidate()));
        }
        best = new Winner(challenger, volume);
      } else {
        losers.add(VolumeRow.copy(challenger));
      }
    }
    return new Result(best, losers);
  }

  private long bytesToBeat(@Nullable Winner partial) {
    if (partial != null) {
      return partial.candidate().bytes();
    }
    if (incumbent == null) {
      return -1;
    }
    return incumbent.status() == Status.OK ? Long.MAX_VALUE : incumbent.bytes();
  }
}
