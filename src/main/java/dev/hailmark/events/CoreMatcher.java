package dev.hailmark.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides which cores of one volume became which of the next.
 *
 * <p>The nearest core is often the wrong one: in ten minutes a fast storm goes farther than to
 * where its neighbour was. So a core is sought where its motion so far takes it. A new core has no
 * motion yet, and takes the step that its neighbours and the volume after the next confirm.
 */
final class CoreMatcher {
  private static final double FASTEST_KM_S = 0.036;

  /** How far a centre may lie from where it is expected: this much, and more with time. */
  private static final double CENTRE_ERROR_KM = 2;

  private static final double MOTION_ERROR_KM_S = 0.005;

  /** A core that grows or shrinks on one side moves its centre, by at most this. */
  private static final double GROWTH_ERROR_KM = 3;

  /** A step that no nearby storm confirms is accepted up to this length. */
  private static final double LONGEST_UNCONFIRMED_KM = 12;

  /** Storms within this distance move alike. */
  private static final double NEIGHBOURHOOD_KM = 80;

  /** A core and its motion; null for one that has not been followed yet. */
  record MovingCore(HailCore core, @Nullable Shift motion) {}

  /** By positions in the two lists of cores. */
  record CoreLink(int from, int to, Shift shift) {}

  private final List<MovingCore> earlier;
  private final List<HailCore> later;
  private final long seconds;
  private final List<CoreLink> possible = new ArrayList<>();
  private final List<CoreLink> links = new ArrayList<>();
  private final Map<Integer, Shift> left = new HashMap<>();
  private final Map<Integer, Shift> arrived = new HashMap<>();

  CoreMatcher(List<MovingCore> earlier, List<HailCore> later, long seconds) {
    this.earlier = earlier;
    this.later = later;
    this.seconds = seconds;
    for (int from = 0; from < earlier.size(); from++) {
      for (int to = 0; to < later.size(); to++) {
        Shift shift = earlier.get(from).core().shiftTo(later.get(to));
        if (shift.lengthKm() <= FASTEST_KM_S * seconds + CENTRE_ERROR_KM) {
          possible.add(new CoreLink(from, to, shift));
        }
      }
    }
  }

  /** {@code third} are the cores of the volume after the next, which came so much later again. */
  List<CoreLink> match(List<HailCore> third, long thirdSeconds) {
    followKnownMotion();
    startNewTracks(third, thirdSeconds);
    addMergersAndSplits();
    return links;
  }

  /** How far from where it is expected a core may be found after so long. */
  static double toleranceKm(HailCore from, HailCore to, long seconds) {
    return CENTRE_ERROR_KM
        + MOTION_ERROR_KM_S * Math.min(seconds, TrackingRules.LONGEST_STEP_MINUTES * 60)
        + Math.min(GROWTH_ERROR_KM, Math.abs(from.radiusKm() - to.radiusKm()));
  }

  private void followKnownMotion() {
    possible.stream()
        .filter(
            link -> surpriseKm(link) <= toleranceKm(source(link), later.get(link.to()), seconds))
        .sorted(Comparator.comparingDouble(this::surpriseKm))
        .forEachOrdered(this::takeIfFree);
  }

  private double surpriseKm(CoreLink link) {
    Shift motion = earlier.get(link.from()).motion();
    return motion == null
        ? Double.POSITIVE_INFINITY
        : motion.times((double) seconds).distanceKm(link.shift());
  }

  private void startNewTracks(List<HailCore> third, long thirdSeconds) {
    Map<CoreLink, Double> support = new LinkedHashMap<>();
    for (CoreLink link : possible) {
      if (earlier.get(link.from()).motion() == null && isFree(link)) {
        support.put(link, neighboursAlike(link) + goesOn(link, third, thirdSeconds));
      }
    }
    support.entrySet().stream()
        .filter(
            each ->
                each.getValue() > 0 || each.getKey().shift().lengthKm() <= LONGEST_UNCONFIRMED_KM)
        .sorted(
            Map.Entry.<CoreLink, Double>comparingByValue()
                .reversed()
                .thenComparingDouble(each -> each.getKey().shift().lengthKm()))
        .forEachOrdered(each -> takeIfFree(each.getKey()));
  }

  /** Up to 1 for each other core nearby that can have made the same step. */
  private double neighboursAlike(CoreLink link) {
    double[] best = new double[earlier.size()];
    for (CoreLink other : possible) {
      if (other.from() != link.from() && other.to() != link.to()) {
        double fit = fit(link.shift().distanceKm(other.shift()), seconds);
        if (fit > best[other.from()]
            && source(link).shiftTo(source(other)).lengthKm() <= NEIGHBOURHOOD_KM) {
          best[other.from()] = fit;
        }
      }
    }
    return Arrays.stream(best).sum();
  }

  /** Up to 1 if the third volume has a core where the same motion leads. */
  private double goesOn(CoreLink link, List<HailCore> third, long thirdSeconds) {
    Shift expected = link.shift().times((double) thirdSeconds / seconds);
    return third.stream()
        .mapToDouble(
            core -> fit(later.get(link.to()).shiftTo(core).distanceKm(expected), thirdSeconds))
        .max()
        .orElse(0);
  }

  private static double fit(double errorKm, long seconds) {
    return Math.max(0, 1 - errorKm / (CENTRE_ERROR_KM + MOTION_ERROR_KM_S * seconds));
  }

  /** Their centres jump, so these cores keep the step that is known, and need only overlap. */
  private void addMergersAndSplits() {
    for (int from = 0; from < earlier.size(); from++) {
      for (int to = 0; to < later.size(); to++) {
        if (!left.containsKey(from) || !arrived.containsKey(to)) {
          Shift motion = earlier.get(from).motion();
          Shift expected =
              motion == null
                  ? arrived.getOrDefault(to, Shift.NONE)
                  : motion.times((double) seconds);
          Shift shift = left.getOrDefault(from, expected);
          if (earlier.get(from).core().landsOn(later.get(to), shift)) {
            links.add(new CoreLink(from, to, shift));
          }
        }
      }
    }
  }

  private HailCore source(CoreLink link) {
    return earlier.get(link.from()).core();
  }

  private boolean isFree(CoreLink link) {
    return !left.containsKey(link.from()) && !arrived.containsKey(link.to());
  }

  private void takeIfFree(CoreLink link) {
    if (isFree(link)) {
      links.add(link);
      left.put(link.from(), link.shift());
      arrived.put(link.to(), link.shift());
    }
  }
}
