package dev.hailmark.tune;

import dev.hailmark.classify.Scheme;
import java.util.BitSet;

/** Cases that a scheme gets right or wrong. Implementations are thread-safe. */
public interface Evidence {
  /** What each case is worth. */
  double[] weights();

  /** Which cases a trial gets wrong. */
  BitSet wrongUnder(Scheme trial);

  Evidence only(BitSet cases);

  /** The worth that a number must gain for each step from its start. */
  double costOfStep();
}
