package dev.hailmark.product;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import java.util.Arrays;
import java.util.List;

/** The weather gates of one ray of the near-surface sweep, with their rain rates and hail sizes. */
final class SurfaceRay {
  /** The {@link #hailRank} of a gate without hail; sizes follow from 1, in their own order. */
  static final byte NO_HAIL = 0;

  static final byte SMALL_HAIL = 1;

  private static final double HALF_BEAM_RADIANS = Math.toRadians(0.5);

  int count;
  final int[] gate;
  final byte[] classIndex;
  final float[] zh;
  final float[] rainMmH;
  final byte[] hailRank;

  private final ClassifiedSweep classified;
  private final RainRate rainRate;
  private final Hsda hsda;
  private final RainRate.Precipitation[] kinds;
  private final boolean[] isWeather;
  private final double[] heightM;
  private final double[] bottomAboveFreezingM;

  SurfaceRay(
      ClassifiedSweep classified, Volume volume, TemperatureHeights heights, RainRate rainRate) {
    Sweep sweep = classified.measured().sweep();
    RangeAxis range = sweep.range();
    List<EchoClass> classes = classified.classes();
    this.classified = classified;
    this.rainRate = rainRate;
    hsda = new Hsda(heights);
    kinds = classes.stream().map(RainRate.Precipitation::of).toArray(RainRate.Precipitation[]::new);
    isWeather = EchoClass.flags(classes, EchoClass::isWeather);
    gate = new int[range.gates()];
    classIndex = new byte[range.gates()];
    zh = new float[range.gates()];
    rainMmH = new float[range.gates()];
    hailRank = new byte[range.gates()];
    heightM = new double[range.gates()];
    bottomAboveFreezingM = new double[range.gates()];
    double sine = Math.sin(Math.toRadians(sweep.fixedAngleDeg()));
    Arrays.setAll(heightM, g -> volume.site().altitudeM() + Beam.heightM(range.rangeM(g), sine));
    Arrays.setAll(
        bottomAboveFreezingM,
        g -> heightM[g] - HALF_BEAM_RADIANS * range.rangeM(g) - heights.freezingM());
  }

  /** Moves to a ray, of which only the first {@code gates} matter. */
  void load(int ray, int gates) {
    int[] gateOf = classified.measured().gate();
    int end = classified.measured().rayStart()[ray + 1];
    count = 0;
    for (int i = classified.measured().rayStart()[ray]; i < end && gateOf[i] < gates; i++) {
      if (isWeather[classified.classIndex()[i]]) {
        take(i, gateOf[i]);
      }
    }
    demoteLoneSizes();
  }

  private void take(int i, int position) {
    RainRate.Precipitation kind = kinds[classified.classIndex()[i]];
    float dbz = classified.correctedZh()[i];
    float zdr = classified.correctedZdr()[i];
    float rhohv = classified.smoothedRhohv()[i];
    gate[count] = position;
    classIndex[count] = classified.classIndex()[i];
    zh[count] = dbz;
    rainMmH[count] =
        (float)
            rainRate.mmPerHour(
                kind, dbz, zdr, classified.kdp()[i], rhohv, bottomAboveFreezingM[position]);
    hailRank[count] =
        kind == RainRate.Precipitation.HAIL
            ? (byte) (1 + Hsda.SIZES.indexOf(hsda.size(dbz, zdr, rhohv, heightM[position])))
            : NO_HAIL;
    count++;
  }

  /** As on the WSR-88D, a size that only one gate in a row reaches is lowered by one. */
  private void demoteLoneSizes() {
    for (int i = 0; i < count; i++) {
      if (hailRank[i] > 1 && !supports(i - 1, i) && !supports(i + 1, i)) {
        hailRank[i]--;
      }
    }
  }

  private boolean supports(int other, int i) {
    return other >= 0
        && other < count
        && Math.abs(gate[other] - gate[i]) == 1
        && hailRank[other] >= hailRank[i];
  }
}
