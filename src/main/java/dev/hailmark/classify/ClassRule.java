package dev.hailmark.classify;

import java.io.Serializable;
import java.util.List;

/**
 * How one class is scored.
 *
 * @param vetoes any one of them rules the class out
 */
record ClassRule(EchoClass echoClass, List<Term> terms, List<Veto> vetoes) implements Serializable {

  /**
   * One input's part in the score.
   *
   * @param required whether a membership of 0 rules the class out
   */
  record Term(Input input, Membership membership, float weight, boolean required)
      implements Serializable {}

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
