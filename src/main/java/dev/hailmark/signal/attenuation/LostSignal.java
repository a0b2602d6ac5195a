package dev.hailmark.signal.attenuation;

import dev.hailmark.radar.Calibration;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.signal.PreparedRay;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Finds the gates of a sweep where a storm's shadow would have hidden rain. */
final class LostSignal {
  /** A smaller loss hides little that the radar would otherwise have seen. */
  private static final float SHADOW_DB = 10;

  /** Rain of about half a millimetre an hour. */
  private static final float LIGHT_RAIN_DBZ = 20;

  private final MeasuredGates measured;
  private final RangeAxis range;
  private final BitSet gates = new BitSet();
  private OptionalDouble noiseAt1KmDbz;

  LostSignal(MeasuredGates measured, Calibration calibration) {
    this.measured = measured;
    range = measured.sweep().range();
    noiseAt1KmDbz = calibration.noiseAt1KmDbz();
  }

  /** At {@code ray * gates + gate}, for the rays so far. */
  BitSet gates() {
    return gates;
  }

  void mark(int ray, PreparedRay prepared, int count, float[] lossDb) {
    int first = ray * range.gates();
    for (int i = count - 1; i >= 0 && lossDb[i] >= SHADOW_DB; i--) {
      int from = prepared.gate()[i] + (prepared.kept()[i] ? 1 : 0);
      int to = i + 1 < count ? prepared.gate()[i + 1] : range.gates();
      for (int gate = from; gate < to; gate++) {
        if (noiseAt1KmDbz() + range.spreadingDb(gate) + lossDb[i] >= LIGHT_RAIN_DBZ) {
          gates.set(first + gate);
        }
      }
    }
  }

  private double noiseAt1KmDbz() {
    if (noiseAt1KmDbz.isEmpty()) {
      noiseAt1KmDbz = OptionalDouble.of(weakestAt1KmDbz());
    }
    return noiseAt1KmDbz.getAsDouble();
  }

  /** Of the weakest echo at each range, the median: the file does not say how weak it can see. */
  private double weakestAt1KmDbz() {
    float[] weakest = new float[range.gates()];
    Arrays.fill(weakest, Float.POSITIVE_INFINITY);
    for (int i = 0; i < measured.count(); i++) {
      int gate = measured.gate()[i];
      weakest[gate] = Math.min(weakest[gate], measured.zh()[i]);
    }
    double[] at1Km =
        IntStream.range(0, weakest.length)
            .mapToDouble(gate -> weakest[gate] - range.spreadingDb(gate))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return at1Km[at1Km.length / 2];
  }
}
