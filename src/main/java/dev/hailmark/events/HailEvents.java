package dev.hailmark.events;

import com.google.common.collect.Iterators;
import java.util.Iterator;
import java.util.List;

/**
 * The events of a climatology of the scans alone, across radars and across midnight.
 *
 * <p>Hail continues an event that had hail in the same or a touching 0.1 degree box no more than 15
 * minutes before. That reach is 11 km or more from north to south, which a storm at 25 m/s needs
 * over 7 minutes to cross.
 */
public final class HailEvents {
  public static final int MAX_PAUSE_MINUTES = 15;
  private static final Reach REACH = new Reach.TouchingBoxes(5);

  private HailEvents() {}

  /** Takes sightings in order of their start, and gives each event once it is over. */
  public static Iterator<HailSwath> track(Iterator<HailSighting> sightings) {
    Linker<Swath> linker = new Linker<>(REACH, MAX_PAUSE_MINUTES * 60L, Swath::absorb);
    Iterator<List<Swath>> ended =
        Iterators.concat(
            Iterators.transform(sightings, sighting -> add(sighting, linker)),
            Iterators.transform(List.of(linker).iterator(), Linker::finish));
    return Iterators.transform(
        Iterators.concat(Iterators.transform(ended, List::iterator)), HailEvents::placed);
  }

  private static HailSwath placed(Swath swath) {
    HailSwath ended = swath.finish();
    return new HailSwath(ended.event(), SubCells.place(ended.cells()));
  }

  private static List<Swath> add(HailSighting sighting, Linker<Swath> linker) {
    List<Swath> ended = linker.endedBy(sighting.start());
    for (SwathCell cell : sighting.cells()) {
      Spot spot = new Spot(sighting.start(), cell.row(), cell.column());

      linker.add(
          new Swath(sighting.site(), sighting.start(), sighting.end(), List.of(cell)),
          spot,
          sighting.end());
    }
    return ended;
  }
}
