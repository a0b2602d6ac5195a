package dev.hailmark.climate.places;

import java.io.Serializable;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A user's places or regions on a grid.
 *
 * @param places for regions, a point within each
 * @param outlines none for places
 */
public record Portfolio(PlaceKind kind, Places places, CellCover cover, RegionOutlines outlines)
    implements Serializable {
  /** What the user gave. */
  public enum PlaceKind {
    PLACE,
    REGION;

    public String noun() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A broadcast, for the code that knows no Spark. */
  public interface PortfolioSource extends Supplier<Portfolio>, Serializable {}

  public static Portfolio of(Places places, CoverGrid grid) {
    return new Portfolio(
        PlaceKind.PLACE,
        places,
        new CellCover(
            grid,
            IntStream.range(0, places.size())
                .mapToObj(
                    place ->
                        new CellShares(new int[] {grid.keyOf(places.at(place))}, new float[] {1}))
                .toList()),
        RegionOutlines.NONE);
  }

  public int size() {
    return places.size();
  }
}
