package dev.hailmark.climate.days;

import dev.hailmark.climate.artefacts.RadarDay;
import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.climate.stats.SiteHistory;
import dev.hailmark.climate.stats.TileInput;
import dev.hailmark.job.JavaSerialized;
import java.io.Serializable;
import java.util.List;

/**
 * All that a climatology takes from one site and date.
 *
 * @param observations one for each tile
 * @param sums for the finders of spokes and spots
 */
public record DayStatistics(
    JavaSerialized<SiteHistory.SiteScan[]> scans,
    List<PackedObservations> observations,
    List<PackedSums> sums)
    implements Serializable {

  /** What was seen of one tile on one date of UTC, in order of time. */
  public record PackedObservations(int tile, long epochDay, JavaSerialized<TileInput[]> inputs)
      implements Serializable {
    public static PackedObservations of(List<? extends TileInput> inputs) {
      TileInput first = inputs.get(0);
      return new PackedObservations(
          first.tile(),
          Math.floorDiv(first.start(), HailCalendar.DAY_SECONDS),
          JavaSerialized.packed(inputs.toArray(TileInput[]::new)));
    }
  }

  public record PackedSums(String site, long lastSecond, JavaSerialized<RadarDay> day)
      implements Serializable {
    static PackedSums of(RadarDay day) {
      return new PackedSums(day.site().id(), day.lastSecond(), JavaSerialized.packed(day));
    }
  }
}
