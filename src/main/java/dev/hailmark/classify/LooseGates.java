package dev.hailmark.classify;

import com.google.common.collect.Iterables;
import dev.hailmark.classify.SweepInputs.GateInputs;
import dev.hailmark.classify.SweepInputs.Surroundings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gates out of their sweeps, which are scored under one trial of a scheme after another. The scheme
 * that they were taken under gives them the classes that they had. No trial judges their patches
 * anew: hail that was rejected stays so, and any other stands. It is thread-safe.
 */
public final class LooseGates {
  private final int count;
  private final Map<Surroundings, List<GateBatch>> batches = new HashMap<>();

  public LooseGates(Scheme scheme, List<GateInputs> gates) {
    count = gates.size();
    List<Input> inputs = List.copyOf(scheme.inputs());
    float[][] gate = new float[inputs.size()][1];
    Map<Input, float[]> source = new EnumMap<>(Input.class);
    inputs.forEach(input -> source.put(input, gate[inputs.indexOf(input)]));
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < gate.length; k++) {
        gate[k][0] = gates.get(i).values()[k];
      }
      List<GateBatch> alike =
          batches.computeIfAbsent(gates.get(i).surroundings(), any -> new ArrayList<>());
      if (alike.isEmpty() || Iterables.getLast(alike).count == GateBatch.CAPACITY) {
        alike.add(new GateBatch(source));
      }
      Iterables.getLast(alike).append(i, 0, 1);
    }
    batches.values().forEach(alike -> alike.forEach(GateBatch::seal));
  }

  /** Each gate's index into the scheme's classes. */
  public byte[] classify(Scheme trial) {
    byte[] classIndex = new byte[count];
    float[] score = new float[count];
    batches.forEach(
        (surroundings, alike) -> {
          float coldKm = surroundings.isCold() ? Float.NEGATIVE_INFINITY : Float.POSITIVE_INFINITY;
          FuzzyEngine engine = new FuzzyEngine(trial, surroundings.marginKm(), coldKm);
          List<HailPatches.HailGate> hail = new ArrayList<>();
          alike.forEach(batch -> engine.classify(batch, classIndex, score, hail));
          if (surroundings.isHailRejected()) {
            hail.forEach(gate -> classIndex[gate.index()] = gate.otherClass());
          }
        });
    return classIndex;
  }
}
