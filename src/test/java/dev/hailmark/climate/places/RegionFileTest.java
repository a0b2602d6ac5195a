package dev.hailmark.climate.places;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.climate.places.CellCover.CellPart;
import dev.hailmark.climate.stats.AnalysisGrid;
import dev.hailmark.radar.Place;
import dev.hailmark.storage.LocalFiles;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class RegionFileTest {
  private static final CoverGrid TENTHS = CoverGrid.of(AnalysisGrid.ofDegrees(0.1));
  private static final String SQUARE =
      "{'type':'Polygon','coordinates':[[[0,0],[0.1,0],[0.1,0.1],[0,0.1],[0,0]]]}";

  @TempDir Path folder;

  @Test
  void aHoleIsLeftOutAndAnEdgeAlongTheGridTakesNoNeighbour() throws IOException {
    CellCover cover =
        read("{'type':'Polygon','coordinates':[[[-93.7,41.3],[-93.4,41.3],[-93.4,41.6],[-93.7,41.6],[-93.7,41.3]],"
                + "[[-93.6,41.4],[-93.5,41.4],[-93.5,41.5],[-93.6,41.5],[-93.6,41.4]]]}")
            .cover();

    assertThat(cells(cover)).hasSize(8).doesNotContainKey(new Place(41.45, -93.55));
    assertThat(cells(cover).values()).containsOnly(1f);
    assertThat(cover.areaKm2(0))
        .isCloseTo(8 * 11.12 * 11.12 * Math.cos(Math.toRadians(41.45)), within(0.5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'Polygon','coordinates':[[[179.9,-17],[-179.95,-17],[-179.95,-16.9],[179.9,-16.9],[179.9,-17]]]",
        "'Polygon','coordinates':[[[179.9,-17],[180.05,-17],[180.05,-16.9],[179.9,-16.9],[179.9,-17]]]",
        "'MultiPolygon','coordinates':[[[[179.9,-17],[180,-17],[180,-16.9],[179.9,-16.9],[179.9,-17]]],"
            + "[[[-180,-17],[-179.95,-17],[-179.95,-16.9],[-180,-16.9],[-180,-17]]]]"
      })
  void theDateLineIsNoEdgeHoweverItIsWritten(String geometry) throws IOException {
    assertThat(cells(read("{'type':" + geometry + "}").cover()))
        .isEqualTo(Map.of(new Place(-16.95, 179.95), 1f, new Place(-16.95, -179.95), 0.5f));
  }

  @Test
  void partsThatOverlapCountOnce() throws IOException {
    assertThat(
            cells(
                read("{'type':'GeometryCollection','geometries':[" + SQUARE + "," + SQUARE + "]}")
                    .cover()))
        .isEqualTo(Map.of(new Place(0.05, 0.05), 1f));
  }

  @Test
  void theSharesOfARaggedRegionAreThoseOfAnExactOverlay() {
    SplittableRandom random = new SplittableRandom(1);
    Coordinate[] corners = new Coordinate[201];
    for (int corner = 0; corner < 200; corner++) {
      double radiusDeg = random.nextDouble(0.1, 0.6);
      double angle = Math.PI * corner / 100;
      corners[corner] =
          new Coordinate(-97 + radiusDeg * Math.cos(angle), 35 + radiusDeg * Math.sin(angle));
    }
    corners[200] = corners[0];
    GeometryFactory factory = new GeometryFactory();
    Geometry region = factory.createPolygon(corners);

    Map<Place, Float> cells =
        cells(new CellCover(TENTHS, List.of(PolygonCells.of(region, TENTHS))));

    assertThat(cells.values().stream().mapToDouble(share -> share).sum())
        .isCloseTo(100 * region.getArea(), within(1e-4));
    cells.forEach(
        (centre, share) -> {
          Envelope cell = new Envelope(new Coordinate(centre.lonDeg(), centre.latDeg()));
          cell.expandBy(0.05);
          assertThat((double) share)
              .isCloseTo(
                  100 * region.intersection(factory.toGeometry(cell)).getArea(), within(1e-6));
        });
  }

  /** The first two are the members of two features. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'id':7                                    | 'id':'b'                                  | 7 b
          'id':0,'properties':{'ID':'007'}          | 'id':1,'properties':{'ID':12345678.0}     | 007 12345678
          'properties':{'NAME':'a','GEOID':'01001'} | 'properties':{'NAME':'b','GEOID':'01003'} | 01001 01003
          'properties':{'name':'Polk'}              | 'properties':{'name':'Story'}             | Polk Story
          'properties':{'name':'Polk'}              | 'properties':{'name':'Polk'}              | 1 2
          'properties':null                         | 'id':'b'                                  | 1 b
          """)
  void regionsAreNamedByWhatTellsThemApart(String first, String second, String ids)
      throws IOException {
    Places places =
        read(collection(first + ",'geometry':" + SQUARE, second + ",'geometry':" + SQUARE))
            .places();

    assertThat(places.id(0) + " " + places.id(1)).isEqualTo(ids);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Polygon | [[[0,0],[1,1],[1,0],[0,1],[0,0]]]                        | self-intersection at longitude 0.50000, latitude 0.50000
          Polygon | [[[0,0],[1,0],[1,1],[0,0]],[[5,5],[6,5],[6,6],[5,5]]]    | hole lies outside shell
          Polygon | [[[0,0],[1,0],[1,1],[0,1]]]                              | not closed
          Polygon | [[[450000,4600000],[1,0],[1,1],[450000,4600000]]]        | seems to be projected
          Polygon | [[[41,-93],[42,-93],[42,-94],[41,-93]]]                  | longitude first
          Polygon | [[['0','0'],[1,0],[1,1],[0,0]]]                          | where [longitude, latitude] belongs
          Polygon | [[[0,80],[120,80],[-120,80],[0,80]]]                     | round the earth or a pole
          Polygon | [[[-180,-9],[180,-9],[180,9],[-180,9],[-180,-9]]]        | round the earth or a pole
          Polygon | []                                                       | empty geometry
          Point   | [0,0]                                                    | --points
          """)
  void aBadFeatureIsNamedWithItsCause(String type, String coordinates, String cause) {
    String bad =
        "'id':'Story','geometry':{'type':'" + type + "','coordinates':" + coordinates + "}";

    assertThatThrownBy(() -> read(collection("'geometry':" + SQUARE, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("regions.geojson, feature 2 (\"Story\"): ", cause);
  }

  @Test
  void aBadFileIsRefusedWithItsCause() {
    String feature = "'id':'a','geometry':" + SQUARE;
    Map.of(
            collection(feature, feature),
            "features 1 and 2 have the same id",
            collection(feature).replace("}]}", "}"),
            "cut short at line 1, column",
            collection("'geometry':null"),
            "feature 1: has no GeoJSON geometry",
            collection(feature).replace("}]}", "}],'crs':{'properties':{'name':'EPSG:3857'}}}"),
            "projected",
            collection(),
            "has no feature",
            "id,lat,lon",
            "is not GeoJSON",
            "[1,2]",
            "is not GeoJSON")
        .forEach(
            (json, cause) ->
                assertThatThrownBy(() -> read(json))
                    .hasMessageContainingAll("regions.geojson", cause));
    assertThatThrownBy(() -> read(SQUARE.replace("0.1", "60"), CoverGrid.STORED))
        .hasMessageContaining("more than 5,000,000 cells");
  }

  @Test
  void outlinesAreThinnedUntilAPageCanHoldThem() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder ragged = new StringBuilder("{'type':'Polygon','coordinates':[[[0,1],[0,0]");
    for (int corner = 1; corner < 150_000; corner++) {
      ragged.append(",[" + corner / 5_000.0 + "," + corner % 2 * random.nextDouble(0.01) + "]");
    }

    assertThat(read(SQUARE).outlines().corners()).hasSize(5);
    assertThat(read(ragged + ",[30,1],[0,1]]]}").outlines().corners())
        .hasSizeBetween(1_000, 100_000)
        .contains(new RegionOutlines.RingCorner(0, 0, 1, 30));
  }

  private static String collection(String... features) {
    return Arrays.stream(features)
        .map(members -> "{'type':'Feature'," + members + "}")
        .collect(Collectors.joining(",", "{'type':'FeatureCollection','features':[", "]}"));
  }

  private static Map<Place, Float> cells(CellCover cover) {
    return cover
        .partsOf(0)
        .collect(Collectors.toMap(part -> cover.grid().centre(part.key()), CellPart::share));
  }

  private Portfolio read(String json) throws IOException {
    return read(json, TENTHS);
  }

  private Portfolio read(String json, CoverGrid grid) throws IOException {
    Path file = Files.writeString(folder.resolve("regions.geojson"), json.replace('\'', '"'));
    return RegionFile.read(new LocalFiles().open(file.toString()), grid);
  }
}
