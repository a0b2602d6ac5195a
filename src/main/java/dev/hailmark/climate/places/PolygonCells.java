package dev.hailmark.climate.places;

import com.google.common.primitives.Floats;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.RingClipper;

/**
 * Finds how much of each cell a region covers. It halves the region again and again, so that a cell
 * costs only the few corners that lie in it.
 */
final class PolygonCells {
  /** Of a cell. Less is the rounding of an edge that runs along the grid. */
  private static final double LEAST_SHARE = 1e-10;

  /** In rows and columns. The sign is -1 for a hole. */
  private record SignedRing(Coordinate[] corners, int sign) {}

  private final CoverGrid grid;
  private final SortedMap<Integer, Float> shares = new TreeMap<>();

  private PolygonCells(CoverGrid grid) {
    this.grid = grid;
  }

  static CellShares of(Geometry region, CoverGrid grid) {
    PolygonCells cells = new PolygonCells(grid);
    for (int part = 0; part < region.getNumGeometries(); part++) {
      cells.add((Polygon) region.getGeometryN(part));
    }
    return new CellShares(
        Ints.toArray(cells.shares.keySet()), Floats.toArray(cells.shares.values()));
  }

  private void add(Polygon polygon) {
    List<SignedRing> rings = new ArrayList<>(List.of(onGrid(polygon.getExteriorRing(), 1)));
    for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
      rings.add(onGrid(polygon.getInteriorRingN(hole), -1));
    }
    Envelope box = polygon.getEnvelopeInternal();
    add(
        rings,
        (int) Math.floor(grid.columnAt(box.getMinX())),
        (int) Math.ceil(grid.columnAt(box.getMaxX())),
        (int) Math.floor(grid.rowAt(box.getMinY())),
        (int) Math.ceil(grid.rowAt(box.getMaxY())));
  }

  private void add(List<SignedRing> rings, int west, int east, int south, int north) {
    RingClipper clipper = new RingClipper(new Envelope(west, east, south, north));
    List<SignedRing> inside = new ArrayList<>();
    double cells = 0;
    for (SignedRing ring : rings) {
      Coordinate[] clipped = clipper.clip(ring.corners());
      if (clipped.length > 3) {
        inside.add(new SignedRing(clipped, ring.sign()));
        cells += ring.sign() * Area.ofRing(clipped);
      }
    }
    if (cells < LEAST_SHARE) {
      return;
    }
    if (east - west == 1 && north - south == 1) {
      shares.merge(grid.key(south, west), (float) cells, (one, other) -> Math.min(1, one + other));
    } else if (east - west > north - south) {
      add(inside, west, west + (east - west) / 2, south, north);
      add(inside, west + (east - west) / 2, east, south, north);
    } else {
      add(inside, west, east, south, south + (north - south) / 2);
      add(inside, west, east, south + (north - south) / 2, north);
    }
  }

  private SignedRing onGrid(LinearRing ring, int sign) {
    return new SignedRing(
        Arrays.stream(ring.getCoordinates())
            .map(corner -> new Coordinate(grid.columnAt(corner.x), grid.rowAt(corner.y)))
            .toArray(Coordinate[]::new),
        sign);
  }
}
