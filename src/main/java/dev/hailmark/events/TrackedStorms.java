package dev.hailmark.events;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import dev.hailmark.events.link.Linker;
import dev.hailmark.events.link.Sighting;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Joins paths into events. A track passes from one radar to another where both show hail on the
 * same cell at the same time, so storms that cross the same ground one after the other stay apart.
 */
public final class TrackedStorms extends AbstractIterator<HailSwath> {
  /** Without a path, a core may have stood on its cells for this long before and after its scan. */
  private static final long UNTRACKED_SECONDS = 150;

  private final PeekingIterator<CorePath> paths;
  private final TrackingRules rules;
  private final Linker<CorePath, Swath> linker;
  private final Deque<Swath> ended = new ArrayDeque<>();

  /**
   * Takes the paths of all radars in order of their start, and gives each event once it is over.
   */
  public TrackedStorms(Iterator<CorePath> paths, TrackingRules rules) {
    this.paths = Iterators.peekingIterator(paths);
    this.rules = rules;
    linker = new Linker<>(rules.events(), TrackedStorms::isOneTrack, Swath::absorb);
  }

  @Override
  protected @Nullable HailSwath computeNext() {
    while (ended.isEmpty() && paths.hasNext()) {
      CorePath path = paths.next();
      linker.add(path, sightingOf(path), new Swath(path));
      long next = paths.hasNext() ? paths.peek().start() : Long.MAX_VALUE;
      if (next > path.start()) {
        ended.addAll(linker.endedBy(next));
      }
    }
    return ended.isEmpty() ? endOfData() : ended.remove().finish(rules.ground());
  }

  private static Sighting sightingOf(CorePath path) {
    return new Sighting(
        path.cells().stream()
            .filter(cell -> cell.seenKm2() > 0)
            .map(cell -> new Spot(path.start(), cell.row(), cell.column()))
            .toList(),
        path.end());
  }

  private static boolean isOneTrack(CorePath earlier, CorePath later) {
    return earlier.site().id().equals(later.site().id())
        ? later.continues().contains(earlier.id())
        : shareGround(earlier, later);
  }

  private static boolean shareGround(CorePath one, CorePath other) {
    long slack = slackSeconds(one) + slackSeconds(other);
    int own = 0;
    int theirs = 0;
    while (own < one.cells().size() && theirs < other.cells().size()) {
      SwathCell cell = one.cells().get(own);
      SwathCell otherCell = other.cells().get(theirs);
      if (cell.key() == otherCell.key()
          && cell.firstSecond() <= otherCell.lastSecond() + slack
          && otherCell.firstSecond() <= cell.lastSecond() + slack) {
        return true;
      }
      if (cell.key() <= otherCell.key()) {
        own++;
      } else {
        theirs++;
      }
    }
    return false;
  }

  private static long slackSeconds(CorePath path) {
    return path.step() == null && path.continues().isEmpty() ? UNTRACKED_SECONDS : 0;
  }
}
