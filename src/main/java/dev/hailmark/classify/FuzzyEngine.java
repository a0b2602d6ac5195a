package dev.hailmark.classify;

import dev.hailmark.classify.ClassRule.Condition;
import dev.hailmark.classify.ClassRule.Side;
import dev.hailmark.classify.ClassRule.Term;
import dev.hailmark.classify.ClassRule.Veto;
import java.util.Arrays;
import java.util.List;

/** Scores batches of gates against every class of a scheme, and picks the winners. */
final class FuzzyEngine {
  /** Scores within a relative 1e-6 of the best tie, and the class that comes first wins. */
  private static final float TIE = 1 - 1e-6f;

  /** By this far below 0 C, hail carries all the water that it can (after Ortega et al. 2016). */
  private static final float MELTING_DEPTH_KM = 2;

  private final Scheme scheme;
  private final List<ClassRule> rules;
  private final List<Input> neededInputs;
  private final float heightMarginKm;
  private final float leastScore;

  /** The height of -20 C above 0 C. */
  private final float coldKm;

  /** By class: whether it gives way to dry hail above that height. */
  private final boolean[] freezes;

  private final boolean[] isSifted;

  private final float[][] scores;

  /** The scores before any class yields; the same array for a class that never does. */
  private final float[][] unyielded;

  private final boolean[] scored;
  private final float[] scratch = new float[GateBatch.CAPACITY];
  private final float[] melted = new float[GateBatch.CAPACITY];
  private final float[] allowed = new float[GateBatch.CAPACITY];
  private final float[] weightSum = new float[GateBatch.CAPACITY];
  private final float[] best = new float[GateBatch.CAPACITY];
  private final float[] winner = new float[GateBatch.CAPACITY];

  /** {@code heightMarginKm} makes every veto on height that much more lenient. */
  FuzzyEngine(Scheme scheme, float heightMarginKm, float coldKm) {
    this.scheme = scheme;
    rules = scheme.rules();
    neededInputs =
        scheme.settings().missing() == Scheme.Missing.IGNORE
            ? List.of()
            : scheme.scoredInputs().stream().filter(Input::mayBeMissing).toList();
    this.heightMarginKm = heightMarginKm;
    this.coldKm = coldKm;
    scores = new float[rules.size()][GateBatch.CAPACITY];
    unyielded = new float[rules.size()][];
    Arrays.setAll(
        unyielded,
        k -> rules.get(k).yields().isEmpty() ? scores[k] : new float[GateBatch.CAPACITY]);
    scored = new boolean[rules.size()];
    Scheme.SchemeSettings settings = scheme.settings();
    leastScore = Math.max(Float.MIN_VALUE, settings.leastScore());
    isSifted = new boolean[rules.size()];
    freezes = new boolean[rules.size()];
    for (int k = 0; k < rules.size(); k++) {
      isSifted[k] = settings.siftsHail() && rules.get(k).echoClass().isHail();
      freezes[k] =
          settings.coldHail() == Scheme.ColdHail.DRY
              && rules.get(k).echoClass().isHail()
              && !isDryHail(k);
    }
  }

  /** Writes each gate's class and score, and notes hail gates if the scheme sifts their patches. */
  void classify(
      GateBatch batch, byte[] classIndex, float[] score, List<HailPatches.HailGate> hail) {
    findWinners(batch);
    for (int i = 0; i < batch.count; i++) {
      int target = batch.target[i];
      if (fits(best[i])) {
        int k = (int) winner[i];
        classIndex[target] =
            (byte) (freezes[k] && batch.values(Input.HEIGHT)[i] > coldKm ? dryHail(i, k) : k);
        score[target] = best[i];
        if (isSifted[k]) {
          hail.add(candidate(i, target));
        }
      } else {
        classIndex[target] = scheme.unclassifiedIndex();
      }
    }
  }

  /** The class of dry hail that scores best, or else the first; {@code wet} if there is none. */
  private int dryHail(int i, int wet) {
    int chosen = wet;
    float leading = -1;
    for (int k = 0; k < rules.size(); k++) {
      float score = scored[k] ? scores[k][i] : 0;
      if (isDryHail(k) && score > leading) {
        leading = score;
        chosen = k;
      }
    }
    return chosen;
  }

  private boolean isDryHail(int k) {
    return rules.get(k).echoClass().isHail()
        && rules.get(k).echoClass().phase() == EchoClass.Phase.ICE;
  }

  private HailPatches.HailGate candidate(int i, int target) {
    HailPatches.HailGate candidate =
        new HailPatches.HailGate(target, scheme.unclassifiedIndex(), Float.NaN);
    float leading = 0;
    for (int k = 0; k < rules.size(); k++) {
      if (scored[k] && !isSifted[k] && unyielded[k][i] * TIE > leading && fits(unyielded[k][i])) {
        leading = unyielded[k][i];
        candidate = new HailPatches.HailGate(target, (byte) k, leading);
      }
    }
    return candidate;
  }

  private void findWinners(GateBatch batch) {
    int count = batch.count;
    Arrays.fill(best, 0, count, 0);
    for (int k = 0; k < rules.size(); k++) {
      scored[k] = !isRuledOutThroughout(rules.get(k), batch);
      if (scored[k]) {
        score(rules.get(k), batch, unyielded[k]);
        if (!rules.get(k).yields().isEmpty()) {
          System.arraycopy(unyielded[k], 0, scores[k], 0, count);
          ruleOut(rules.get(k).yields(), batch, scores[k]);
        }
        Columns.keepLarger(best, scores[k], count);
      }
    }
    Arrays.fill(winner, 0, count, rules.size());
    for (int k = 0; k < rules.size(); k++) {
      if (scored[k]) {
        Columns.claim(winner, k, scores[k], best, TIE, count);
      }
    }
    for (Input input : neededInputs) {
      Columns.multiply(best, batch.known(input), count);
    }
  }

  private boolean fits(float score) {
    return score >= leastScore;
  }

  private void score(ClassRule rule, GateBatch batch, float[] score) {
    Arrays.fill(allowed, 0, batch.count, 1);
    if (scheme.settings().rule() == Scheme.Rule.PRODUCT) {
      product(rule, batch, score);
    } else {
      weightedMean(rule, batch, score);
    }
    ruleOut(rule.vetoes(), batch, score);
  }

  private void ruleOut(List<Veto> vetoes, GateBatch batch, float[] score) {
    for (Veto veto : vetoes) {
      if (!failsThroughout(veto, batch)) {
        apply(veto, batch);
      }
    }
    Columns.multiply(score, allowed, batch.count);
  }

  private void product(ClassRule rule, GateBatch batch, float[] score) {
    Arrays.fill(score, 0, batch.count, 1);
    for (Term term : rule.terms()) {
      evaluate(term, batch);
      Columns.multiply(score, scratch, batch.count);
    }
  }

  private void weightedMean(ClassRule rule, GateBatch batch, float[] score) {
    int count = batch.count;
    float certainWeight = Float.MIN_NORMAL;
    for (Term term : rule.terms()) {
      certainWeight += term.input().mayBeMissing() ? 0 : term.weight();
    }
    Arrays.fill(score, 0, count, 0);
    Arrays.fill(weightSum, 0, count, certainWeight);
    for (Term term : rule.terms()) {
      evaluate(term, batch);
      if (term.required()) {
        Columns.keepWherePositive(allowed, scratch, count);
      }
      if (term.input().mayBeMissing()) {
        Columns.multiply(scratch, batch.known(term.input()), count);
        Columns.addScaled(weightSum, batch.known(term.input()), term.weight(), count);
      }
      Columns.addScaled(score, scratch, term.weight(), count);
    }
    Columns.divideUpToOne(score, weightSum, count);
  }

  /** Leaves the membership in {@link #scratch}; a missing input speaks against no class. */
  private void evaluate(Term term, GateBatch batch) {
    Input input = term.input();
    term.membership().evaluate(batch.values(input), batch.values(Input.ZH), scratch, batch.count);
    if (term.melted() != null) {
      term.melted().evaluate(batch.values(input), batch.values(Input.ZH), melted, batch.count);
      Columns.blend(
          scratch, melted, batch.values(Input.HEIGHT), -1 / MELTING_DEPTH_KM, batch.count);
    }
    if (input.mayBeMissing() && isDecisive(term)) {
      Columns.oneWhereUnknown(scratch, batch.known(input), batch.count);
    }
  }

  /** Whether a membership of 0 rules its class out. */
  private boolean isDecisive(Term term) {
    return term.required() || scheme.settings().rule() == Scheme.Rule.PRODUCT;
  }

  private void apply(Veto veto, GateBatch batch) {
    Arrays.fill(scratch, 0, batch.count, 1);
    for (Condition condition : veto.conditions()) {
      Input input = condition.input();
      Columns.keepWhereBeyond(
          scratch, batch.values(input), limit(condition), condition.side().sign, batch.count);
      if (input.mayBeMissing()) {
        Columns.multiply(scratch, batch.known(input), batch.count);
      }
    }
    Columns.dropWhere(allowed, scratch, batch.count);
  }

  private float limit(Condition condition) {
    float margin = condition.input().isHeight() ? heightMarginKm : 0;
    return condition.limit() + condition.side().sign * margin;
  }

  /** A short cut only: most batches hold nothing strong enough for half of the classes. */
  private boolean isRuledOutThroughout(ClassRule rule, GateBatch batch) {
    for (Term term : rule.terms()) {

      Input input = term.input();
      if (isDecisive(term)
          && term.melted() == null
          && term.membership().isZeroThroughout(batch.low(input), batch.high(input))) {
        return true;
      }
    }
    for (Veto veto : rule.vetoes()) {
      if (holdsThroughout(veto, batch)) {
        return true;
      }
    }
    return false;
  }

  private boolean holdsThroughout(Veto veto, GateBatch batch) {
    for (Condition condition : veto.conditions()) {
      if (condition.side() == Side.ABOVE
          ? batch.low(condition.input()) <= limit(condition)
          : batch.high(condition.input()) >= limit(condition)) {
        return false;
      }
    }
    return true;
  }

  private boolean failsThroughout(Veto veto, GateBatch batch) {
    for (Condition condition : veto.conditions()) {
      if (condition.side() == Side.ABOVE
          ? batch.high(condition.input()) <= limit(condition)
          : batch.low(condition.input()) >= limit(condition)) {
        return true;
      }
    }
    return false;
  }
}
