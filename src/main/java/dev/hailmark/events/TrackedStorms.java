package dev.hailmark.events;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.hailmark.events.CorePath.CoreId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Joins paths into storms: along each radar's tracks, and across radars where two show hail on the
 * same cell at the same time. Storms that cross the same ground one after the other stay apart.
 */
public final class TrackedStorms extends AbstractIterator<HailSwath> {
  /** Without a path, a core may have stood on its cells for this long before and after its scan. */
  private static final long UNTRACKED_SECONDS = 150;

  /** Storms that meet become a tree, whose root holds the swath. */
  private static final class GrowingStorm {
    final Swath swath;
    @Nullable GrowingStorm parent;

    GrowingStorm(Swath swath) {
      this.swath = swath;
    }

    GrowingStorm root() {
      GrowingStorm root = this;
      while (root.parent != null) {
        root = root.parent;
      }
      return root;
    }
  }

  private record RecentPath(long end, GrowingStorm storm) {}

  private record CellVisit(String site, long from, long until, GrowingStorm storm) {}

  private final Iterator<CorePath> paths;

  private final Map<CoreId, RecentPath> recent = new HashMap<>();
  private final ListMultimap<Integer, CellVisit> visits = ArrayListMultimap.create();
  private final Set<GrowingStorm> open = new LinkedHashSet<>();
  private final Deque<HailSwath> ended = new ArrayDeque<>();
  private long nextClearing = Long.MIN_VALUE;

  /**
   * Takes the paths of all radars in order of their start, and gives each storm once it is over.
   */
  public TrackedStorms(Iterator<CorePath> paths) {
    this.paths = paths;
  }

  @Override
  protected @Nullable HailSwath computeNext() {
    while (ended.isEmpty() && paths.hasNext()) {
      add(paths.next());
    }
    if (ended.isEmpty()) {
      closeBefore(Long.MAX_VALUE);
    }
    return ended.isEmpty() ? endOfData() : ended.remove();
  }

  private void add(CorePath path) {
    long pauseSeconds = HailEvents.MAX_PAUSE_MINUTES * 60L;
    if (path.start() >= nextClearing) {
      closeBefore(path.start() - pauseSeconds);
      nextClearing = path.start() + pauseSeconds;
    }

    GrowingStorm storm =
        new GrowingStorm(new Swath(path.site().id(), path.start(), path.end(), path.cells()));
    open.add(storm);
    for (CoreId parent : path.continues()) {
      join(Objects.requireNonNull(recent.get(parent)).storm(), storm);
    }
    long slack = path.to() == null && path.continues().isEmpty() ? UNTRACKED_SECONDS : 0;
    for (SwathCell cell : path.cells()) {
      CellVisit visit =
          new CellVisit(
              path.site().id(),
              cell.firstSecond() - slack,
              cell.lastSecond() + slack,
              storm.root());
      for (CellVisit other : visits.get(cell.key())) {
        if (!other.site().equals(visit.site())
            && other.from() <= visit.until()
            && visit.from() <= other.until()) {
          join(other.storm(), storm);
        }
      }
      visits.put(cell.key(), visit);
    }
    recent.put(path.id(), new RecentPath(path.end(), storm.root()));
  }

  private void join(GrowingStorm older, GrowingStorm newer) {
    GrowingStorm kept = older.root();
    GrowingStorm absorbed = newer.root();
    if (kept != absorbed) {
      kept.swath.absorb(absorbed.swath);
      absorbed.parent = kept;
      open.remove(absorbed);
    }
  }

  private void closeBefore(long second) {
    recent.values().removeIf(each -> each.end() < second);
    visits.values().removeIf(visit -> visit.until() < second);
    for (Iterator<GrowingStorm> each = open.iterator(); each.hasNext(); ) {
      Swath swath = each.next().swath;
      if (swath.end() < second) {
        ended.add(swath.finish());
        each.remove();
      }
    }
  }
}
