package dev.hailmark.classify;

import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.signal.Scans;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A sweep's measured gates and what was derived for each, in the same order.
 *
 * @param correctedZh as the scheme saw it, dBZ
 * @param correctedZdr as the scheme saw it, dB
 * @param smoothedRhohv as the scheme saw it
 * @param kdp degrees/km; NaN where it could not be derived
 * @param classIndex into {@code classes}
 * @param score the winning score, 0-1; NaN where no class was scored
 * @param unobserved at {@code ray * gates + gate}: where the radar did not look, or could not see
 */
public record ClassifiedSweep(
    MeasuredGates measured,
    float[] correctedZh,
    float[] correctedZdr,
    float[] smoothedRhohv,
    float[] kdp,
    List<EchoClass> classes,
    byte[] classIndex,
    float[] score,
    BitSet unobserved) {

  /** The indexes of the weather gates with at least this corrected ZH, in rising order. */
  IntStream weatherFrom(float leastDbz) {
    IntStream.Builder found = IntStream.builder();
    int count = measured.count();
    for (int i = Scans.firstAtLeast(correctedZh, 0, count, leastDbz);
        i < count;
        i = Scans.firstAtLeast(correctedZh, i + 1, count, leastDbz)) {
      if (classes.get(classIndex[i]).isWeather()) {
        found.add(i);
      }
    }
    return found.build();
  }
}
