package dev.hailmark.events.link;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Joins hail into events by an {@link EventRule}, directly or through other hail. It sweeps through
 * time once, and holds only what can still be continued.
 *
 * @param <H> some hail of one volume
 * @param <E> what is known of an event
 */
public final class Linker<H, E> {
  /** Chains that meet become a tree, whose root holds the event. */
  private final class Chain {
    E event;
    long endSecond = Long.MIN_VALUE;
    @Nullable Chain parent;

    Chain(E event) {
      this.event = event;
      open.add(this);
    }

    Chain root() {
      Chain root = this;
      while (root.parent != null) {
        root = root.parent;
      }
      parent = root == this ? null : root;
      return root;
    }
  }

  private final class Trace {
    final H hail;
    final Sighting sighting;
    final Chain chain;

    Trace(H hail, Sighting sighting, Chain chain) {
      this.hail = hail;
      this.sighting = sighting;
      this.chain = chain;
    }
  }

  private final EventRule rule;
  private final BiPredicate<H, H> isOneTrack;
  private final BinaryOperator<E> merge;
  private final List<Trace> recent = new ArrayList<>();
  private final Set<Chain> open = new LinkedHashSet<>();
  private long now = Long.MIN_VALUE;

  /** Both take the older first, and {@code merge} may change and return it. */
  public Linker(EventRule rule, BiPredicate<H, H> isOneTrack, BinaryOperator<E> merge) {
    this.rule = rule;
    this.isOneTrack = isOneTrack;
    this.merge = merge;
  }

  /** Groups items that have no tracks. Each group keeps the items' order. */
  public static <I> List<List<I>> group(
      List<I> items, Function<I, List<Sighting>> sightingsOf, EventRule rule) {
    Linker<I, List<Integer>> linker =
        new Linker<>(
            rule,
            (earlier, later) -> false,
            (kept, more) -> {
              kept.addAll(more);
              return kept;
            });
    List<Linker<I, List<Integer>>.Trace> traces = new ArrayList<>();
    for (int index = 0; index < items.size(); index++) {
      I item = items.get(index);
      var chain = linker.new Chain(new ArrayList<>(List.of(index)));
      sightingsOf.apply(item).forEach(each -> traces.add(linker.new Trace(item, each, chain)));
    }
    traces.sort(Comparator.comparingLong(trace -> trace.sighting.start()));
    traces.forEach(linker::link);
    return linker.endedBy(Long.MAX_VALUE).stream()
        .map(group -> group.stream().sorted().map(items::get).toList())
        .toList();
  }

  /** Takes hail in order of its start, with the event that it would be alone. */
  public void add(H hail, Sighting sighting, E event) {
    link(new Trace(hail, sighting, new Chain(event)));
  }

  /** Takes out what no hail from this time on can continue. */
  public List<E> endedBy(long second) {
    List<Chain> ended =
        open.stream().filter(chain -> chain.endSecond < second - rule.pauseSeconds()).toList();
    ended.forEach(open::remove);
    return ended.stream().map(chain -> chain.event).toList();
  }

  private void link(Trace later) {
    if (later.sighting.start() > now) {
      now = later.sighting.start();
      recent.removeIf(trace -> trace.sighting.end() < now - rule.pauseSeconds());
    }
    Chain own = later.chain.root();
    own.endSecond = Math.max(own.endSecond, later.sighting.end());
    for (Trace earlier : recent) {
      Chain theirs = earlier.chain.root();
      if (own != theirs && belongTogether(earlier, later)) {
        theirs.event = merge.apply(theirs.event, own.event);
        theirs.endSecond = Math.max(theirs.endSecond, own.endSecond);
        own.parent = theirs;
        open.remove(own);
        own = theirs;
      }
    }
    recent.add(later);
  }

  private boolean belongTogether(Trace earlier, Trace later) {
    Reach reach = rule.reach();
    return isOneTrack.test(earlier.hail, later.hail)
        || (reach != null && later.sighting.isWithin(reach, earlier.sighting));
  }
}
