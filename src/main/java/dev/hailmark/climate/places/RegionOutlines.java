package dev.hailmark.climate.places;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * The edges of regions, thinned until a page can draw them all. A region that is thinned away has
 * no corner.
 */
public record RegionOutlines(List<RingCorner> corners) implements Serializable {
  static final RegionOutlines NONE = new RegionOutlines(List.of());

  private static final int MOST_CORNERS = 100_000;
  private static final double FINEST_DEG = 0.0002;

  /** The simplifier recurses, on a staircase once for each corner, so rings go in pieces. */
  private static final int PIECE_CORNERS = 500;

  /** Regions and rings are numbered from 0, the rings through all regions. */
  public record RingCorner(int region, int ring, float latDeg, float lonDeg)
      implements Serializable {}

  static RegionOutlines of(List<Geometry> shapes) {
    double toleranceDeg = FINEST_DEG;
    List<RingCorner> corners = thinned(shapes, toleranceDeg);
    while (corners.size() > MOST_CORNERS) {
      toleranceDeg *= 2;
      corners = thinned(shapes, toleranceDeg);
    }
    return new RegionOutlines(corners);
  }

  /** It gives up as soon as there are too many. */
  private static List<RingCorner> thinned(List<Geometry> shapes, double toleranceDeg) {
    List<RingCorner> corners = new ArrayList<>();
    int rings = 0;
    for (int region = 0; region < shapes.size() && corners.size() <= MOST_CORNERS; region++) {
      for (Object ring : LinearComponentExtracter.getLines(shapes.get(region), true)) {
        List<Coordinate> kept = thinned((LineString) ring, toleranceDeg);
        if (kept.size() > 3) {
          for (Coordinate corner : kept) {
            corners.add(new RingCorner(region, rings, (float) corner.y, (float) corner.x));
          }
          rings++;
        }
      }
    }
    return corners;
  }

  private static List<Coordinate> thinned(LineString ring, double toleranceDeg) {
    Coordinate[] all = ring.getCoordinates();
    List<Coordinate> kept = new ArrayList<>(List.of(all[0]));
    for (int from = 0; from < all.length - 1; from += PIECE_CORNERS) {
      Coordinate[] piece =
          Arrays.copyOfRange(all, from, Math.min(all.length, from + PIECE_CORNERS + 1));
      Coordinate[] left =
          DouglasPeuckerSimplifier.simplify(ring.getFactory().createLineString(piece), toleranceDeg)
              .getCoordinates();
      Arrays.stream(left).skip(1).forEach(kept::add);
    }
    return kept;
  }
}
