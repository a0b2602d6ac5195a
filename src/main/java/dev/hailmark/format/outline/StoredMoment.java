package dev.hailmark.format.outline;

import dev.hailmark.format.values.NamedMoment;
import dev.hailmark.radar.RangeAxis;
import java.util.BitSet;

/** One moment of one sweep, as its file has it. Gates are at {@code ray * gates + gate}. */
public interface StoredMoment {
  NamedMoment field();

  /** Its own gates, which need not be those of the sweep's other moments. */
  RangeAxis range(RangeAxis ofSweep);

  /** The gates that the radar did not look at. */
  BitSet unobserved();

  /** The gates that lay in a damaged part of the file. */
  BitSet lost();

  /** The gates whose value the file calls invalid, and which no radar could have measured. */
  default BitSet impossible() {
    return new BitSet();
  }
}
