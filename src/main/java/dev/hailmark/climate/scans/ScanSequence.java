package dev.hailmark.climate.scans;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import dev.hailmark.events.CellEvidence;
import dev.hailmark.events.HailScan;
import dev.hailmark.events.SwathCell;
import dev.hailmark.radar.Site;
import dev.hailmark.store.weights.TimeWeights;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each volume the time that it stands for, and tells outages from unbroken scanning. */
public final class ScanSequence extends AbstractIterator<HailScan> {
  /** A part of what the store holds of one volume. */
  public sealed interface ScanPart extends Serializable {
    String siteId();

    long second();
  }

  /** A row of {@code volumes} that shows the surface. */
  public record ScanHeader(Site site, long second, String footprint) implements ScanPart {
    @Override
    public String siteId() {
      return site.id();
    }
  }

  /** Some of a volume's cells that bear on hail. */
  public record ScanHail(String siteId, long second, List<CellEvidence> cells)
      implements ScanPart {}

  private record JoinedScan(ScanHeader header, List<SwathCell> hail) {}

  private final PeekingIterator<ScanPart> parts;
  private final HailRules rules;
  private @Nullable JoinedScan next;
  private long before = Long.MAX_VALUE;
  private long watchedSince;

  /** The parts come radar by radar, in order of time. */
  public ScanSequence(Iterator<ScanPart> parts, HailRules rules) {
    this.parts = Iterators.peekingIterator(parts);
    this.rules = rules;
    next = join();
  }

  @Override
  protected @Nullable HailScan computeNext() {
    JoinedScan now = next;
    if (now == null) {
      return endOfData();
    }
    next = join();
    ScanHeader header = now.header();
    long after =
        next != null && next.header().siteId().equals(header.siteId())
            ? next.header().second() - header.second()
            : Long.MAX_VALUE;
    if (before > rules.maxGap().toSeconds()) {
      watchedSince = header.second();
    }
    long end = header.second() + TimeWeights.seconds(before, after, rules.maxGap());
    before = after;
    return new HailScan(
        header.site(), header.second(), end, watchedSince, header.footprint(), now.hail());
  }

  private @Nullable JoinedScan join() {
    while (parts.hasNext()) {
      ScanPart first = parts.peek();
      ScanHeader header = null;
      List<CellEvidence> cells = new ArrayList<>();
      while (parts.hasNext()
          && parts.peek().second() == first.second()
          && parts.peek().siteId().equals(first.siteId())) {
        ScanPart part = parts.next();
        if (part instanceof ScanHail some) {
          cells.addAll(some.cells());
        } else {
          header = (ScanHeader) part;
        }
      }
      if (header != null) {
        return new JoinedScan(header, rules.hailOf(header.second(), cells));
      }
    }
    return null;
  }
}
