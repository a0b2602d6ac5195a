package dev.hailmark.tune;

import com.google.common.collect.Lists;
import dev.hailmark.archive.VolumeId;
import dev.hailmark.classify.LooseGates;
import dev.hailmark.classify.Scheme;
import dev.hailmark.classify.SweepInputs;
import dev.hailmark.classify.SweepInputs.GateInputs;
import dev.hailmark.compare.GateLimits;
import dev.hailmark.labels.LabelMap;
import dev.hailmark.labels.SweepLabels;
import dev.hailmark.labels.VolumeLabels;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.radar.Sweep;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Up to so many gates of each label, so that a rare class is seen as well as a common one. */
public final class LabelSample implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int GATES_PER_LABEL = 10_000;

  /** Neighbouring gates are smoothed together, so it takes about this many to tell anything. */
  private static final double GATES_FOR_A_STEP = 25;

  private final Map<Integer, Reservoir<GateInputs>> byLabel = new TreeMap<>();

  /** Of the labelled gates that the pipeline's scheme scores. */
  public static LabelSample of(
      VolumeId id, VolumePipeline pipeline, VolumeLabels labels, GateLimits limits, long seed) {
    LabelSample sample = new LabelSample();
    SplittableRandom keys = Reservoir.keys(seed, id.site() + " " + id.time());
    for (Sweep sweep : pipeline.volume().dualPolSweeps()) {
      if (labels.covers(sweep)) {
        SweepInputs inputs = pipeline.inputs(sweep);
        short[] label = labels.lay(inputs.sweep().measured()).label();
        limits.apply(inputs.sweep().measured(), pipeline.volume().site(), label);
        IntStream.range(0, label.length)
            .filter(i -> label[i] != SweepLabels.UNLABELLED && inputs.isScored(i))
            .forEach(
                i ->
                    sample
                        .byLabel
                        .computeIfAbsent((int) label[i], any -> new Reservoir<>(GATES_PER_LABEL))
                        .offer(keys.nextDouble(), () -> inputs.at(i), (one, twin) -> one));
      }
    }
    return sample;
  }

  public LabelSample plus(LabelSample other) {
    LabelSample both = new LabelSample();
    both.byLabel.putAll(byLabel);
    other.byLabel.forEach(
        (label, gates) ->
            both.byLabel.merge(label, gates, (some, more) -> some.plus(more, (one, twin) -> one)));
    return both;
  }

  /**
   * Each gate is worth as many as it stands for, so the fit seeks the best agreement on all gates.
   * Labels that no class of the scheme can agree with are left out.
   */
  public Evidence evidence(Scheme start, LabelMap map) {
    List<LabelledGate> gates = new ArrayList<>();
    byLabel.forEach(
        (label, sample) -> {
          String group = map.groupOfLabel(map.labels().get(label));
          BitSet agreeing = new BitSet();
          for (int k = 0; k < start.classes().size(); k++) {
            agreeing.set(k, map.groupOfClass(start.classes().get(k).name()).equals(group));
          }
          if (!agreeing.isEmpty()) {
            sample
                .items()
                .forEach(inputs -> gates.add(new LabelledGate(inputs, agreeing, sample.weight())));
          }
        });
    return new LabelEvidence(start, gates);
  }

  /** {@code agreeing} has the indexes of the classes that are right. */
  private record LabelledGate(GateInputs inputs, BitSet agreeing, double weight) {}

  private static final class LabelEvidence implements Evidence {
    private final Scheme start;
    private final List<LabelledGate> gates;
    private final LooseGates loose;
    private final BitSet[] agreeing;
    private final double[] weights;

    LabelEvidence(Scheme start, List<LabelledGate> gates) {
      this.start = start;
      this.gates = gates;
      loose = new LooseGates(start, Lists.transform(gates, LabelledGate::inputs));
      agreeing = gates.stream().map(LabelledGate::agreeing).toArray(BitSet[]::new);
      weights = gates.stream().mapToDouble(LabelledGate::weight).toArray();
    }

    @Override
    public double[] weights() {
      return weights;
    }

    @Override
    public BitSet wrongUnder(Scheme trial) {
      byte[] classIndex = loose.classify(trial);
      BitSet wrong = new BitSet(classIndex.length);
      for (int i = 0; i < classIndex.length; i++) {
        if (!agreeing[i].get(classIndex[i])) {
          wrong.set(i);
        }
      }
      return wrong;
    }

    @Override
    public Evidence only(BitSet cases) {
      return new LabelEvidence(start, cases.stream().mapToObj(gates::get).toList());
    }

    @Override
    public double costOfStep() {
      return GATES_FOR_A_STEP;
    }
  }
}
