package dev.hailmark.format.pieces;

import dev.hailmark.format.SweepJoiner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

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
    int end = anglesDeg.length;
    boolean comesRound = !Double.isNaN(nextDeg);
    List<AntennaStep> steps = new ArrayList<>();
    for (int to = end; to > 0; to--) {
      double toDeg = to < end ? anglesDeg[to] : comesRound ? nextDeg : anglesDeg[0];
      if (!isSame(toDeg, anglesDeg[to - 1])) {
        steps.add(new AntennaStep(to, toDeg - anglesDeg[to - 1]));
      }
    }
    List<AntennaStep> down = steps.stream().filter(step -> step.deg() < 0).toList();
    List<AntennaStep> up = steps.stream().filter(step -> step.deg() > 0).toList();
    if (down.size() == 1 && up.size() > 1) {
      return down.get(0).to();
    }
    // Many radars step down and then jump up in mid-cycle, so only a whole cycle tells more.
    if (comesRound && up.size() == 1 && down.size() > 1) {
      return up.get(0).to();
    }
    return comesRound && isSame(nextDeg, anglesDeg[0]) && steps.size() > 2
        ? Collections.max(steps, Comparator.comparingDouble(step -> Math.abs(step.deg()))).to()
        : end;
  }

  private static boolean isSame(double oneDeg, double otherDeg) {
    return Math.abs(oneDeg - otherDeg) < SweepJoiner.SAME_ANGLE_DEG;
  }
}
