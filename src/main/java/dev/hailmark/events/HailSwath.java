package dev.hailmark.events;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/** An event, the ground that it hit by row and then column, and its cores in order of time. */
public record HailSwath(HailEvent event, List<SwathCell> cells, List<CoreFix> cores)
    implements Serializable {

  public List<TrackPoint> track() {
    return TrackPoint.track(cores);
  }

  /** The widest first, and ties in order of time and place. */
  public static final class WidestFirst implements Comparator<HailSwath>, Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public int compare(HailSwath one, HailSwath other) {
      return Comparator.comparingDouble(HailEvent::areaKm2)
          .reversed()
          .thenComparingLong(HailEvent::startSecond)
          .thenComparingDouble(HailEvent::latDeg)
          .thenComparingDouble(HailEvent::lonDeg)
          .compare(one.event, other.event);
    }
  }
}
