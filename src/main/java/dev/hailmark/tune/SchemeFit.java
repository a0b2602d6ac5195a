package dev.hailmark.tune;

import dev.hailmark.classify.SchemeDraft;
import dev.hailmark.classify.syntax.TunableLine;
import dev.hailmark.text.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves a scheme's numbers so that it gets more of some evidence right. A class is a winner's name
 * and has no gradient, and many scores tie. So what is minimised is the count of wrong cases
 * itself, a line at a time. The line that gains most goes first, or its neighbours would make up
 * for it.
 */
public final class SchemeFit {
  private static final int MOST_ROUNDS = 6;

  /** It is fixed, so that the result does not depend on the number of cores. */
  private static final int LINES_AT_ONCE = 4;

  /**
   * By how much a line lowers the cost.
   *
   * @param from the draft that it was searched from; null if the gain is only a bound
   */
  private record Proposal(int line, @Nullable SchemeDraft from, SchemeDraft to, double gain) {}

  private final List<TunableLine> lines;
  private final Evidence evidence;
  private final long seed;
  private SchemeDraft draft;
  private int round;

  private SchemeFit(SchemeDraft start, List<TunableLine> lines, Evidence evidence, long seed) {
    draft = start;
    this.lines = lines;
    this.evidence = evidence;
    this.seed = seed;
  }

  public static SchemeDraft fit(
      SchemeDraft start, List<TunableLine> lines, Evidence evidence, long seed) {
    if (evidence.weights().length == 0) {
      throw new InputException(
          "Cannot fit "
              + start.scheme().name()
              + ": at each gate to fit to, it either has no class for the label, or screens the echo out before it scores");
    }
    SchemeFit fit = new SchemeFit(start, lines, evidence, seed);
    boolean hasMoved = true;
    while (hasMoved && fit.round < MOST_ROUNDS) {
      hasMoved = fit.improve();
      fit.round++;
    }
    return fit.draft;
  }

  /**
   * One round. A line is searched when it leads the queue, and again if another has moved since.
   */
  private boolean improve() {
    SchemeDraft before = draft;
    Queue<Proposal> waiting =
        new PriorityQueue<>(
            Comparator.comparingDouble(Proposal::gain).reversed().thenComparingInt(Proposal::line));
    waiting.addAll(IntStream.range(0, lines.size()).parallel().mapToObj(this::bound).toList());
    while (!waiting.isEmpty()) {
      List<Integer> stale = new ArrayList<>();
      while (stale.size() < LINES_AT_ONCE
          && !waiting.isEmpty()
          && !draft.equals(waiting.element().from())) {
        stale.add(waiting.remove().line());
      }
      if (stale.isEmpty()) {
        draft = waiting.remove().to();
      }
      waiting.addAll(stale.parallelStream().map(this::propose).flatMap(Optional::stream).toList());
    }
    return !draft.equals(before);
  }

  private Proposal bound(int index) {
    return new Proposal(
        index, null, draft, new LineSearch(draft, lines.get(index), evidence).mostGain());
  }

  private Optional<Proposal> propose(int index) {
    LineSearch search = new LineSearch(draft, lines.get(index), evidence);
    return search
        .better(Reservoir.keys(seed, round + " " + index).nextLong())
        .map(better -> new Proposal(index, draft, better, search.gain(better)));
  }
}
