package dev.hailmark.format.nexrad;

import dev.hailmark.format.ReadOptions;
import dev.hailmark.format.UnreadableException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * Unpacks only the cuts that are wanted, and jumps over the others by what the scan pattern says of
 * their length. The pattern is checked against every cut that is unpacked, and each jump against
 * the ray on which it lands.
 */
record CutChoice(ReadOptions options) {
  /** How far a cut's rays may point from its planned angle. */
  static final double ANGLE_TOLERANCE_DEG = 0.35;

  /** How a reading ended. */
  enum Ending {
    /** At the end of the file. */
    READ_THROUGH,
    /** Early, as no wanted cut remained. */
    STOPPED,
    /** Early, as the cutoff needed no more. */
    LOWEST_ALONE,
    /** At the end of the file, of which only {@link CutEnds} were unpacked. */
    SKIMMED,
    /** The file did not follow its pattern, so it has to be read whole. */
    MISLED
  }

  boolean isLowEnough(double elevationDeg) {
    return options.admits(elevationDeg);
  }

  boolean wants(ScanPattern.PlannedCut cut) {
    return isLowEnough(cut.elevationDeg())
        && (!cut.isDopplerTwin() || options.velocity() != ReadOptions.Velocity.SKIP);
  }

  Ending read(Records records, Messages messages, EarlyEnd cutoff)
      throws IOException, UnreadableException {
    boolean jumped = false;
    int landing = 0;
    while (records.hasNext()) {
      Optional<ByteBuffer> record = records.next();
      if (record.isPresent()) {
        messages.walk(record.get(), 0);
      }
      ScanPattern pattern = messages.pattern().orElse(null);
      Radial last = messages.last().orElse(null);
      if (landing > 0 && messages.cut(landing).filter(cut -> cut.first().opensCut()).isEmpty()) {
        return Ending.MISLED;
      }
      landing = 0;
      if (pattern == null || last == null || record.isEmpty() || !last.endsCut()) {
        continue;
      }
      if (!messages.cuts().stream().allMatch(cut -> follows(cut, pattern))) {
        if (jumped) {
          return Ending.MISLED;
        }
        continue;
      }
      int next = nextWanted(pattern, last.cutNumber());
      boolean twinIsWanted =
          pattern
              .cut(last.cutNumber() + 1)
              .filter(cut -> cut.isDopplerTwin() && wants(cut))
              .isPresent();
      if (!last.endsVolume()
          && !twinIsWanted
          && records.damaged() == 0
          && cutoff.isSatisfied(messages, pattern)) {
        return Ending.LOWEST_ALONE;
      }
      if (last.endsVolume() || next == last.cutNumber() + 1) {
        continue;
      }
      if (next > pattern.cuts().size()) {
        if (isLowEnough(pattern.cuts().get(last.cutNumber()).elevationDeg())) {
          continue; // Only a twin remains, and its end tells whether the file is whole.
        }
        return Ending.STOPPED;
      }
      if (!jump(records, pattern, last.cutNumber() + 1, next)) {
        return Ending.MISLED;
      }
      jumped = true;
      landing = next;
    }
    return Ending.READ_THROUGH;
  }

  private int nextWanted(ScanPattern pattern, int after) {
    int next = after + 1;
    while (pattern.cut(next).filter(cut -> !wants(cut)).isPresent()) {
      next++;
    }
    return next;
  }

  private static boolean jump(Records records, ScanPattern pattern, int from, int to)
      throws IOException {
    int count =
        pattern.cuts().subList(from - 1, to - 1).stream()
            .mapToInt(ScanPattern.PlannedCut::records)
            .sum();
    for (int skipped = 0; skipped < count; skipped++) {
      if (!records.skip()) {
        return false;
      }
    }
    return records.hasNext();
  }

  static boolean follows(Level2Cut cut, ScanPattern pattern) {
    boolean samePattern =
        cut.first().volumeBlock() == Radial.NO_BLOCK
            || new Station(cut.first()).scanPattern() == pattern.number();
    return samePattern
        && pattern
            .cut(cut.number())
            .filter(
                plan ->
                    Math.abs(plan.elevationDeg() - cut.medianElevationDeg()) <= ANGLE_TOLERANCE_DEG)
            .filter(plan -> !(plan.isDopplerTwin() && cut.isDualPol()))
            .isPresent();
  }
}
