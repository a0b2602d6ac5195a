package dev.hailmark.climate.places;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hailmark.text.InputException;
import dev.hailmark.text.UserText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/**
 * Turns a GeoJSON geometry into valid polygons. A ring that crosses the date line goes on beyond
 * 180, so that it is whole on a plane.
 */
final class GeoJsonShape {
  static final String REPROJECT = "convert it, as with ogr2ogr -t_srs EPSG:4326";

  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** Names the file and the feature. */
  private final String feature;

  private final List<Geometry> polygons = new ArrayList<>();

  private GeoJsonShape(String feature) {
    this.feature = feature;
  }

  /** Where polygons overlap, the ground counts once. */
  static Geometry read(JsonNode geometry, String feature) {
    GeoJsonShape shape = new GeoJsonShape(feature);
    shape.add(geometry);
    if (shape.polygons.isEmpty()) {
      throw shape.fault("has an empty geometry");
    }
    Geometry all = FACTORY.buildGeometry(shape.polygons);
    return shape.polygons.size() == 1 || all.isValid() ? all : OverlayNGRobust.union(all);
  }

  private void add(JsonNode geometry) {
    String type = geometry.path("type").asText();
    switch (type) {
      case "Polygon" -> addPolygon(geometry.path("coordinates"));
      case "MultiPolygon" -> geometry.path("coordinates").forEach(this::addPolygon);
      case "GeometryCollection" -> geometry.path("geometries").forEach(this::add);
      case "" -> throw fault("has no GeoJSON geometry");
      default ->
          throw fault(
              "is a "
                  + UserText.quote(type)
                  + ", not a Polygon or MultiPolygon; give places with --points");
    }
  }

  private void addPolygon(JsonNode rings) {
    if (rings.isEmpty()) {
      return;
    }
    LinearRing shell = ring(rings.path(0), 0);
    LinearRing[] holes = new LinearRing[rings.size() - 1];
    Arrays.setAll(
        holes, hole -> ring(rings.path(hole + 1), shell.getEnvelopeInternal().centre().x));
    Polygon polygon = FACTORY.createPolygon(shell, holes);
    TopologyValidationError error = new IsValidOp(polygon).getValidationError();
    if (error != null) {
      throw fault(
          String.format(
              Locale.ROOT,
              "is not a valid polygon: %s at longitude %.5f, latitude %.5f; repair it, as with ogr2ogr -makevalid",
              error.getMessage().toLowerCase(Locale.ROOT),
              Math.IEEEremainder(error.getCoordinate().x, 360),
              error.getCoordinate().y));
    }
    polygons.add(polygon);
  }

  /** It starts within half a turn of a longitude, and each edge takes the shorter way round. */
  private LinearRing ring(JsonNode positions, double nearLonDeg) {
    Coordinate[] corners = new Coordinate[positions.size()];
    Arrays.setAll(corners, index -> corner(positions.path(index)));
    if (corners.length < 4 || !corners[0].equals2D(corners[corners.length - 1])) {
      throw fault(
          "has a ring that is not closed: it needs four positions or more, and the last must repeat the first");
    }
    Envelope written = CoordinateArrays.envelope(corners);
    double previousDeg = nearLonDeg;
    for (Coordinate corner : corners) {
      corner.x += 360 * Math.rint((previousDeg - corner.x) / 360);
      previousDeg = corner.x;
    }
    if (previousDeg != corners[0].x
        || (written.getWidth() == 360 && CoordinateArrays.envelope(corners).getWidth() == 0)) {
      throw fault("goes round the earth or a pole; cut it into parts under 180 degrees wide");
    }
    return FACTORY.createLinearRing(corners);
  }

  private Coordinate corner(JsonNode position) {
    if (!position.path(0).isNumber() || !position.path(1).isNumber()) {
      throw fault(
          "has " + UserText.quote(position.toString()) + " where [longitude, latitude] belongs");
    }
    double lonDeg = position.path(0).doubleValue();
    double latDeg = position.path(1).doubleValue();
    if (Math.abs(lonDeg) <= 360 && Math.abs(latDeg) <= 90) {
      return new Coordinate(lonDeg, latDeg);
    }
    throw fault(
        "has the position ["
            + plain(position.path(0))
            + ", "
            + plain(position.path(1))
            + (Math.abs(lonDeg) <= 90 && Math.abs(latDeg) <= 180
                ? "], whose latitude is beyond 90; GeoJSON puts the longitude first"
                : "], which is not in degrees: the file seems to be projected; " + REPROJECT));
  }

  /** A value as text, and a number without an exponent. */
  static String plain(JsonNode value) {
    if (value.isDouble() && Double.isFinite(value.doubleValue())) {
      return value.decimalValue().toPlainString();
    }
    return value.isValueNode() ? value.asText() : value.toString();
  }

  private InputException fault(String cause) {
    return new InputException(feature + ": " + cause);
  }
}
