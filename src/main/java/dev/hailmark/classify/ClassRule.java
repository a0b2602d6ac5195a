package dev.hailmark.classify;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one class is scored.
 *
 * @param vetoes any one of them rules the class out
 * @param yields so does one of these, but the class may take back a gate whose hail is rejected
 */
record ClassRule(EchoClass echoClass, List<Term> terms, List<Veto> vetoes, List<Veto> yields)
    implements Serializable {

  ClassRule withWeightTimes(Input input, float factor) {
    List<Term> scaled =
        terms.stream().map(term -> term.input() == input ? term.times(factor) : term).toList();
    return new ClassRule(echoClass, scaled, vetoes, yields);
  }

  /**
   * One input's part in the score.
   *
   * @param melted takes over from {@code membership} below the freezing level; null if none does
   * @param required whether a membership of 0 rules the class out
   */
  record Term(
      Input input,
      Membership membership,
      @Nullable Membership melted,
      float weight,
      boolean required)
      implements Serializable {
    Term times(float factor) {
      return new Term(input, membership, melted, weight * factor, required);
    }
  }

  /** Holds where all of its conditions do. */
  record Veto(List<Condition> conditions) implements Serializable {}

  /** A strict comparison, which fails where the input is missing. */
  record Condition(Input input, Side side, float limit) implements Serializable {}

  /** The side of its limit on which a condition holds. */
  enum Side {
    BELOW(-1),
    ABOVE(1);

    final int sign;

    Side(int sign) {
      this.sign = sign;
    }
  }
}
