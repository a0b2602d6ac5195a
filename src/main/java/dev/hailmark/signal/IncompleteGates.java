package dev.hailmark.signal;

import dev.hailmark.format.Losses;
import dev.hailmark.radar.Sweep;
import java.util.BitSet;

/** The gates of a sweep that have ZH but lack another moment, and so cannot be classified. */
public final class IncompleteGates {
  /** Weaker echo holds no hail energy, even after a correction. */
  private static final float STRONG_DBZ = 35;

  /** Rain of half a millimetre an hour. Sound radars leave moments out only of weaker echo. */
  public static final float RAIN_DBZ = 20;

  private final BitSet wet = new BitSet();
  private final BitSet strong = new BitSet();
  private long count;
  private long inRain;

  /** The gate is at {@code ray * gates + gate}. */
  void add(int index, float zh) {
    count++;
    if (zh >= Sweep.LEAST_WET_DBZ) {
      wet.set(index);
      strong.set(index, zh >= STRONG_DBZ);
      inRain += zh >= RAIN_DBZ ? 1 : 0;
    }
  }

  /** Those that are not known to be dry. */
  public BitSet wet() {
    return wet;
  }

  /** Those that may hold hail. */
  public BitSet strong() {
    return strong;
  }

  /** How many have {@link #RAIN_DBZ} or more. */
  public long inRain() {
    return inRain;
  }

  public void addTo(Losses losses) {
    losses.addGates(count, "of ZH without ZDR, PHIDP or RHOHV");
  }
}
