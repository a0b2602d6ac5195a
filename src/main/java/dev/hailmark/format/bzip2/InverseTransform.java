package dev.hailmark.format.bzip2;

/**
 * The third stage: undoes the Burrows-Wheeler sort, from the text's end to its start. Following the
 * one chain of rows would wait on a cache miss at every byte. So the chain is cut at evenly spaced
 * rows, many stretches are followed at once, and the stretches are joined afterwards.
 */
final class InverseTransform {
  private static final int LANES = 16;
  private static final int STRETCH_ROWS = 1 << 9;
  private static final int MOST_STRETCHES = Bzip2Decoder.LARGEST_BLOCK / STRETCH_ROWS + 2;
  private static final int LANE_BYTES = Bzip2Decoder.LARGEST_BLOCK / LANES + 64;

  /** The block's text, with room for a word past its end. */
  final byte[] text = new byte[Bzip2Decoder.LARGEST_BLOCK + 2 * Long.BYTES];

  /** By byte value: the first row that begins with it. */
  private final int[] firstRow = new int[256];

  /**
   * The lanes' output side by side, and then that of the stretches that were finished one by one.
   * Each is written backwards.
   */
  private final byte[] pieces = new byte[LANES * LANE_BYTES + Bzip2Decoder.LARGEST_BLOCK];

  private final int[] pieceStart = new int[MOST_STRETCHES + LANES];
  private final int[] pieceEnd = new int[MOST_STRETCHES + LANES];
  private final int[] pieceBefore = new int[MOST_STRETCHES + LANES];

  /** The entry of each stretch's first row, whose place a mark has taken. */
  private final int[] firstEntry = new int[MOST_STRETCHES];

  /** For each lane: the entry that it has come to, and its stretch. */
  private final int[] laneEntry = new int[LANES];

  private final int[] laneStretch = new int[LANES];

  /** Fills {@link #text}, and spoils the column. */
  void restore(int[] rows, int length, int[] counts, int originRow) {
    for (int value = 1; value < firstRow.length; value++) {
      firstRow[value] = firstRow[value - 1] + counts[value - 1];
    }

    int stretches = 0;
    for (int row = originRow % STRETCH_ROWS; row < length; row += STRETCH_ROWS) {
      firstEntry[stretches] = rows[row];
      rows[row] = ~stretches++;
    }
    if (stretches < LANES) {
      for (int stretch = 0, tail = pieces.length; stretch < stretches; stretch++) {
        tail = follow(rows, stretch, firstEntry[stretch], tail);
      }
    } else {
      followInLanes(rows, stretches);
    }
    join(length, originRow / STRETCH_ROWS);
  }

  private void followInLanes(int[] rows, int stretches) {
    int started = 0;
    int at = LANE_BYTES;
    for (; started < LANES; started++) {
      begin(started, started, at);
    }
    boolean lanesFull = true;
    while (lanesFull) {
      at = runUntilOneEnds(rows, at);
      for (int lane = 0; lane < LANES; lane++) {
        if (laneEntry[lane] < 0) {
          end(laneStretch[lane], lane * LANE_BYTES + at, ~laneEntry[lane]);
          if (started < stretches) {
            begin(lane, started++, at);
          } else {
            lanesFull = false;
          }
        }
      }
    }
    int tail = pieces.length;
    for (int lane = 0; lane < LANES; lane++) {
      if (laneEntry[lane] >= 0) {
        end(laneStretch[lane], lane * LANE_BYTES + at, MOST_STRETCHES + lane);
        tail = follow(rows, MOST_STRETCHES + lane, laneEntry[lane], tail);
      }
    }
  }

  /** The lanes are written out, since the compiler makes a poor loop of so few. */
  private int runUntilOneEnds(int[] rows, int from) {
    for (int at = from - 1; at > 0; at--) {
      if ((four(rows, 0, at) | four(rows, 4, at) | four(rows, 8, at) | four(rows, 12, at)) < 0) {
        return at;
      }
    }
    throw new AssertionError("The lanes have more rows than the block");
  }

  private int four(int[] rows, int lane, int at) {
    return step(rows, lane, at)
        | step(rows, lane + 1, at)
        | step(rows, lane + 2, at)
        | step(rows, lane + 3, at);
  }

  private int step(int[] rows, int lane, int at) {
    int entry = laneEntry[lane];
    pieces[lane * LANE_BYTES + at] = (byte) entry;
    int before = before(rows, entry);
    laneEntry[lane] = before;
    return before;
  }

  /** The entry of the byte that comes before an entry's in the text. */
  private int before(int[] rows, int entry) {
    return rows[firstRow[entry & 0xff] + (entry >>> Byte.SIZE)];
  }

  /** Follows one stretch alone, and returns where its output starts. */
  private int follow(int[] rows, int piece, int fromEntry, int end) {
    int at = end;
    int entry = fromEntry;
    for (; entry >= 0; entry = before(rows, entry)) {
      pieces[--at] = (byte) entry;
    }
    pieceEnd[piece] = end;
    end(piece, at, ~entry);
    return at;
  }

  private void begin(int lane, int stretch, int at) {
    laneEntry[lane] = firstEntry[stretch];
    laneStretch[lane] = stretch;
    pieceEnd[stretch] = lane * LANE_BYTES + at;
  }

  private void end(int piece, int at, int before) {
    pieceStart[piece] = at;
    pieceBefore[piece] = before;
  }

  /** A text that repeats itself has a short chain, which is then gone round several times. */
  private void join(int length, int lastPiece) {
    for (int at = length, piece = lastPiece; at > 0; piece = pieceBefore[piece]) {
      int count = Math.min(pieceEnd[piece] - pieceStart[piece], at);
      at -= count;
      System.arraycopy(pieces, pieceEnd[piece] - count, text, at, count);
    }
  }
}
