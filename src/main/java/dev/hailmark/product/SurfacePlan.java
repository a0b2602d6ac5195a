package dev.hailmark.product;

import dev.hailmark.radar.SpokeRays;
import dev.hailmark.radar.Sweep;
import dev.hailmark.terrain.Blockage;
import dev.hailmark.terrain.SiteTerrain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which sweep shows the surface where. The lowest does, until terrain hides it. Along a spoke on
 * which it is lost or blocked, the next stands in from the radar outwards, and so on up.
 */
final class SurfacePlan {
  /** A lone lost ray leaves no hole in the cells, and is not worth another sweep. */
  private static final double LEAST_LOST_SHARE = 0.01;

  private final List<Sweep> sweeps = new ArrayList<>();

  /**
   * By level and spoke, the ground range at which a sweep's part ends; infinite if it never does.
   */
  private final List<double[]> untilM = new ArrayList<>();

  private boolean isLowestWeak;

  /** Holds a sweep against the next one up, and gives the whole degrees at which it is blocked. */
  interface BlockageSearch {
    BitSet weakDegrees(Sweep lower, Sweep upper);
  }

  /** {@code candidates} has one sweep for each angle, from the lowest up. */
  SurfacePlan(
      List<Sweep> candidates, int spokes, @Nullable SiteTerrain terrain, BlockageSearch search) {
    boolean needsMore = true;
    for (int level = 0; level < candidates.size() && needsMore; level++) {
      Sweep sweep = candidates.get(level);
      double[] endsM = hiddenFromM(sweep, spokes, terrain);
      if (level + 1 < candidates.size()) {
        Sweep next = candidates.get(level + 1);
        BitSet replaced = lostSpokes(sweep, spokes);
        replaced.andNot(replaced.isEmpty() ? replaced : lostSpokes(next, spokes));
        // A higher sweep is blocked only where the lowest is.
        BitSet weakDegrees =
            level == 0 || isLowestWeak ? search.weakDegrees(sweep, next) : new BitSet();
        for (int spoke = 0; spoke < spokes; spoke++) {
          boolean isWeak = weakDegrees.get(spoke * 360 / spokes) && Double.isInfinite(endsM[spoke]);
          isLowestWeak |= isWeak && level == 0;
          if ((isWeak || replaced.get(spoke)) && Double.isFinite(fromM(level, spoke))) {
            endsM[spoke] = 0;
          }
        }
      }
      sweeps.add(sweep);
      untilM.add(endsM);
      needsMore = Arrays.stream(endsM).anyMatch(Double::isFinite);
    }
  }

  /** Those along which a sweep has no ray, or one of which nothing was observed. */
  static BitSet lostSpokes(Sweep sweep, int spokes) {
    int[] rayOf = SpokeRays.match(sweep.rays(), spokes);
    int gates = sweep.range().gates();
    BitSet lost = new BitSet();
    for (int spoke = 0; spoke < spokes; spoke++) {
      int ray = rayOf[spoke];
      lost.set(
          spoke,
          ray == SpokeRays.NONE
              || sweep.unobserved().nextClearBit(ray * gates) >= (ray + 1) * gates);
    }
    return lost.cardinality() < LEAST_LOST_SHARE * spokes ? new BitSet() : lost;
  }

  private static double[] hiddenFromM(Sweep sweep, int spokes, @Nullable SiteTerrain terrain) {
    Blockage blockage = terrain == null ? Blockage.NONE : terrain.blockage(sweep.fixedAngleDeg());
    int[] rayOf = SpokeRays.match(sweep.rays(), spokes);
    return IntStream.range(0, spokes)
        .mapToDouble(
            spoke ->
                rayOf[spoke] == SpokeRays.NONE
                    ? (spoke + 0.5) * 360 / spokes
                    : sweep.rays().azimuthDeg()[rayOf[spoke]])
        .map(azimuthDeg -> blockage.along(azimuthDeg).hiddenFromM())
        .toArray();
  }

  /** Those that are needed, from the lowest up. A sweep's level is its place here. */
  List<Sweep> sweeps() {
    return sweeps;
  }

  /** Whether the lowest sweep is blocked where no terrain says so. */
  boolean isLowestWeak() {
    return isLowestWeak;
  }

  /** The ground range from which no sweep below a level shows the surface. */
  double fromM(int level, int spoke) {
    double fromM = 0;
    for (int lower = 0; lower < level; lower++) {
      fromM = Math.max(fromM, untilM(lower, spoke));
    }
    return fromM;
  }

  double untilM(int level, int spoke) {
    return untilM.get(level)[spoke];
  }
}
