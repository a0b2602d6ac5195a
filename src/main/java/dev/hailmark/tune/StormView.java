package dev.hailmark.tune;

import com.google.common.collect.Lists;
import dev.hailmark.classify.SweepInputs;
import dev.hailmark.classify.SweepInputs.GateInputs;
import dev.hailmark.signal.MeasuredGates;
import dev.hailmark.signal.patch.GatePatch;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/**
 * The strong echo of one place in one volume's lowest sweep.
 *
 * @param volume its site and time
 * @param areaKm2 that each gate stands for
 */
record StormView(String volume, double peakDbz, List<GateInputs> gates, double[] areaKm2)
    implements Serializable {
  static final Comparator<StormView> STRONGEST_FIRST =
      Comparator.comparingDouble(StormView::peakDbz).reversed().thenComparing(StormView::volume);

  private static final int MOST_GATES = 250;

  /** Of these measured gates; of too many, every so many stand for the rest. */
  static StormView of(String volume, SweepInputs inputs, List<Integer> indexes) {
    MeasuredGates measured = inputs.sweep().measured();
    int every = 1 + (indexes.size() - 1) / MOST_GATES;
    List<List<Integer>> runs = Lists.partition(indexes, every);
    return new StormView(
        volume,
        indexes.stream().mapToDouble(i -> inputs.sweep().correctedZh()[i]).max().orElseThrow(),
        runs.stream().map(run -> inputs.at(run.get(0))).toList(),
        runs.stream()
            .mapToDouble(run -> GatePatch.areaKm2(measured, run.stream().mapToInt(i -> i)))
            .toArray());
  }
}
