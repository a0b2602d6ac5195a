package dev.hailmark.climate.places;

import static dev.hailmark.text.Amounts.round;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Strings;
import dev.hailmark.text.Amounts;
import dev.hailmark.text.InputException;
import dev.hailmark.text.UserFile;
import dev.hailmark.text.UserText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** Reads regions from GeoJSON. Only one feature at a time is held as JSON. */
public final class RegionFile {
  private static final int MOST_MB = 100;
  private static final int MOST_REGIONS = 100_000;

  /** A cell counts once for each region that it is in. */
  private static final int MOST_CELLS = 5_000_000;

  private static final ObjectMapper JSON = new ObjectMapper();

  /** The systems in degrees that are within metres of WGS 84, and a few older ones. */
  private static final Pattern IN_DEGREES =
      Pattern.compile(
          "(?i).*(CRS:?8[34]h?|WGS ?84|\\D(4[0-3]\\d\\d|4490|46\\d\\d|4979|6318|6668|7844))");

  /** Without ids, the first of these properties that tells all regions apart names them. */
  private static final List<String> ID_LIKE =
      List.of("geoid\\d*", "fips", "(zip|post|postal)(code)?|zcta.*", "code", "name");

  /** Its id is empty if it has none. */
  private record RegionFeature(String id, Map<String, String> properties, Geometry shape) {}

  private final String fileName;
  private final CoverGrid grid;
  private final List<RegionFeature> features = new ArrayList<>();

  private RegionFile(String fileName, CoverGrid grid) {
    this.fileName = fileName;
    this.grid = grid;
  }

  public static Portfolio read(UserFile file, CoverGrid grid) throws IOException {
    RegionFile regions = new RegionFile(file.name(), grid);
    if (file.size() > MOST_MB * 1_000_000L) {
      throw regions.fault(
          "is larger than the " + MOST_MB + " MB that regions may be; simplify or split it");
    }
    try (JsonParser parser = JSON.createParser(UserText.read(file))) {
      while (parser.nextToken() != null) {
        regions.readObject(parser);
      }
    } catch (JsonProcessingException e) {
      throw regions.fault(
          "is not GeoJSON: its JSON is broken or cut short"
              + positionOf(e)
              + ", after "
              + Amounts.count(regions.features.size(), "feature"));
    }
    if (regions.features.isEmpty()) {
      throw regions.fault("has no feature; expected GeoJSON with polygons");
    }
    return new Portfolio(
        Portfolio.PlaceKind.REGION,
        regions.places(),
        regions.cover(),
        RegionOutlines.of(regions.features.stream().map(RegionFeature::shape).toList()));
  }

  private static String positionOf(JsonProcessingException fault) {
    JsonLocation at = fault.getLocation();
    return at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
  }

  /** A collection, a feature or a bare geometry. */
  private void readObject(JsonParser parser) throws IOException {
    ObjectNode object = JSON.createObjectNode();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      if (parser.nextToken() == JsonToken.START_ARRAY && name.equals("features")) {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          add(JSON.readTree(parser));
        }
      } else {
        object.set(name, JSON.readTree(parser));
      }
    }
    String type = object.path("type").asText();
    if (type.isEmpty() || type.equals("Topology")) {
      throw fault("is not GeoJSON; convert it, as with ogr2ogr -f GeoJSON");
    }
    if (!type.equals("FeatureCollection")) {
      add(object);
    }
    String system = object.at("/crs/properties/name").asText();
    if (!system.isEmpty() && !IN_DEGREES.matcher(system).matches()) {
      throw fault(
          "has the crs "
              + UserText.quote(system)
              + ", which is projected or not known; "
              + GeoJsonShape.REPROJECT);
    }
  }

  private void add(JsonNode feature) {
    if (features.size() == MOST_REGIONS) {
      throw fault("has more than " + Amounts.count(MOST_REGIONS, "region") + "; split it");
    }
    Map<String, String> properties = new LinkedHashMap<>();
    JsonNode given = feature.path("properties");
    given.fieldNames().forEachRemaining(name -> properties.put(name, textOf(given.path(name))));
    String id =
        properties.keySet().stream()
            .filter(name -> name.equalsIgnoreCase("id") && !textOf(given.path(name)).isEmpty())
            .findFirst()
            .map(properties::remove)
            .orElse(textOf(feature.path("id")));
    String label = id.isEmpty() ? likelyName(properties) : id;
    String where =
        fileName
            + ", feature "
            + (features.size() + 1)
            + (label.isEmpty() ? "" : " (" + UserText.quote(label) + ")");
    JsonNode geometry =
        feature.path("type").asText().equals("Feature") || feature.has("geometry")
            ? feature.path("geometry")
            : feature;
    features.add(new RegionFeature(id, properties, GeoJsonShape.read(geometry, where)));
  }

  private static String textOf(JsonNode value) {
    return value.isNull() || value.isMissingNode() ? "" : GeoJsonShape.plain(value);
  }

  private static String likelyName(Map<String, String> properties) {
    return idLike(properties.keySet()).map(properties::get).findFirst().orElse("");
  }

  private static Stream<String> idLike(Collection<String> names) {
    return ID_LIKE.stream()
        .flatMap(pattern -> names.stream().filter(name -> UserText.key(name).matches(pattern)));
  }

  private Places places() {
    List<String> names =
        features.stream().flatMap(each -> each.properties().keySet().stream()).distinct().toList();
    List<String> ids = ids(names);
    List<Places.PlaceEntry> entries = new ArrayList<>();
    for (RegionFeature feature : features) {
      Point inside = feature.shape().getInteriorPoint();
      entries.add(
          new Places.PlaceEntry(
              ids.get(entries.size()),
              round(inside.getY(), 100_000),
              round(Math.IEEEremainder(inside.getX(), 360), 100_000),
              null,
              names.stream()
                  .map(name -> Strings.emptyToNull(feature.properties().get(name)))
                  .toArray(String[]::new)));
    }
    return new Places(fileName, names, entries);
  }

  /** They differ, since tables are joined by them. */
  private List<String> ids(List<String> propertyNames) {
    List<String> ids = new ArrayList<>(features.stream().map(RegionFeature::id).toList());
    if (ids.stream().allMatch(String::isEmpty)) {
      idLike(propertyNames)
          .map(
              name ->
                  features.stream().map(each -> each.properties().getOrDefault(name, "")).toList())
          .filter(values -> !values.contains("") && Set.copyOf(values).size() == values.size())
          .findFirst()
          .ifPresent(values -> Collections.copy(ids, values));
    }
    Map<String, Integer> numbers = new HashMap<>();
    for (int number = 1; number <= ids.size(); number++) {
      if (ids.get(number - 1).isEmpty()) {
        ids.set(number - 1, Integer.toString(number));
      }
      Integer earlier = numbers.put(ids.get(number - 1), number);
      if (earlier != null) {
        throw fault(
            "features "
                + earlier
                + " and "
                + number
                + " have the same id, "
                + UserText.quote(ids.get(number - 1))
                + "; give each its own, or join them into one MultiPolygon");
      }
    }
    return ids;
  }

  private CellCover cover() {
    List<CellShares> cells = new ArrayList<>();
    long count = 0;
    for (RegionFeature feature : features) {
      // By its area first, so that half a world is refused before it is cut into cells.
      requireFew(
          count + feature.shape().getArea() / Math.pow(grid.hundredths() / 100.0, 2),
          cells.size() + 1);
      CellShares own = PolygonCells.of(feature.shape(), grid);
      count += own.keys().length;
      cells.add(own);
      requireFew((double) count, cells.size());
    }
    return new CellCover(grid, cells);
  }

  private void requireFew(double cells, int number) {
    if (cells > MOST_CELLS) {
      throw fault(
          "up to feature "
              + number
              + ", the regions cover more than "
              + Amounts.count(MOST_CELLS, "cell")
              + "; split the file");
    }
  }

  private InputException fault(String cause) {
    return new InputException(fileName + ": " + cause);
  }
}
