package dev.hailmark.pipeline;

import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.Input;
import dev.hailmark.format.Sweeps;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.signal.PreparedRay;
import dev.hailmark.signal.RayPreparer;
import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * An error that is put into one input, to see what it does to the classes. ZH, ZDR and RHOHV get it
 * as measured, so that it passes through screening and every correction, as a radar's own would.
 *
 * @param amount is added, in the input's unit. For {@link Input#HEIGHT} it raises the isotherms
 */
public record InputBias(Input input, float amount) implements Serializable {
  public static final InputBias NONE = new InputBias(Input.ZH, 0);

  private static final Map<Input, Quantity> MOMENTS =
      Map.of(Input.ZH, Quantity.ZH, Input.ZDR, Quantity.ZDR, Input.RHOHV, Quantity.RHOHV);

  private record ShiftedMoment(Moment measured, float amount) implements Moment {
    @Override
    public void readRay(int ray, float[] values, int gates) {
      measured.readRay(ray, values, gates);
      for (int gate = 0; gate < gates; gate++) {
        values[gate] += amount;
      }
    }

    @Override
    public int reach(int ray, int gates) {
      return measured.reach(ray, gates);
    }

    @Override
    public boolean isCorrectedForAttenuation() {
      return measured.isCorrectedForAttenuation();
    }
  }

  private record ShiftedKdp(RayPreparer sound, float amount) implements RayPreparer {
    @Override
    public int prepare(int ray, PreparedRay into) {
      int count = sound.prepare(ray, into);
      for (int i = 0; i < count; i++) {
        into.kdp()[i] += amount;
      }
      return count;
    }

    @Override
    public BitSet unobserved() {
      return sound.unobserved();
    }
  }

  Volume in(Volume volume) {
    Quantity quantity = MOMENTS.get(input);
    return quantity == null || amount == 0
        ? volume
        : volume.withSweeps(
            volume.sweeps().stream().map(sweep -> in(sweep, quantity)).toList(), volume.extent());
  }

  private Sweep in(Sweep sweep, Quantity quantity) {
    Map<Quantity, Moment> moments = new HashMap<>(sweep.moments());
    moments.computeIfPresent(quantity, (same, measured) -> new ShiftedMoment(measured, amount));
    return Sweeps.with(sweep, sweep.index(), moments, sweep.phasePeriodDeg(), sweep.unobserved());
  }

  TemperatureHeights in(TemperatureHeights heights) {
    double riseM = input == Input.HEIGHT ? 1000.0 * amount : 0;
    return new TemperatureHeights(
        heights.freezingM() + riseM,
        heights.minus20M() + riseM,
        heights.source(),
        heights.uncertaintyM());
  }

  RayPreparer in(RayPreparer preparer) {
    return input == Input.KDP ? new ShiftedKdp(preparer, amount) : preparer;
  }
}
