package dev.hailmark.product;

import dev.hailmark.classify.ClassifiedSweep;
import dev.hailmark.classify.EchoClass;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.SpokeRays;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.Bands;
import dev.hailmark.signal.MeasuredGates;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What one sweep saw above the ground, in bins of ground range that all sweeps share. It keeps only
 * what the severe hail index and the hail shafts need, since the sweep's own arrays are about to be
 * reused.
 */
final class ColumnLevel {
  static final float BIN_M = 250;
  static final int BINS = (int) (CellLattice.RANGE_LIMIT_M / BIN_M);

  /** The usual threshold of an echo top. */
  private static final float ECHO_DBZ = 18;

  private static final int OUT_OF_RANGE = -1;
  private static final Seen NOTHING =
      new Seen(new BitSet(), new BitSet(), new BitSet(), new float[0], new BitSet());

  /**
   * One ray, by bin.
   *
   * @param echo where there is weather of at least 18 dBZ
   * @param hail where its class is one of hail
   * @param strong where there is hail energy
   * @param energyFlux of the {@code strong} bins alone, in their order
   */
  record Seen(BitSet echo, BitSet hail, BitSet strong, float[] energyFlux, BitSet unobserved) {}

  final double elevationDeg;

  /** Of the beam's centre above sea level, by bin. */
  final double[] heightM = new double[BINS];

  private final Band band;
  private final int[] gateOfBin = new int[BINS];
  private final float[] flux = new float[BINS];
  private final boolean[] isHail;
  private final BitSet hailGates = new BitSet();
  private final int[] rayOfSpoke;
  private final Seen[] rays;
  private final Seen lostRay;

  ColumnLevel(ClassifiedSweep classified, Volume volume, int spokes) {
    band = Bands.of(volume);
    Sweep sweep = classified.measured().sweep();
    RangeAxis range = sweep.range();
    elevationDeg = sweep.fixedAngleDeg();
    double sine = Math.sin(Math.toRadians(elevationDeg));
    for (int bin = 0; bin < BINS; bin++) {
      double rangeM = Beam.slantRangeM((bin + 0.5) * BIN_M, elevationDeg);
      long gate = Math.round((rangeM - range.firstGateM()) / range.spacingM());
      gateOfBin[bin] = rangeM > 0 && gate >= 0 && gate < range.gates() ? (int) gate : OUT_OF_RANGE;
      heightM[bin] = volume.site().altitudeM() + Beam.heightM(rangeM, sine);
    }
    rayOfSpoke = SpokeRays.match(sweep.rays(), spokes);
    rays = new Seen[sweep.rays().count()];
    boolean[] isWeather = EchoClass.flags(classified.classes(), EchoClass::isWeather);
    isHail = EchoClass.flags(classified.classes(), EchoClass::isHail);
    float[] zhByGate = new float[range.gates()];
    Arrays.setAll(rays, ray -> look(classified, ray, isWeather, zhByGate));
    lostRay = new Seen(new BitSet(), new BitSet(), new BitSet(), new float[0], new BitSet());
    lostRay.unobserved().set(0, BINS);
  }

  boolean reaches(int bin) {
    return gateOfBin[bin] != OUT_OF_RANGE;
  }

  Seen along(int spoke) {
    return rayOfSpoke[spoke] == SpokeRays.NONE ? lostRay : rays[rayOfSpoke[spoke]];
  }

  private Seen look(ClassifiedSweep classified, int ray, boolean[] isWeather, float[] zhByGate) {
    MeasuredGates measured = classified.measured();
    float[] zh = classified.correctedZh();
    int lastEcho = -1;
    hailGates.clear();
    for (int i = measured.rayStart()[ray]; i < measured.rayStart()[ray + 1]; i++) {
      if (zh[i] >= ECHO_DBZ && isWeather[classified.classIndex()[i]]) {
        lastEcho = measured.gate()[i];
        zhByGate[lastEcho] = SevereHailIndex.asAtSBand(zh[i], band);
        if (isHail[classified.classIndex()[i]]) {
          hailGates.set(lastEcho);
        }
      }
    }
    BitSet unobserved = unobservedBins(classified, ray);
    Seen seen =
        lastEcho < 0 && unobserved.isEmpty() ? NOTHING : bin(zhByGate, lastEcho, unobserved);
    Arrays.fill(zhByGate, 0, lastEcho + 1, 0);
    return seen;
  }

  private Seen bin(float[] zhByGate, int lastEcho, BitSet unobserved) {
    long[] echo = new long[BINS / Long.SIZE + 1];
    BitSet strong = new BitSet();
    BitSet hail = new BitSet();
    int strongBins = 0;
    for (int bin = 0; bin < BINS && gateOfBin[bin] <= lastEcho; bin++) {
      float zh = reaches(bin) ? zhByGate[gateOfBin[bin]] : 0;
      if (zh == 0) {
        continue;
      }
      echo[bin >>> 6] |= 1L << bin;
      if (zh > SevereHailIndex.LEAST_DBZ) {
        flux[strongBins++] = SevereHailIndex.energyFlux(zh);
        strong.set(bin);
        hail.set(bin, hailGates.get(gateOfBin[bin]));
      }
    }
    return new Seen(
        BitSet.valueOf(echo), hail, strong, Arrays.copyOf(flux, strongBins), unobserved);
  }

  private BitSet unobservedBins(ClassifiedSweep classified, int ray) {
    Sweep sweep = classified.measured().sweep();
    int first = ray * sweep.range().gates();
    BitSet gates = classified.unobserved().get(first, first + sweep.range().gates());
    BitSet bins = new BitSet();
    for (int bin = 0; bin < BINS && !gates.isEmpty(); bin++) {
      bins.set(bin, reaches(bin) && gates.get(gateOfBin[bin]));
    }
    return bins;
  }
}
