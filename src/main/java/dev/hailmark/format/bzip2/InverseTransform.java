package dev.hailmark.format.bzip2;

/**
 * The third stage: undoes the Burrows-Wheeler sort. Following its one chain of rows would wait on a
 * cache miss at every byte. So the chain is cut at evenly spaced rows, eight stretches are followed
 * at once, and the stretches are joined afterwards.
 */
final class InverseTransform {
  private static final int LANES = 8;
  private static final int STRETCH_SHIFT = 10;
  private static final int MOST_STRETCHES = (Bzip2Decoder.LARGEST_BLOCK >> STRETCH_SHIFT) + 2;
  private static final int LANE_BYTES = Bzip2Decoder.LARGEST_BLOCK / LANES + 64;
  private static final int ROW_MASK = (1 << 20) - 1;

  /**
   * For each row its byte, above that the next row, and in the sign whether that begins a stretch.
   */
  private final int[] links = new int[1 << 20];

  /**
   * The lanes' output side by side, and then that of the stretches that were finished one by one.
   */
  private final byte[] pieces = new byte[LANES * LANE_BYTES + Bzip2Decoder.LARGEST_BLOCK];

  private final int[] pieceStart = new int[2 * MOST_STRETCHES];
  private final int[] pieceEnd = new int[2 * MOST_STRETCHES];
  private final int[] nextPiece = new int[2 * MOST_STRETCHES];

  /** For each lane: the link that it last followed, and its stretch. */
  private final int[] laneLink = new int[LANES];

  private final int[] laneStretch = new int[LANES];
  private int origin;

  /** Stretches are numbered by their first row, counted from the origin's place within a step. */
  private int phase;

  /** Writes the block's text over {@code column}. */
  void restore(byte[] column, int length, int[] counts, int originRow) {
    origin = originRow;
    phase = originRow & ((1 << STRETCH_SHIFT) - 1);
    link(column, length, counts);
    int stretches = ((length - 1 - phase) >> STRETCH_SHIFT) + 1;
    int tail = LANES * LANE_BYTES;
    if (stretches < LANES) {
      for (int stretch = 0; stretch < stretches; stretch++) {
        tail = follow(stretch, firstLink(stretch), tail);
      }
    } else {
      followInLanes(stretches, tail);
    }
    join(column, length);
  }

  private void link(byte[] column, int length, int[] counts) {
    int[] nextRow = new int[256];
    for (int value = 1; value < nextRow.length; value++) {
      nextRow[value] = nextRow[value - 1] + counts[value - 1];
    }
    for (int from = 0, cut = phase; from < length; from = cut + 1, cut += 1 << STRETCH_SHIFT) {
      int end = Math.min(cut, length);
      for (int row = from; row < end; row++) {
        int value = column[row] & 0xff;
        links[nextRow[value]++ & ROW_MASK] = row << 8 | value;
      }
      if (cut < length) {
        int value = column[cut] & 0xff;
        links[nextRow[value]++] = Integer.MIN_VALUE | cut << 8 | value;
      }
    }
  }

  private void followInLanes(int stretches, int tailStart) {
    int started = 0;
    for (; started < LANES; started++) {
      begin(started, started, 0);
    }
    int step = 0;
    boolean lanesFull = true;
    while (lanesFull) {
      step = runUntilOneEnds(step);
      for (int lane = 0; lane < LANES; lane++) {
        if (laneLink[lane] < 0) {
          end(laneStretch[lane], lane * LANE_BYTES + step, stretchAfter(laneLink[lane]));
          if (started < stretches) {
            begin(lane, started++, step);
          } else {
            lanesFull = false;
          }
        }
      }
    }
    int tail = tailStart;
    for (int lane = 0; lane < LANES; lane++) {
      if (laneLink[lane] >= 0) {
        end(laneStretch[lane], lane * LANE_BYTES + step, MOST_STRETCHES + lane);
        tail = follow(MOST_STRETCHES + lane, laneLink[lane], tail);
      }
    }
  }

  /** The lanes are written out so that each stays in a register. */
  private int runUntilOneEnds(int firstStep) {
    int[] next = links;
    byte[] out = pieces;
    int a = laneLink[0];
    int b = laneLink[1];
    int c = laneLink[2];
    int d = laneLink[3];
    int e = laneLink[4];
    int f = laneLink[5];
    int g = laneLink[6];
    int h = laneLink[7];
    int step = firstStep;
    do {
      a = next[a >>> 8];
      b = next[b >>> 8];
      c = next[c >>> 8];
      d = next[d >>> 8];
      e = next[e >>> 8];
      f = next[f >>> 8];
      g = next[g >>> 8];
      h = next[h >>> 8];
      out[step] = (byte) a;
      out[step + LANE_BYTES] = (byte) b;
      out[step + 2 * LANE_BYTES] = (byte) c;
      out[step + 3 * LANE_BYTES] = (byte) d;
      out[step + 4 * LANE_BYTES] = (byte) e;
      out[step + 5 * LANE_BYTES] = (byte) f;
      out[step + 6 * LANE_BYTES] = (byte) g;
      out[step + 7 * LANE_BYTES] = (byte) h;
      step++;
    } while ((a | b | c | d | e | f | g | h) >= 0);
    laneLink[0] = a;
    laneLink[1] = b;
    laneLink[2] = c;
    laneLink[3] = d;
    laneLink[4] = e;
    laneLink[5] = f;
    laneLink[6] = g;
    laneLink[7] = h;
    return step;
  }

  /** Follows one stretch alone, and returns where its output ends. */
  private int follow(int piece, int fromLink, int start) {
    int at = start;
    int link = fromLink;
    do {
      link = links[link >>> 8];
      pieces[at++] = (byte) link;
    } while (link >= 0);
    pieceStart[piece] = start;
    end(piece, at, stretchAfter(link));
    return at;
  }

  private void begin(int lane, int stretch, int step) {
    laneLink[lane] = firstLink(stretch);
    laneStretch[lane] = stretch;
    pieceStart[stretch] = lane * LANE_BYTES + step;
  }

  private void end(int piece, int at, int next) {
    pieceEnd[piece] = at;
    nextPiece[piece] = next;
  }

  private int firstLink(int stretch) {
    return ((stretch << STRETCH_SHIFT) + phase) << 8;
  }

  private static int stretchAfter(int link) {
    return (link >>> 8 & ROW_MASK) >> STRETCH_SHIFT;
  }

  /** A text that repeats itself has a short chain, which is then gone round several times. */
  private void join(byte[] text, int length) {
    for (int at = 0, piece = origin >> STRETCH_SHIFT; at < length; piece = nextPiece[piece]) {
      int count = Math.min(pieceEnd[piece] - pieceStart[piece], length - at);
      System.arraycopy(pieces, pieceStart[piece], text, at, count);
      at += count;
    }
  }
}
