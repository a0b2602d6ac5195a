package dev.hailmark.climate.days;

import dev.hailmark.climate.artefacts.RadarDay;
import dev.hailmark.climate.scans.HailCalendar;
import dev.hailmark.climate.stats.ClassProfile;
import dev.hailmark.climate.stats.SiteHistory;
import dev.hailmark.climate.stats.SiteMonth;
import dev.hailmark.climate.stats.TileInput;
import dev.hailmark.job.JavaSerialized;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * All that a climatology takes from one site and date.
 *
 * @param observations one for each tile
 * @param sums for the finders of spokes and spots
 */
public record DayStatistics(
    JavaSerialized<SiteFigures> site, List<PackedObservations> observations, List<PackedSums> sums)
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

  /**
   * The part that is not by cell, and is small.
   *
   * @param gateSeconds gates times the seconds that their volume stands for
   */
  public record SiteFigures(
      List<SiteHistory.SiteScan> scans, Map<SiteMonth, ClassProfile> gateSeconds)
      implements Serializable {}
}
