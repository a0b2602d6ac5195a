package dev.hailmark.atmosphere.grib;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.Tool;
import dev.hailmark.atmosphere.grib.MadeUpGrib.Meaning;
import dev.hailmark.radar.Place;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The decoder against ecCodes, on real fields and on what ecCodes makes of them. */
class GribFileTest {
  private static final Instant TIME = Instant.parse("2022-03-05T12:00:00Z");

  /** The real fields are of temperature at the ground and the tropopause, which is of no use. */
  private static final String ON_500_HPA =
      "typeOfFirstFixedSurface=100,scaleFactorOfFirstFixedSurface=0,"
          + "scaledValueOfFirstFixedSurface=50000";

  @TempDir Path folder;

  @NeedsSamples
  @NeedsPrograms(Tool.ECCODES)
  @Test
  void hrrr() throws Exception {
    Path file = relabelled("hrrr.t06z.wrfsfcf01-TMP.grib2");
    GribValues field = agreesWithEcCodes(file);
    assertThat(fields(file).get(0).epochSecond())
        .isEqualTo(Instant.parse("2023-07-22T07:00:00Z").getEpochSecond());
    assertThat(nearest(field, new Place(41.7312, -93.7229))).isCloseTo(289.55, within(0.005));
    assertThat(nearest(field, new Place(35.3331, -97.2778))).isCloseTo(294.42, within(0.005));
    assertThat(field.at(new Place(61.2, -149.9))).as("Anchorage").isNaN();
  }

  @NeedsSamples
  @NeedsPrograms(Tool.ECCODES)
  @Test
  void gfsWithMissingValues() throws Exception {
    GribValues field =
        agreesWithEcCodes(relabelled("gfs.t12z.pgrb2.0p25.f023-PV-TMP-missing.grib2"));
    assertThat(IntStream.range(0, 1440 * 721).filter(i -> Float.isNaN(field.values()[i])).count())
        .isEqualTo(409_080);
  }

  @NeedsSamples
  @NeedsPrograms(Tool.ECCODES)
  @Test
  void era5() throws Exception {
    assertThat(agreesWithEcCodes(era5Temperature()).at(new Place(42, -93)))
        .isCloseTo(251.48, within(0.005));
    List<GribField> fields = fields(Samples.shared("cases/models/era5-levels-members.grib"));
    assertThat(fields).hasSize(160);
    assertThat(fields.subList(0, 10))
        .extracting(GribField::member)
        .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
  }

  @NeedsSamples
  @NeedsPrograms(Tool.ECCODES)
  @ParameterizedTest
  @ValueSource(
      strings = {"grid_simple", "grid_complex", "grid_complex_spatial_differencing", "grid_jpeg"})
  void everyPackingWithGapsOrWithOneValue(String packing) throws Exception {
    Path whole = EcCodes.set(era5Temperature(), "edition=2", folder);
    Path gaps =
        Files.write(
            folder.resolve("gaps"),
            MadeUpGrib.plains(TIME)
                .message(
                    Meaning.MINUS_20,
                    (lat, lon) ->
                        (lat + lon) % 3 == 0 ? Double.NaN : 6000 + 900 * Math.sin(lat * lon)));
    for (Path file : List.of(whole, gaps)) {
      Path packed = EcCodes.set(file, "packingType=" + packing, folder);
      agreesWithEcCodes(packed);
      Path constant = folder.resolve("constant");
      EcCodes.run("grib_set", "-s", "decimalScaleFactor=1", "-d", 2900, packed, constant);
      agreesWithEcCodes(constant);
    }
  }

  @NeedsSamples
  @NeedsPrograms(Tool.ECCODES)
  @Test
  void arome() throws Exception {
    Path first = folder.resolve("arome");
    Path both = Samples.shared("cases/inputs/ISO_T_PAROME_20210114000000.grib");
    EcCodes.run("grib_copy", "-w", "count=1", both, first);
    agreesWithEcCodes(first);
  }

  @NeedsSamples
  @NeedsPrograms(Tool.ECCODES)
  @ParameterizedTest
  @ValueSource(strings = {"grid_second_order", "grid_second_order_SPD3"})
  void secondOrderPackingWithOrWithoutGaps(String packing) throws Exception {
    Path gaps =
        Files.write(
            folder.resolve("gaps"),
            MadeUpGrib.plains(TIME)
                .message(
                    Meaning.height(500),
                    (lat, lon) ->
                        (lat + lon) % 3 == 0 ? Double.NaN : 6000 + 900 * Math.sin(lat * lon)));
    for (Path file : List.of(era5Temperature(), EcCodes.set(gaps, "edition=1", folder))) {
      Path packed = EcCodes.set(file, "packingType=" + packing, folder);
      assertThat(EcCodes.run("grib_get", "-p", "packingType", packed)).contains("second_order");
      agreesWithEcCodes(packed);
    }
  }

  @NeedsSamples
  @NeedsPrograms(Tool.ECCODES)
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void projections(int edition) throws Exception {
    Path era5 = EcCodes.set(era5Temperature(), "edition=" + edition, folder);
    String common =
        "Nx=120,Ny=61,latitudeOfFirstGridPointInDegrees=45,longitudeOfFirstGridPointInDegrees=240,"
            + "DxInMetres=20000,DyInMetres=20000,jScansPositively=1,";
    for (String grid :
        List.of(
            "gridType=lambert,"
                + common
                + "Latin1InDegrees=30,Latin2InDegrees=60,LoVInDegrees=262"
                + (edition == 2 ? ",LaDInDegrees=30" : ""),
            "gridType=polar_stereographic,"
                + common
                + "orientationOfTheGridInDegrees=225"
                + (edition == 2 ? ",LaDInDegrees=60" : ""))) {
      Path file = folder.resolve("projected");
      EcCodes.run("grib_set", "-s", grid, era5, file);
      agreesWithEcCodes(file);
      assertThat(fields(file).get(0).grid()).isEqualTo(fields(file).get(0).grid());
    }
  }

  @Test
  void aMessageOfSeveralFieldsBetweenPadding() throws Exception {
    MadeUpGrib grid = MadeUpGrib.plains(TIME);
    byte[] message =
        grid.messageOf(
            grid.field(Meaning.WIND, (lat, lon) -> 9),
            grid.field(Meaning.LOWEST_FREEZING, (lat, lon) -> 100 * lat),
            grid.field(Meaning.MINUS_20, (lat, lon) -> -70 * lon));
    Path file =
        Files.write(
            folder.resolve("several"),
            MadeUpGrib.joined("HTA89 KWBC 051200\r\r\n".getBytes(UTF_8), message, new byte[90]));
    List<GribField> fields = fields(file);
    assertThat(fields)
        .extracting(GribField::quantity)
        .containsExactly(GribQuantity.LOWEST_FREEZING, GribQuantity.MINUS_20);
    assertThat(GribFile.decode(Samples.open(file), fields.get(1)).at(new Place(40.1, -90.1)))
        .isCloseTo(6307, within(0.1));
  }

  @NeedsSamples
  @NeedsPrograms(Tool.ECCODES)
  @Test
  void whatCannotBeReadIsNamed() throws Exception {
    Path era5 = EcCodes.set(era5Temperature(), "edition=2", folder);
    refused(EcCodes.set(era5, "packingType=grid_ccsds", folder), "CCSDS");
    refused(EcCodes.set(era5, "iScansNegatively=1", folder), "scanning mode 128");
    refused(EcCodes.set(era5, "gridType=rotated_ll", folder), "kind of grid");
    Path older = EcCodes.set(era5Temperature(), "packingType=grid_second_order", folder);
    Path flagged = folder.resolve("flagged");
    EcCodes.run("grib_set", "-s", "secondaryBitmapPresent=1", older, flagged);
    refused(flagged, "second-order");
  }

  @Test
  void noCutAndNoLostStartPassesForASoundFile() throws Exception {
    byte[] one = new MadeUpGrib(TIME, 42, -94, 1, 3, 3).message(Meaning.MINUS_20, 6000);
    byte[] three = MadeUpGrib.joined(one, one, one);
    for (int bytes = one.length + 1; bytes < 2 * one.length; bytes++) {
      refused(
          Files.write(folder.resolve("cut"), Arrays.copyOf(three, bytes)), "damaged or cut off");
    }
    three[one.length] = 0;
    refused(Files.write(folder.resolve("headless"), three), "no message starts");
  }

  private static void refused(Path file, String cause) {
    assertThatThrownBy(() -> fields(file))
        .isInstanceOf(GribException.class)
        .hasMessageContaining(cause);
  }

  /** Only headers change, so that the values stay packed as their centre packed them. */
  private Path relabelled(String name) throws Exception {
    Path file = folder.resolve(name);
    EcCodes.run("grib_set", "-s", ON_500_HPA, Samples.shared("cases/models/" + name), file);
    return file;
  }

  private Path era5Temperature() throws Exception {
    Path file = folder.resolve("era5");
    EcCodes.run(
        "grib_copy",
        "-w",
        "count=11",
        Samples.shared("cases/models/era5-levels-members.grib"),
        file);
    return file;
  }

  private static List<GribField> fields(Path file) throws Exception {
    List<GribField> fields = new ArrayList<>();
    GribFile.scan(Samples.open(file), fields::add);
    return fields;
  }

  private static double nearest(GribValues field, Place place) {
    GribGrid.GridPosition at = field.grid().locate(place).orElseThrow();
    return field
        .values()[(int) (Math.round(at.row()) * field.grid().columns() + Math.round(at.column()))];
  }

  /** Every value, and the position of every seventh point inside the edge, to a tenth of a step. */
  private static GribValues agreesWithEcCodes(Path file) throws Exception {
    GribValues field = GribFile.decode(Samples.open(file), fields(file).get(0));
    List<String> points =
        EcCodes.run("grib_get_data", "-m", "-1", "-F", "%.4f", file).lines().skip(1).toList();
    assertThat(points.size()).isEqualTo(field.values().length);
    GribGrid grid = field.grid();
    double worstValue = 0;
    double worstSteps = 0;
    for (int i = 0; i < points.size(); i++) {
      String point = points.get(i);
      double ours = Float.isNaN(field.values()[i]) ? -1 : field.values()[i];
      double theirs = Double.parseDouble(point.substring(18));
      worstValue = Math.max(worstValue, Math.abs(ours - theirs));
      int row = i / grid.columns();
      int column = i % grid.columns();
      if (i % 7 == 0 && row % (grid.rows() - 1) > 0 && column % (grid.columns() - 1) > 0) {
        Place place =
            new Place(
                Double.parseDouble(point.substring(0, 9)),
                Double.parseDouble(point.substring(9, 18)));
        GribGrid.GridPosition at = grid.locate(place).orElseThrow();
        worstSteps = Math.max(worstSteps, Math.hypot(at.row() - row, at.column() - column));
      }
    }
    assertThat(worstValue).isLessThan(0.001);
    assertThat(worstSteps).isLessThan(0.1);
    return field;
  }
}
