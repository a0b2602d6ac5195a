package dev.hailmark.format.pieces;

import dev.hailmark.format.SweepJoiner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds where a scan cycle begins among files of one sweep each. Files that start in mid-cycle, as
 * a day's folder does, would otherwise shift every later volume.
 */
final class CycleStart {
  /** The antenna's move from the piece before {@code to}. */
  private record AntennaStep(int to, double deg) {}

  private CycleStart() {}

  /**
   * The index of the piece with which a new cycle begins, or the number of pieces if they are all
   * of one. A cycle begins after the antenna's way back: its one step against the others, or else
   * its widest.
   *
   * @param nextDeg the angle that comes round again after them; NaN if none does
   */
  static int among(double[] anglesDeg, double nextDeg) {
    List<AntennaStep> round = steps(anglesDeg, anglesDeg[0]);
    if (Double.isNaN(nextDeg)) {
      // Many radars step down and then jump up in mid-cycle, so only a whole cycle tells more.
      return alone(round, -1).orElse(anglesDeg.length);
    }
    List<AntennaStep> onward = steps(anglesDeg, nextDeg);
    Optional<Integer> widest =
        round.stream()
            .filter(step -> isSame(nextDeg, anglesDeg[0]) && round.size() > 2)
            .max(Comparator.comparingDouble(step -> Math.abs(step.deg())))
            .map(AntennaStep::to);
    return Stream.of(alone(onward, -1), alone(round, -1), alone(onward, 1), widest)
        .flatMap(Optional::stream)
        .findFirst()
        .orElse(anglesDeg.length);
  }

  /** The last one first, which is to {@code lastDeg}. */
  private static List<AntennaStep> steps(double[] anglesDeg, double lastDeg) {
    List<AntennaStep> steps = new ArrayList<>();
    for (int to = anglesDeg.length; to > 0; to--) {
      double toDeg = to < anglesDeg.length ? anglesDeg[to] : lastDeg;
      if (!isSame(toDeg, anglesDeg[to - 1])) {
        steps.add(new AntennaStep(to, toDeg - anglesDeg[to - 1]));
      }
    }
    return steps;
  }

  /** Where the only step of this sign leads, if several go the other way. */
  private static Optional<Integer> alone(List<AntennaStep> steps, int sign) {
    List<AntennaStep> against = steps.stream().filter(step -> sign * step.deg() > 0).toList();
    return against.size() == 1 && steps.size() > 2
        ? Optional.of(against.get(0).to())
        : Optional.empty();
  }

  private static boolean isSame(double oneDeg, double otherDeg) {
    return Math.abs(oneDeg - otherDeg) < SweepJoiner.SAME_ANGLE_DEG;
  }
}
