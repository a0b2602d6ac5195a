package dev.hailmark.events;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which cores of one volume became which of the next.
 *
 * <p>The nearest core is often the wrong one: in ten minutes a fast storm goes farther than to
 * where its neighbour was. So a core is sought where the {@link EchoMotion} takes it.
 */
final class CoreMatcher {
  /** How far a centre may lie from where it is expected: this much, and more with time. */
  private static final double CENTRE_ERROR_KM = 2;

  private static final double MOTION_ERROR_KM_S = 0.003;

  /** A core that grows or shrinks on one side moves its centre, by at most this. */
  private static final double GROWTH_ERROR_KM = 3;

  /** The centre of a core that spans a few cells and keeps its size shows its motion best. */
  private static final double STEADY_RADIUS_KM = 2;

  private static final double STEADY_GROWTH_KM = 0.1;

  /** A core and its motion; null if nothing tells it. */
  record MovingCore(HailCore core, @Nullable Shift motion) {
    Shift stepIn(long seconds) {
      return motion == null ? Shift.NONE : motion.times((double) seconds);
    }

    /** How far the other's centre is from where this one is expected after so long. */
    double surpriseKm(HailCore other, long seconds) {
      return core.shiftTo(other).distanceKm(stepIn(seconds));
    }

    boolean leadsTo(HailCore other, long seconds) {
      return motion != null
          && surpriseKm(other, seconds)
              <= CENTRE_ERROR_KM
                  + MOTION_ERROR_KM_S * Math.min(seconds, TrackingRules.LONGEST_STEP_MINUTES * 60)
                  + Math.min(GROWTH_ERROR_KM, growthKm(core, other));
    }

    boolean landsOn(HailCore other, long seconds) {
      return core.landsOn(other, stepIn(seconds));
    }
  }

  /**
   * By positions in the two lists of cores.
   *
   * @param motion the core's own where its step can be trusted, and else the echo's
   */
  record CoreLink(int from, int to, Shift shift, @Nullable Shift motion) {}

  private final List<MovingCore> earlier;
  private final List<HailCore> later;
  private final long seconds;
  private final List<CoreLink> links = new ArrayList<>();
  private final BitSet left = new BitSet();
  private final BitSet arrived = new BitSet();

  private CoreMatcher(List<MovingCore> earlier, List<HailCore> later, long seconds) {
    this.earlier = earlier;
    this.later = later;
    this.seconds = seconds;
  }

  static List<CoreLink> match(List<MovingCore> earlier, List<HailCore> later, long seconds) {
    CoreMatcher matcher = new CoreMatcher(earlier, later, seconds);
    matcher.pairOff();
    matcher.addMergersAndSplits();
    return matcher.links;
  }

  /** One to one, the least surprising first. */
  private void pairOff() {
    List<CoreLink> possible = new ArrayList<>();
    for (int from = 0; from < earlier.size(); from++) {
      for (int to = 0; to < later.size(); to++) {
        if (earlier.get(from).leadsTo(later.get(to), seconds)) {
          possible.add(stepBetween(from, to));
        }
      }
    }
    possible.sort(
        Comparator.comparingDouble(
            link -> earlier.get(link.from()).surpriseKm(later.get(link.to()), seconds)));
    for (CoreLink link : possible) {
      if (!left.get(link.from()) && !arrived.get(link.to())) {
        links.add(link);
        left.set(link.from());
        arrived.set(link.to());
      }
    }
  }

  private CoreLink stepBetween(int from, int to) {
    HailCore core = earlier.get(from).core();
    Shift step = core.shiftTo(later.get(to));
    boolean steady =
        core.radiusKm() >= STEADY_RADIUS_KM && growthKm(core, later.get(to)) <= STEADY_GROWTH_KM;
    return new CoreLink(
        from, to, step, steady ? step.times(1.0 / seconds) : earlier.get(from).motion());
  }

  private static double growthKm(HailCore one, HailCore other) {
    return Math.abs(one.radiusKm() - other.radiusKm());
  }

  /** Their centres jump, so these cores take the echo's step, and need only overlap. */
  private void addMergersAndSplits() {
    for (int from = 0; from < earlier.size(); from++) {
      MovingCore core = earlier.get(from);
      for (int to = 0; to < later.size(); to++) {
        if (!(left.get(from) && arrived.get(to)) && core.landsOn(later.get(to), seconds)) {
          links.add(new CoreLink(from, to, core.stepIn(seconds), core.motion()));
        }
      }
    }
  }
}
