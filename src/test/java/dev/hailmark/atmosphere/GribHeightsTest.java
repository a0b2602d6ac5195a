package dev.hailmark.atmosphere;

import static dev.hailmark.atmosphere.Heights.IOWA;
import static dev.hailmark.atmosphere.grib.MadeUpGrib.joined;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.NeedsPrograms;
import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.Tool;
import dev.hailmark.Volumes;
import dev.hailmark.atmosphere.grib.EcCodes;
import dev.hailmark.atmosphere.grib.MadeUpGrib;
import dev.hailmark.atmosphere.grib.MadeUpGrib.Meaning;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Site;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GribHeightsTest {
  private static final Instant NOON = Instant.parse("2022-03-05T12:00:00Z");
  private static final MadeUpGrib AT_12 = MadeUpGrib.plains(NOON);
  private static final MadeUpGrib AT_18 = MadeUpGrib.plains(NOON.plusSeconds(6 * 3600));

  @TempDir Path folder;

  @Test
  void isothermsAreLinearInTimeAndNothingIsWrittenBesideThem() throws IOException {
    write(
        "a.grib2",
        AT_12.message(Meaning.LOWEST_FREEZING, 900),
        AT_12.message(Meaning.HIGHEST_FREEZING, (lat, lon) -> 3000 - 200 * (lat - 41.75)),
        AT_12.message(Meaning.MINUS_20, (lat, lon) -> 6000 + 150 * (lon + 93.75)));
    write("b", AT_18.message(Meaning.LOWEST_FREEZING, 3600), AT_18.message(Meaning.WIND, 9));
    Files.writeString(folder.resolve("b.idx"), "1:0:d=2022030518:HGT:0C isotherm:anl:");
    Atmosphere sent = SerializationUtils.clone(Heights.of(folder, IOWA).atmosphere());
    new Heights(sent, IOWA)
        .expect("2022-03-05T09:00", 3000, 6000, "grib")
        .expect("2022-03-05T15:00", 3300, 6338.5, "grib")
        .expect("2022-03-05T21:00", 3600, 6677, "grib")
        .expectEstimate("2022-03-05T21:01");
    new Heights(sent, new Site("EDGE", 45, -93.75, 0))
        .expect("2022-03-05T12:00", 2350, 6000, "grib");
    assertThat(TestFiles.names(folder)).containsExactly("a.grib2", "b", "b.idx");
    assertThat(sent.filesReadLater()).hasSize(2);
  }

  @Test
  void aStormOfTheModelOverTheRadarDoesNotCount() throws IOException {
    MadeUpGrib fine = new MadeUpGrib(NOON, 43, -95, 0.025, 100, 100);
    Place radar = Place.of(IOWA);
    Path file =
        write(
            "storm",
            fine.message(
                Meaning.HIGHEST_FREEZING,
                (lat, lon) -> new Place(lat, lon).distanceM(radar) < 25_000 ? 4200 : 3000));
    Heights.of(file, IOWA).expect("2022-03-05T12:00", 3000, 6077, "grib");
  }

  @Test
  void levelsMayBeSplitAmongFiles() throws IOException {
    for (int[] level :
        new int[][] {{850, 1500, 10}, {700, 3000, -5}, {500, 5600, -15}, {400, 7200, -31}}) {
      write("z" + level[0], AT_12.message(Meaning.height(level[0]), level[1]));
      write("t" + level[0], AT_12.message(Meaning.temperature(level[0]), 273.15 + level[2]));
    }
    Heights heights = Heights.of(folder, IOWA);
    assertThat(heights.at("2022-03-05T12:00").freezingM()).isCloseTo(2500, within(4.0));
    assertThat(heights.at("2022-03-05T12:00").minus20M()).isCloseTo(6100, within(4.0));
  }

  @Test
  void aGlobalGridHasNoSeamAndOnePointServesItsRadar() throws IOException {
    MadeUpGrib globe = new MadeUpGrib(NOON, 90, 0, 3, 120, 61);
    Path file =
        write(
            "globe", globe.message(Meaning.LOWEST_FREEZING, (lat, lon) -> lon == 0 ? 3000 : 2400));
    Heights.of(file, new Site("UK", 51, -1, 0)).expect("2022-03-05T12:00", 2800, 5877, "grib");
    MadeUpGrib point = new MadeUpGrib(NOON, 41.6, -93.9, 0.25, 1, 1);
    Heights.of(write("point", point.message(Meaning.LOWEST_FREEZING, 2000)), IOWA)
        .expect("2022-03-05T12:00", 2000, 5077, "grib");
  }

  @NeedsSamples
  @NeedsPrograms(Tool.ECCODES)
  @Test
  void realEra5GivesTheHeightsOfItsFirstMember() throws Exception {
    // ecCodes gives member 0 at 42 N 93 W: 1,389.3 m and 266.405 K at 850 hPa, 5,439.6 m and 251.48
    // K at 500.
    Path file = Samples.shared("cases/models/era5-levels-members.grib");
    Site site = new Site("NODE", 42, -93, 300);
    Heights.of(file, site).expect("2017-01-01T00:00", 351.6, 4987.4, "grib");
    Path reversed = folder.resolve("reversed");
    EcCodes.run("grib_copy", "-B", "number:i desc", file, reversed);
    Heights.of(reversed, site).expect("2017-01-01T00:00", 351.6, 4987.4, "grib");
    Heights.of(EcCodes.set(reversed, "edition=2", folder), site)
        .expect("2017-01-01T00:00", 351.6, 4987.4, "grib");
  }

  @NeedsSamples
  @NeedsPrograms(Tool.ECCODES)
  @Test
  void era5sZeroDegreeLevelStandsOnTheGround() throws Exception {
    Path one = folder.resolve("one");
    EcCodes.run(
        "grib_copy", "-w", "count=1", Samples.shared("cases/models/era5-levels-members.grib"), one);
    Path given = Files.createDirectory(folder.resolve("given"));
    EcCodes.run(
        "grib_set",
        "-s",
        "typeOfLevel=surface,level=0,paramId=228024",
        "-d",
        2000,
        one,
        given.resolve("deg0l"));
    refused(given, "needs the surface's geopotential");
    EcCodes.run(
        "grib_set", "-s", "typeOfLevel=surface,level=0", "-d", 9806.65, one, given.resolve("z"));
    Heights.of(given, IOWA).expect("2017-01-01T00:00", 3000, 6077, "grib");
    Files.write(
        folder.resolve("both"),
        joined(Files.readAllBytes(given.resolve("deg0l")), Files.readAllBytes(given.resolve("z"))));
    Heights.of(EcCodes.set(folder.resolve("both"), "edition=2", folder), IOWA)
        .expect("2017-01-01T00:00", 3000, 6077, "grib");
  }

  @NeedsSamples
  @NeedsPrograms(Tool.ECCODES)
  @Test
  void madeUpHeightsOnHrrrsGridComeBack() throws Exception {
    // Ten times the real temperatures. The median of ecCodes' points within 50 km is 2889.6 m.
    Path file = folder.resolve("hrrr");
    EcCodes.run(
        "grib_set",
        "-s",
        "parameterCategory=3,parameterNumber=5,typeOfFirstFixedSurface=204,scaleValuesBy=10",
        Samples.shared("cases/models/hrrr.t06z.wrfsfcf01-TMP.grib2"),
        file);
    Atmosphere sent = SerializationUtils.clone(Heights.of(file, IOWA).atmosphere());
    assertThat(new Heights(sent, IOWA).at("2023-07-22T07:00").freezingM())
        .isCloseTo(2889.6, within(3.0));
  }

  @Test
  void theWrongAreaOrTimeIsExplained() throws IOException {
    Path file =
        write(
            "plains",
            AT_12.message(Meaning.LOWEST_FREEZING, (lat, lon) -> lat < 38 ? Double.NaN : 2000));
    Atmosphere atmosphere = Heights.of(file, IOWA).atmosphere();
    Site bonn = new Site("BONN", 50.73, 7.07, 99);
    Site oklahoma = new Site("KTLX", 35.33, -97.28, 390);
    new Heights(atmosphere, bonn).expectEstimate("2022-03-05T12:00");
    new Heights(atmosphere, oklahoma).expectEstimate("2022-03-05T12:00");
    assertThat(atmosphere.shortfall(bonn, NOON))
        .contains(file + ": its GRIB does not cover BONN, at latitude 50.73 and longitude 7.07");
    assertThat(atmosphere.shortfall(oklahoma, NOON).orElseThrow()).contains("missing values");
    assertThat(atmosphere.shortfall(IOWA, Instant.EPOCH).orElseThrow())
        .contains("runs from 2022-03-05T12:00:00Z", "does not reach KDMX at 1970");
  }

  @NeedsSamples
  @Test
  void theWrongKindIsRefusedByName() throws IOException {
    byte[] sound = AT_12.message(Meaning.LOWEST_FREEZING, 2000);
    refused(write("wind", AT_12.message(Meaning.WIND, 9)), "is GRIB of other quantities");
    refused(Samples.shared("cases/models/hrrr.t06z.wrfsfcf01-TMP.grib2"), "other quantities");
    refused(write("t", AT_12.message(Meaning.temperature(500), 250)), "gives no freezing level");
    refused(write("cut", Arrays.copyOf(sound, 900)), "damaged or cut off");
    refused(write("packed.gz", Volumes.gzip(sound)), "unpack it first");
    refused(write("feet", AT_12.message(Meaning.LOWEST_FREEZING, 13_800)), "0 C at 13800 m");
  }

  private static void refused(Path file, String cause) {
    assertThatThrownBy(() -> Heights.of(file, IOWA).at("2022-03-05T12:00"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file + ": ")
        .hasMessageContaining(cause);
  }

  private Path write(String name, byte[]... messages) throws IOException {
    return Files.write(folder.resolve(name), joined(messages));
  }
}
