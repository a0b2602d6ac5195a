package dev.hailmark.climate.stats;

import dev.hailmark.radar.Site;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one volume saw of one tile, and the seconds that it stands for.
 *
 * @param view null without terrain
 * @param quarters as in {@link Coverage}
 * @param echoes null if the tile was dry
 */
public record TileObservation(
    int tile,
    Site site,
    long start,
    long end,
    double elevationDeg,
    @Nullable TerrainView view,
    short[] quarters,
    @Nullable TileEchoes echoes)
    implements TileInput {

  /**
   * Dry volumes that follow each other and see alike become one observation, which is counted once.
   */
  public void appendTo(List<TileObservation> observations) {
    TileObservation last =
        observations.isEmpty() ? null : observations.get(observations.size() - 1);
    if (last != null
        && last.echoes == null
        && echoes == null
        && last.end == start
        && seesAs(last)) {
      observations.set(
          observations.size() - 1,
          new TileObservation(tile, site, last.start, end, elevationDeg, view, quarters, null));
    } else {
      observations.add(this);
    }
  }

  private boolean seesAs(TileObservation other) {
    return site.equals(other.site)
        && elevationDeg == other.elevationDeg
        && Objects.equals(view, other.view)
        && Arrays.equals(quarters, other.quarters);
  }

  boolean observes(int slot) {
    return quarters[slot] > 0;
  }

  boolean seesHail(int slot, CountingRules rules) {
    return echoes != null && observes(slot) && echoes.hasHail(slot, rules.definition().by(), rules);
  }
}
