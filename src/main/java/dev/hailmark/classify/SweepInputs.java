package dev.hailmark.classify;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;

/** What a scheme saw of each gate of a sweep, so that some can be scored again under another. */
public final class SweepInputs {
  /**
   * One gate.
   *
   * @param values of the scheme's inputs, in their order
   */
  public record GateInputs(float[] values, Surroundings surroundings) implements Serializable {}

  /**
   * What else decided a gate's class.
   *
   * @param marginKm the uncertainty of the freezing level
   * @param isCold whether it lies above -20 C
   * @param isHailRejected whether it scored as hail, and lost that class with its patch
   */
  public record Surroundings(float marginKm, boolean isCold, boolean isHailRejected)
      implements Serializable {}

  private final Scheme scheme;
  private final List<Input> inputs;
  private final ClassifiedSweep sweep;
  private final float marginKm;
  private final float coldKm;

  private final float[][] values;
  private final BitSet scoredAsHail = new BitSet();

  SweepInputs(Scheme scheme, ClassifiedSweep sweep, float marginKm, float coldKm) {
    this.scheme = scheme;
    this.sweep = sweep;
    this.marginKm = marginKm;
    this.coldKm = coldKm;
    inputs = List.copyOf(scheme.inputs());
    values = new float[inputs.size()][sweep.measured().count()];
  }

  /** Takes a batch that has been scored, before its hail is sifted. */
  void add(GateBatch batch) {
    for (int i = 0; i < batch.count; i++) {
      for (int k = 0; k < values.length; k++) {
        values[k][batch.target[i]] = batch.original(inputs.get(k), i);
      }
      if (isHail(batch.target[i])) {
        scoredAsHail.set(batch.target[i]);
      }
    }
  }

  public ClassifiedSweep sweep() {
    return sweep;
  }

  /** False for noise, debris and all else that is set aside whatever the memberships are. */
  public boolean isScored(int index) {
    return sweep.classIndex()[index] != scheme.nonWeatherIndex();
  }

  public boolean isHail(int index) {
    return sweep.classes().get(sweep.classIndex()[index]).isHail();
  }

  /** Of a gate that {@link #isScored}. */
  public GateInputs at(int index) {
    float[] own = new float[values.length];
    for (int k = 0; k < own.length; k++) {
      own[k] = values[k][index];
    }
    int height = inputs.indexOf(Input.HEIGHT);
    return new GateInputs(
        own,
        new Surroundings(
            marginKm,
            height >= 0 && own[height] > coldKm,
            scoredAsHail.get(index) && !isHail(index)));
  }
}
