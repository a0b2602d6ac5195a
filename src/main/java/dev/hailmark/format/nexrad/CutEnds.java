package dev.hailmark.format.nexrad;

import dev.hailmark.format.UnreadableException;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Unpacks only the last record of each cut, which tells its angle, moments and number of rays at a
 * fifth of the cost.
 */
final class CutEnds {
  private CutEnds() {}

  /** Returns false unless the file follows its scan pattern to the end of the volume. */
  static boolean read(Records records, Messages messages) throws IOException, UnreadableException {
    if (!walkNext(records, messages)) {
      return false;
    }
    ScanPattern pattern = messages.pattern().orElse(null);
    for (int number = 1; pattern != null && number <= pattern.cuts().size(); number++) {
      for (int record = 1; record < pattern.cuts().get(number - 1).records(); record++) {
        if (!records.skip()) {
          return false;
        }
      }
      Level2Cut cut = walkNext(records, messages) ? messages.cut(number).orElse(null) : null;
      if (cut == null || !cut.last().endsCut() || !CutChoice.follows(cut, pattern)) {
        return false;
      }
      if (cut.last().endsVolume()) {
        return !records.hasNext();
      }
    }
    return false;
  }

  private static boolean walkNext(Records records, Messages messages)
      throws IOException, UnreadableException {
    ByteBuffer record = records.hasNext() ? records.next().orElse(null) : null;
    if (record != null) {
      messages.walk(record, 0);
    }
    return record != null;
  }
}
