package dev.hailmark.format;

import dev.hailmark.format.values.NamedMoment;
import dev.hailmark.radar.Moment;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Sweep;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Makes one sweep of parts that hold different moments of it. */
public final class SweepJoiner {
  public static final double SAME_ANGLE_DEG = 0.05;

  /** Files of one sweep's moments may round its start differently. */
  public static final Duration SAME_TIME = Duration.ofSeconds(2);

  /** The parts of one sweep, each with the number of the file that it came from. */
  private record Parts(List<Sweep> sweeps, List<Integer> files) {
    /** A file that has a moment twice at one angle has two sweeps, whatever times it states. */
    boolean accepts(Sweep sweep, int file) {
      return isSameSweep(sweeps.get(0), sweep)
          && IntStream.range(0, sweeps.size())
              .noneMatch(part -> files.get(part) == file && shareMoment(sweeps.get(part), sweep));
    }
  }

  private SweepJoiner() {}

  /** The sweeps of all files in order of time, with those made one that are the same sweep. */
  public static List<Sweep> joinAll(List<List<Sweep>> byFile, Losses losses) {
    List<Parts> found = new ArrayList<>();
    for (int index = 0; index < byFile.size(); index++) {
      int file = index;
      for (Sweep sweep : byFile.get(file)) {
        Parts home =
            found.stream()
                .filter(parts -> parts.accepts(sweep, file))
                .min(
                    Comparator.comparing(
                        parts -> !parts.sweeps().get(0).range().equals(sweep.range())))
                .orElse(null);
        if (home == null) {
          home = new Parts(new ArrayList<>(), new ArrayList<>());
          found.add(home);
        }
        home.sweeps().add(sweep);
        home.files().add(file);
      }
    }
    found.sort(Comparator.comparing(parts -> parts.sweeps().get(0).time()));
    List<Sweep> sweeps = new ArrayList<>();
    found.forEach(parts -> sweeps.add(join(parts.sweeps(), sweeps.size(), losses)));
    return sweeps;
  }

  /**
   * Takes each moment from the part with the best name for it, and puts all on the finest of their
   * gates. The sweep ends where the first of its dual-pol moments does, so that what lies beyond is
   * not taken for dry.
   */
  public static Sweep join(List<Sweep> parts, int index, Losses losses) {
    Map<Quantity, Sweep> givers = new EnumMap<>(Quantity.class);
    for (Sweep part : parts) {
      for (Quantity quantity : part.moments().keySet()) {
        givers.merge(quantity, part, (known, other) -> better(known, other, quantity));
      }
    }
    List<Sweep> dualPolGivers =
        Sweep.DUAL_POL.stream().filter(givers::containsKey).map(givers::get).toList();
    Sweep base = givers.getOrDefault(Quantity.ZH, parts.get(0));
    RangeAxis range = dualPolGivers.isEmpty() ? base.range() : commonRange(dualPolGivers);
    Map<Quantity, Moment> moments = new EnumMap<>(Quantity.class);
    givers.forEach((quantity, part) -> moments.put(quantity, onto(range, part, quantity)));
    BitSet unobserved = new BitSet();
    dualPolGivers.forEach(part -> unobserved.or(unobservedOn(range, part)));
    if (dualPolGivers.size() == Sweep.DUAL_POL.size()) {
      losses.addGates(
          RayAlignment.valuesBeyond(range, base.moment(Quantity.ZH), base.range(), base.rays()),
          RayAlignment.BEYOND_OTHER_MOMENTS);
    }
    return new Sweep(
        index,
        base.time(),
        base.mode(),
        base.fixedAngleDeg(),
        base.rays(),
        range,
        moments,
        givers.getOrDefault(Quantity.PHIDP, base).phasePeriodDeg(),
        unobserved);
  }

  /** Whether a sweep has all that another has, under names that are as good. */
  static boolean covers(Sweep sweep, Sweep other) {
    return isSameSweep(sweep, other)
        && other.moments().keySet().stream()
            .allMatch(
                quantity ->
                    sweep.moments().containsKey(quantity)
                        && rank(sweep, quantity) <= rank(other, quantity));
  }

  private static Sweep better(Sweep known, Sweep other, Quantity quantity) {
    int ranks = Integer.compare(rank(other, quantity), rank(known, quantity));
    return ranks < 0 || (ranks == 0 && other.isDualPol() && !known.isDualPol()) ? other : known;
  }

  private static int rank(Sweep sweep, Quantity quantity) {
    return sweep.moment(quantity) instanceof NamedMoment named ? named.rank() : 0;
  }

  private static RangeAxis commonRange(List<Sweep> parts) {
    List<RangeAxis> axes = parts.stream().map(Sweep::range).distinct().toList();
    RangeAxis finest = Collections.min(axes, Comparator.comparingDouble(RangeAxis::spacingM));
    if (axes.size() == 1) {
      return finest;
    }
    double endM =
        axes.stream()
            .mapToDouble(axis -> axis.rangeM(axis.gates()) - axis.spacingM() / 2)
            .min()
            .orElseThrow();
    double gates = Math.ceil((endM - finest.firstGateM()) / finest.spacingM());
    return new RangeAxis(
        finest.firstGateM(), finest.spacingM(), (int) Math.max(0, Math.min(finest.gates(), gates)));
  }

  private static Moment onto(RangeAxis range, Sweep part, Quantity quantity) {
    Moment moment = part.moment(quantity);
    if (part.range().equals(range)) {
      return moment;
    }
    Moment aligned = RayAlignment.onto(range, moment, part.range());
    return moment instanceof NamedMoment named ? named.with(aligned) : aligned;
  }

  private static BitSet unobservedOn(RangeAxis range, Sweep part) {
    RangeAxis own = part.range();
    if (own.equals(range)) {
      return part.unobserved();
    }
    BitSet unobserved = new BitSet();
    for (int gate = 0; gate < range.gates(); gate++) {
      int nearest = RayAlignment.nearestGate(own, range.rangeM(gate));
      for (int ray = 0; ray < part.rays().count(); ray++) {
        if (nearest < 0 || part.unobserved().get(ray * own.gates() + nearest)) {
          unobserved.set(ray * range.gates() + gate);
        }
      }
    }
    return unobserved;
  }

  private static boolean shareMoment(Sweep one, Sweep other) {
    return !Collections.disjoint(one.moments().keySet(), other.moments().keySet())
        || (one.moments().isEmpty() && other.moments().isEmpty());
  }

  private static boolean isSameSweep(Sweep known, Sweep other) {
    if (known.mode() != other.mode()
        || Math.abs(known.fixedAngleDeg() - other.fixedAngleDeg()) >= SAME_ANGLE_DEG
        || !FileTimes.areWithin(known.time(), other.time(), SAME_TIME)
        || (known.isDualPol() && other.isDualPol() && !known.range().equals(other.range()))
        || known.rays().count() != other.rays().count()) {
      return false;
    }
    for (int ray = 0; ray < known.rays().count(); ray++) {
      double apartDeg =
          Math.IEEEremainder(known.rays().azimuthDeg()[ray] - other.rays().azimuthDeg()[ray], 360);
      if (Math.abs(apartDeg) > Math.max(1, known.rays().stepDeg()) / 2) {
        return false;
      }
    }
    return true;
  }
}
