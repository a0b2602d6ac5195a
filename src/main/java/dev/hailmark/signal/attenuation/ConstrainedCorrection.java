package dev.hailmark.signal.attenuation;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.radar.Beam;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.Bands;
import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.signal.PreparedRay;
import dev.hailmark.signal.RayWindows;
import java.util.BitSet;

/** Restores what rain and hail took from ZH and ZDR along the rays of a C- or X-band sweep. */
public final class ConstrainedCorrection {
  private final Sweep sweep;
  private final Attenuation attenuation;
  private final double frozenAboveAntennaM;
  private final Zphi zphi;
  private final HotSpots hotSpots;
  private final LostSignal lost;
  private final float[] lossDb;

  public ConstrainedCorrection(
      MeasuredGates measured, Volume volume, TemperatureHeights heights, RayWindows windows) {
    sweep = measured.sweep();
    attenuation = Attenuation.at(Bands.of(volume));
    frozenAboveAntennaM = heights.freezingM() + heights.uncertaintyM() - volume.site().altitudeM();
    zphi = new Zphi(sweep.range(), windows, attenuation);
    hotSpots = new HotSpots(sweep.range(), windows, attenuation);
    lost = new LostSignal(measured, volume.calibration());
    lossDb = new float[sweep.range().gates()];
  }

  public void correct(int ray, PreparedRay prepared, int count) {
    int frozenFrom = firstFrozenGate(ray);
    zphi.estimate(prepared, count, frozenFrom, lossDb);
    Attenuation.add(prepared.zh(), lossDb, 1, count);
    Attenuation.add(
        prepared.zdr(), lossDb, attenuation.zdrDbPerDeg() / attenuation.zhDbPerDeg(), count);
    hotSpots.correct(prepared, count, frozenFrom, lossDb);
    lost.mark(ray, prepared, count, lossDb);
  }

  public BitSet lostGates() {
    return lost.gates();
  }

  private int firstFrozenGate(int ray) {
    double elevationDeg = sweep.rays().elevationDeg()[ray];
    return sweep.range().firstGateFrom(Beam.rangeAtHeightM(frozenAboveAntennaM, elevationDeg));
  }
}
