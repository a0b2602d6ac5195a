package dev.hailmark.tune;

import com.google.common.primitives.Doubles;
import dev.hailmark.classify.SchemeDraft;
import dev.hailmark.classify.syntax.TunableLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;

/**
 * Seeks the best numbers for one line of a scheme, by CMA-ES, while the other lines stand still.
 */
final class LineSearch {
  private static final int GENERATIONS = 20;
  private static final int POPULATION = 14;

  /**
   * A move counts if its gain is this many standard errors: with hundreds tried, two would be met
   * by chance.
   */
  private static final double LEAST_Z = 3;

  private final SchemeDraft draft;
  private final TunableLine line;
  private final Evidence all;
  private final BitSet wrongNow;
  private final BitSet affectedCases;

  LineSearch(SchemeDraft draft, TunableLine line, Evidence all) {
    this.draft = draft;
    this.line = line;
    this.all = all;
    wrongNow = all.wrongUnder(draft.scheme());
    affectedCases = wrongNow.isEmpty() && pull(draft) == 0 ? new BitSet() : findAffected();
  }

  /** If every case that the line bears on came right, at no cost. */
  double mostGain() {
    BitSet curable = (BitSet) wrongNow.clone();
    curable.and(affectedCases);
    return worth(curable, all) + pull(draft);
  }

  /** Empty unless other numbers are surely better, or are nearer the start and cost no more. */
  Optional<SchemeDraft> better(long seed) {
    if (mostGain() == 0) {
      return Optional.empty();
    }
    Evidence affected = all.only(affectedCases);
    SchemeDraft found = withoutIdleMoves(search(affected, seed), affected);
    boolean isJustified =
        pull(found) < pull(draft) || isSurelyBetter(all.wrongUnder(found.scheme()), wrongNow, all);
    return isJustified && gain(found) > 0 ? Optional.of(found) : Optional.empty();
  }

  double gain(SchemeDraft other) {
    return worth(wrongNow, all) + pull(draft) - cost(other, all);
  }

  /**
   * Those that change when the numbers go to the ends of their reach. The search needs no others.
   */
  private BitSet findAffected() {
    double[] now = draft.numbers(line);
    BitSet affected = new BitSet();
    for (double way : new double[] {-line.reach(), line.reach()}) {
      // The last turn moves all of the numbers together.
      for (int moved = 0; moved <= now.length; moved++) {
        double[] probe = now.clone();
        for (int i = 0; i < probe.length; i++) {
          probe[i] = i == moved || moved == now.length ? line.start()[i] + way : now[i];
        }
        BitSet changed = all.wrongUnder(trial(probe).orElse(draft).scheme());
        changed.xor(wrongNow);
        affected.or(changed);
      }
    }
    return affected;
  }

  private SchemeDraft search(Evidence evidence, long seed) {
    // Numbers that round alike are scored once.
    Map<List<Double>, Double> costs = new HashMap<>();
    MultivariateFunction cost =
        wanted ->
            costs.computeIfAbsent(
                Doubles.asList(line.allowed(wanted)),
                any -> trial(wanted).map(each -> cost(each, evidence)).orElse(Double.MAX_VALUE));
    double[] first = Collections.min(coarseGrid(), Comparator.comparingDouble(cost::value));
    double[] spread = new double[first.length];
    Arrays.fill(spread, line.step() / 2);
    double[] best =
        new CMAESOptimizer(GENERATIONS, 0, true, 0, 0, new MersenneTwister(seed), false, null)
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(cost),
                GoalType.MINIMIZE,
                new InitialGuess(first),
                SimpleBounds.unbounded(first.length),
                new CMAESOptimizer.Sigma(spread),
                new CMAESOptimizer.PopulationSize(POPULATION))
            .getPoint();
    return trial(best).orElse(draft);
  }

  /**
   * Each number, and each two that make a side, by whole steps. A gain may lie beyond level ground.
   */
  private List<double[]> coarseGrid() {
    double[] now = draft.numbers(line);
    List<double[]> grid = new ArrayList<>(List.of(now));
    for (int steps = -TunableLine.MOST_STEPS; steps <= TunableLine.MOST_STEPS; steps++) {
      for (int i = 0; i < now.length; i++) {
        double[] moved = now.clone();
        moved[i] += steps * line.step();
        grid.add(line.allowed(moved));
        if (i % 2 == 1) {
          moved[i - 1] += steps * line.step();
          grid.add(line.allowed(moved));
        }
      }
    }
    return grid;
  }

  /** Puts back each number whose move the evidence does not ask for. */
  private SchemeDraft withoutIdleMoves(SchemeDraft found, Evidence evidence) {
    SchemeDraft kept = found;
    for (int i = 0; i < line.start().length; i++) {
      double[] numbers = kept.numbers(line);
      numbers[i] = line.start()[i];
      SchemeDraft plainer = trial(numbers).orElse(kept);
      if (!isSurelyBetter(
          evidence.wrongUnder(kept.scheme()), evidence.wrongUnder(plainer.scheme()), evidence)) {
        kept = plainer;
      }
    }
    return kept;
  }

  /** McNemar's test, on the cases that only one of the two gets wrong. */
  private static boolean isSurelyBetter(BitSet wrong, BitSet wrongOtherwise, Evidence evidence) {
    BitSet differing = (BitSet) wrong.clone();
    differing.xor(wrongOtherwise);
    double[] weights = evidence.weights();
    double gain =
        differing.stream().mapToDouble(i -> wrong.get(i) ? -weights[i] : weights[i]).sum();
    double variance = differing.stream().mapToDouble(i -> weights[i] * weights[i]).sum();
    return gain > 0 && gain >= LEAST_Z * Math.sqrt(variance);
  }

  private Optional<SchemeDraft> trial(double[] wanted) {
    return draft.with(line, line.allowed(wanted));
  }

  private double cost(SchemeDraft trial, Evidence evidence) {
    return worth(evidence.wrongUnder(trial.scheme()), evidence) + pull(trial);
  }

  private static double worth(BitSet cases, Evidence evidence) {
    double[] weights = evidence.weights();
    double sum = 0;
    for (int i = cases.nextSetBit(0); i >= 0; i = cases.nextSetBit(i + 1)) {
      sum += weights[i];
    }
    return sum;
  }

  /**
   * What holds the line to its start. It does not grow with the evidence, which so outweighs it.
   */
  private double pull(SchemeDraft trial) {
    return all.costOfStep() * MathArrays.distance(trial.numbers(line), line.start()) / line.step();
  }
}
