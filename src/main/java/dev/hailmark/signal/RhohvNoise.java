package dev.hailmark.signal;

import dev.hailmark.format.Sweeps;
import dev.hailmark.radar.RangeAxis;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Restores the RHOHV of a radar that does not correct it for noise. Files seldom say so, but such a
 * RHOHV follows one curve down with the signal, 1 / (1 + 1 / snr), and that gives the noise.
 * Insects and birds have a low RHOHV too, but it scatters widely and keeps to no such curve.
 */
final class RhohvNoise {
  private static final int SAMPLED_GATES = 20_000;

  // The signal is ZH as it would be at 1 km.
  private static final int WEAKEST_DBZ = -60;
  private static final int BIN_DB = 2;
  private static final int SIGNAL_BINS = 40;
  private static final int RHOHV_BINS = 256;
  private static final int LEAST_GATES_A_BIN = 30;

  // Radars cut RHOHV off below this span, and above it the weather matters more than the noise.
  private static final double LOWEST_RHOHV = 0.65;
  private static final double HIGHEST_RHOHV = 0.94;

  /** Between the noise levels that a bin's quartiles imply. Insects give 5 dB and more. */
  private static final double WIDEST_SCATTER_DB = 3.5;

  private static final int LEAST_AGREEING_BINS = 3;
  private static final double AGREEING_DB = 1;

  private static final double NEPERS_PER_DB = Math.log(10) / 10;

  /** Above this signal-to-noise ratio, noise takes under 0.001 from RHOHV. */
  private static final float CLEAR_SNR_DB = 30;

  /** By gate: the ZH whose signal equals the noise. */
  private final float[] noiseDbz;

  private RhohvNoise(float[] spreadingDb, double noiseAt1KmDbz) {
    noiseDbz = new float[spreadingDb.length];
    for (int gate = 0; gate < noiseDbz.length; gate++) {
      noiseDbz[gate] = (float) noiseAt1KmDbz + spreadingDb[gate];
    }
  }

  /** Empty unless the sweep shows the curve. Sweeps differ in their pulses, and so in noise. */
  static Optional<RhohvNoise> of(MeasuredGates measured) {
    RangeAxis range = measured.sweep().range();
    float[] spreadingDb = new float[range.gates()];
    for (int gate = 0; gate < spreadingDb.length; gate++) {
      spreadingDb[gate] = (float) range.spreadingDb(gate);
    }
    int[][] bySignal = histogram(measured, spreadingDb);
    double[] impliedDbz =
        IntStream.range(0, SIGNAL_BINS)
            .mapToDouble(bin -> impliedNoiseDbz(WEAKEST_DBZ + (bin + 0.5) * BIN_DB, bySignal[bin]))
            .filter(Double::isFinite)
            .toArray();
    double medianDbz = Sweeps.median(impliedDbz);
    long agreeing =
        Arrays.stream(impliedDbz).filter(dbz -> Math.abs(dbz - medianDbz) <= AGREEING_DB).count();
    return agreeing >= LEAST_AGREEING_BINS
        ? Optional.of(new RhohvNoise(spreadingDb, medianDbz))
        : Optional.empty();
  }

  /** After Py-ART, for equal noise in both channels. It takes the smoothed moments. */
  void restore(PreparedRay ray, int count) {
    for (int i = 0; i < count; i++) {
      float snrDb = ray.zh()[i] - noiseDbz[ray.gate()[i]];
      if (snrDb < CLEAR_SNR_DB) {
        double horizontal = 1 + Math.exp(-NEPERS_PER_DB * snrDb);
        double vertical = 1 + Math.exp(NEPERS_PER_DB * (ray.zdr()[i] - snrDb));
        ray.rhohv()[i] = (float) Math.min(1, ray.rhohv()[i] * Math.sqrt(horizontal * vertical));
      }
    }
  }

  private static int[][] histogram(MeasuredGates measured, float[] spreadingDb) {
    int[][] bySignal = new int[SIGNAL_BINS][RHOHV_BINS];
    int step = measured.rayStep(SAMPLED_GATES);
    for (int ray = 0; ray < measured.sweep().rays().count(); ray += step) {
      for (int i = measured.rayStart()[ray]; i < measured.rayStart()[ray + 1]; i++) {
        float aboveWeakestDb = measured.zh()[i] - spreadingDb[measured.gate()[i]] - WEAKEST_DBZ;
        if (aboveWeakestDb >= 0 && aboveWeakestDb < SIGNAL_BINS * BIN_DB) {
          int rhohvBin =
              Math.max(0, Math.min(RHOHV_BINS - 1, (int) (measured.rhohv()[i] * RHOHV_BINS)));
          bySignal[(int) aboveWeakestDb / BIN_DB][rhohvBin]++;
        }
      }
    }
    return bySignal;
  }

  /** NaN if the gates of this signal do not tell it. */
  private static double impliedNoiseDbz(double signalDbz, int[] byRhohv) {
    Histogram rhohv = new Histogram(byRhohv, 0, 1.0 / RHOHV_BINS);
    double median = rhohv.quantile(0.5);
    boolean tells =
        rhohv.total() >= LEAST_GATES_A_BIN
            && median >= LOWEST_RHOHV
            && median <= HIGHEST_RHOHV
            && snrDb(rhohv.quantile(0.75)) - snrDb(rhohv.quantile(0.25)) <= WIDEST_SCATTER_DB;
    return tells ? signalDbz - snrDb(median) : Double.NaN;
  }

  /** The ratio at which noise alone brings RHOHV down to this. */
  private static double snrDb(double rhohv) {
    return 10 * Math.log10(rhohv / (1 - rhohv));
  }
}
