package dev.hailmark.events;

import com.google.common.base.Suppliers;
import com.google.common.collect.AbstractIterator;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterators;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.PeekingIterator;
import dev.hailmark.events.CoreMatcher.CoreLink;
import dev.hailmark.events.CoreMatcher.MovingCore;
import dev.hailmark.events.EchoMotion.ObservedEcho;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows the hail cores of one radar after another. It holds two volumes at a time. */
public final class CoreTracker extends AbstractIterator<List<CorePath>> {
  /** A volume's cores, with what the volumes before it tell of them. */
  private final class TrackedScan {
    final HailScan scan;
    final List<HailCore> cores;
    final Map<Integer, Shift> motions = new HashMap<>();
    final ListMultimap<Integer, CoreId> parents = ArrayListMultimap.create();
    final Supplier<ObservedEcho> echo;

    TrackedScan(HailScan scan) {
      this.scan = scan;
      cores = HailCore.of(scan.hail(), rules.minAreaKm2());
      echo =
          Suppliers.memoize(
              () ->
                  new ObservedEcho(
                      echoes.of(scan.site().id(), scan.start()),
                      new ObservedCells(scan.footprint())));
    }

    CoreId id(int number) {
      return new CoreId(scan.site().id(), scan.start(), cores.get(number).firstKey());
    }

    MovingCore moving(int number) {
      return new MovingCore(cores.get(number), motions.get(number));
    }

    void continueFrom(int number, CoreId parent, @Nullable Shift motion) {
      parents.put(number, parent);
      if (motion != null) {
        motions.putIfAbsent(number, motion);
      }
    }

    boolean leadsTo(TrackedScan next) {
      return isUnbroken(scan, next.scan)
          && scan.end() == next.scan.start()
          && scan.end() - scan.start() <= TrackingRules.LONGEST_STEP_MINUTES * 60;
    }
  }

  /** A core that the next volume did not show. */
  private record LostCore(CoreId id, HailScan scan, MovingCore last) {}

  private final PeekingIterator<TrackedScan> scans;
  private final EchoField.EchoSource echoes;
  private final TrackingRules rules;
  private final List<LostCore> lost = new ArrayList<>();

  /** Takes scans radar by radar in order of time, and gives the paths of each that has a core. */
  public CoreTracker(Iterator<HailScan> scans, EchoField.EchoSource echoes, TrackingRules rules) {
    this.echoes = echoes;
    this.rules = rules;
    this.scans = Iterators.peekingIterator(Iterators.transform(scans, TrackedScan::new));
  }

  @Override
  protected @Nullable List<CorePath> computeNext() {
    while (scans.hasNext()) {
      TrackedScan now = scans.next();
      if (!now.cores.isEmpty()) {
        resumeLostCores(now);
        return pathsOf(
            now,
            scans.hasNext() && now.leadsTo(scans.peek()) ? link(now, scans.peek()) : List.of());
      }
    }
    return endOfData();
  }

  private static boolean isUnbroken(HailScan earlier, HailScan later) {
    return earlier.site().id().equals(later.site().id())
        && earlier.watchedSince() == later.watchedSince();
  }

  private static List<CoreLink> link(TrackedScan now, TrackedScan next) {
    long seconds = next.scan.start() - now.scan.start();
    for (int number = 0; number < now.cores.size(); number++) {
      Shift motion =
          EchoMotion.around(
              now.cores.get(number),
              now.motions.get(number),
              now.echo.get(),
              next.echo.get(),
              seconds);
      if (motion != null) {
        now.motions.put(number, motion);
      }
    }
    List<CoreLink> links =
        CoreMatcher.match(
            IntStream.range(0, now.cores.size()).mapToObj(now::moving).toList(),
            next.cores,
            seconds);
    for (CoreLink link : links) {
      next.continueFrom(link.to(), now.id(link.from()), link.motion());
    }
    return links;
  }

  /** Hail that pauses and returns where it is expected is the same storm. Nothing is filled. */
  private void resumeLostCores(TrackedScan now) {
    lost.removeIf(
        old ->
            !isUnbroken(old.scan(), now.scan)
                || now.scan.start() - old.scan().end() > rules.events().pauseSeconds());
    for (int number = 0; number < now.cores.size(); number++) {
      HailCore core = now.cores.get(number);
      for (Iterator<LostCore> each = lost.iterator();
          each.hasNext() && !now.parents.containsKey(number); ) {
        LostCore old = each.next();
        long seconds = now.scan.start() - old.scan().start();
        if (old.last().leadsTo(core, seconds) || old.last().landsOn(core, seconds)) {
          now.continueFrom(number, old.id(), old.last().motion());
          each.remove();
        }
      }
    }
  }

  private List<CorePath> pathsOf(TrackedScan now, List<CoreLink> links) {
    HailScan scan = now.scan;
    boolean fills = rules.ground() == TrackingRules.Ground.SWATHS;
    ListMultimap<Integer, CoreLink> bySource = Multimaps.index(links, CoreLink::from);
    List<CorePath> paths = new ArrayList<>();
    for (int number = 0; number < now.cores.size(); number++) {
      HailCore core = now.cores.get(number);
      List<CoreLink> filled = fills ? bySource.get(number) : List.of();
      SweptGround ground = new SweptGround(core);
      for (CoreLink link : filled) {
        ground.sweep(scans.peek().cores.get(link.to()), link.shift(), scan.start(), scan.end());
      }
      if (!bySource.containsKey(number)) {
        lost.add(new LostCore(now.id(number), scan, now.moving(number)));
      }
      paths.add(
          new CorePath(
              new CoreFix(
                  now.id(number),
                  core.centre(),
                  core.areaKm2(),
                  SwathCell.largestMm(core.cells()),
                  bySource.containsKey(number)
                      ? bySource.get(number).get(0).motion()
                      : now.motions.get(number)),
              scan.site(),
              scan.end(),
              fills ? List.copyOf(now.parents.get(number)) : List.of(),
              filled.isEmpty() ? null : filled.get(0).shift(),
              filled.isEmpty()
                  ? List.copyOf(core.cells())
                  : ground.within(now.echo.get().observed())));
    }
    return paths;
  }
}
