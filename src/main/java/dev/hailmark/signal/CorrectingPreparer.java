package dev.hailmark.signal;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.attenuation.Attenuation;
import dev.hailmark.signal.attenuation.ConstrainedCorrection;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Smooths and screens a ray, derives KDP from its clean gates, and corrects for attenuation. */
final class CorrectingPreparer implements RayPreparer {
  // After Park et al. (2009): at 250 m these are windows of 5 and 9 gates.
  private static final double MOMENT_REACH_M = 500;
  private static final double PHASE_REACH_M = 1000;

  /** The WSR-88D calls a gate "no echo" below this signal-to-noise ratio. */
  private static final double LEAST_SNR_DB = 5;

  private final Preparation preparation;
  private final MeasuredGates measured;
  private final float zdrOffsetDb;
  private final float phaseSign;
  private final boolean correctsZh;
  private final boolean correctsZdr;

  /** Null if RHOHV needs no restoring. */
  private final @Nullable RhohvNoise noise;

  private final RayWindows windows;
  private final RunningMean momentWindow;
  private final RunningMean phaseWindow;
  private final Screen screen;
  private final Attenuation attenuation;
  private final PhaseTracker tracker;
  private final KdpFit kdpFit;

  /** Null at S band, where losses and backscatter phase are small. */
  private final @Nullable ConstrainedCorrection constrained;

  private final float[] leastDbz;
  private final float[] phase;
  private final float[] scratch;
  private final boolean[] usable;

  CorrectingPreparer(
      Preparation preparation,
      MeasuredGates measured,
      Volume volume,
      TemperatureHeights heights,
      Corrections corrections) {
    RangeAxis range = measured.sweep().range();
    this.preparation = preparation;
    this.measured = measured;
    zdrOffsetDb = (float) corrections.zdrOffsetDb();
    phaseSign = corrections.phaseSign();
    correctsZh = corrections.attenuation().corrects(measured.sweep().moment(Quantity.ZH));
    correctsZdr = corrections.attenuation().corrects(measured.sweep().moment(Quantity.ZDR));
    noise = RhohvNoise.of(measured).orElse(null);
    windows = new RayWindows(range);
    momentWindow = new RunningMean(windows, MOMENT_REACH_M, range.gates());
    phaseWindow = new RunningMean(windows, PHASE_REACH_M, range.gates());
    screen = new Screen(range.spacingM(), Bands.of(volume));
    attenuation = Attenuation.at(Bands.of(volume));
    tracker =
        new PhaseTracker(
            measured.sweep(),
            SystemPhase.of(measured, volume.calibration(), phaseSign),
            attenuation);
    kdpFit =
        new KdpFit(
            range,
            windows,
            preparation == Preparation.SCREENED
                ? KdpFit.CoreWindow.STEADY
                : KdpFit.CoreWindow.PRINTED);
    constrained =
        Bands.of(volume) == Band.S
            ? null
            : new ConstrainedCorrection(measured, volume, heights, windows);
    leastDbz = leastDbz(range, volume.calibration().noiseAt1KmDbz());
    phase = new float[range.gates()];
    scratch = new float[range.gates()];
    usable = new boolean[range.gates()];
  }

  private static float[] leastDbz(RangeAxis range, OptionalDouble noiseAt1KmDbz) {
    float[] least = new float[range.gates()];
    double at1Km = noiseAt1KmDbz.orElse(Double.NEGATIVE_INFINITY) + LEAST_SNR_DB;
    for (int gate = 0; gate < least.length; gate++) {
      least[gate] = (float) (at1Km + range.spreadingDb(gate));
    }
    return least;
  }

  @Override
  public int prepare(int ray, PreparedRay into) {
    int first = measured.rayStart()[ray];
    int count = measured.rayStart()[ray + 1] - first;
    System.arraycopy(measured.gate(), first, into.gate(), 0, count);
    windows.index(into.gate(), count);
    smooth(first, count, into);
    if (preparation == Preparation.SCREENED) {
      screen.apply(into, phaseWindow, count);
    } else {
      for (int i = 0; i < count; i++) {
        into.kept()[i] = into.zh()[i] >= leastDbz[into.gate()[i]];
      }
    }
    tracker.track(into, phase, usable, count);
    kdpFit.fit(into, phase, usable, count);
    correct(ray, into, count);
    return count;
  }

  /** The loss is worked out even for moments that have it restored, since it tells what it hid. */
  private void correct(int ray, PreparedRay into, int count) {
    float[] zhAsItWas = Arrays.copyOf(into.zh(), correctsZh ? 0 : count);
    float[] zdrAsItWas = Arrays.copyOf(into.zdr(), correctsZdr ? 0 : count);
    if (constrained == null) {
      PhaseTracker.bridge(into.pathPhase(), count);
      attenuation.correctLinearly(into, count);
    } else {
      kdpFit.refitWithoutBackscatter(into, phase, usable, count);
      PhaseTracker.bridge(into.pathPhase(), count);
      constrained.correct(ray, into, count);
    }
    System.arraycopy(zhAsItWas, 0, into.zh(), 0, zhAsItWas.length);
    System.arraycopy(zdrAsItWas, 0, into.zdr(), 0, zdrAsItWas.length);
  }

  @Override
  public BitSet unobserved() {
    BitSet gates = (BitSet) measured.sweep().unobserved().clone();
    if (constrained != null) {
      gates.or(constrained.lostGates());
    }
    return gates;
  }

  private void smooth(int first, int count, PreparedRay into) {
    momentWindow.cover(into.gate(), count);
    momentWindow.means(measured, first, into);
    float[] zdr = into.zdr();
    for (int i = 0; i < count; i++) {
      zdr[i] -= zdrOffsetDb;
    }
    if (noise != null) {
      noise.restore(into, count);
    }
    momentWindow.texture(measured.zh(), first, into.zh(), into.zhTexture());

    PrintedPreparer.unfoldGateToGate(measured, first, count, phaseSign, phase);
    phaseWindow.cover(into.gate(), count);
    phaseWindow.mean(phase, scratch);
    phaseWindow.texture(phase, 0, scratch, into.phaseTexture());
  }
}
