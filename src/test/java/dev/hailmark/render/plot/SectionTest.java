package dev.hailmark.render.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.SvgFile;
import dev.hailmark.SyntheticSweep;
import dev.hailmark.SyntheticSweep.Echo;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.Schemes;
import dev.hailmark.format.Formats;
import dev.hailmark.format.ReadOptions;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Site;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.render.canvas.PictureFormat;
import dev.hailmark.simulate.Scan;
import dev.hailmark.simulate.SimulatedVolume;
import dev.hailmark.simulate.Storm;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.text.InputException;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

/** Sections and levels through simulated volumes. */
class SectionTest {
  private static final Site SITE = new Site("TEST", 40, -100, 1000);
  private static final TemperatureHeights HEIGHTS = new TemperatureHeights(3500, 6500, "fixed", 0);
  private static final Zoom FIXED = new Zoom(null, 100.0, 10.0);
  private static final int CLASSES = 4;

  /** Half a degree apart, so that they overlap; then a gap. Each has a ZH of its own. */
  private static final Volume TILTS = volume(SITE, tilt(0.5, 22), tilt(1, 32), tilt(4, 42));

  @ParameterizedTest
  @ValueSource(doubles = {60, 85, 110, 140})
  void theTopOfASimulatedCoreIsWithinABeamOfTheTruth(double rangeKm) throws Exception {
    Instant time = Instant.parse("2023-05-01T22:00:00Z");
    Place centre = Place.of(SITE).travel(300, 1000 * rangeKm);
    Storm storm = new Storm(Storm.Core.HAIL, centre, time, Duration.ofHours(1), 0, 0, 66, 3500);
    // Its 66 dBZ hold to 3.5 km above 0 C, and then fade by 8 dB a kilometre.
    double truthKm = 7 + (66 - Storm.CORE_DBZ) / 8;
    List<Double> usualAngles = List.of(0.5, 0.9, 1.3, 1.8, 2.4, 3.1, 4.0, 5.1, 6.4, 8.0, 10.0);
    Scan scan = new Scan(usualAngles, 360, new RangeAxis(2250, 500, 320), 0);
    byte[] file = new SimulatedVolume(SITE, time, scan, List.of(storm)).toLevel2();
    Volume volume = Formats.read(List.of(ByteSource.of("core", file)), ReadOptions.DEFAULTS);
    Plane across =
        SectionPlane.between(beams(volume), centre.travel(200, 20_000), centre.travel(20, 20_000));

    Drawn picture = draw(volume, across, Zoom.FIT);

    List<Integer> core =
        IntStream.of(55, 60, 65).mapToObj(dbz -> Drawn.rgbOf(ColourScale.ZH, dbz)).toList();
    Panel panel = picture.figure().panel(0);
    int topRow =
        IntStream.range(panel.area().y, (int) panel.area().getMaxY())
            .filter(y -> core.contains(picture.image().getRGB((int) panel.x(20), y) & 0xffffff))
            .findFirst()
            .orElseThrow();
    double topKm = panel.view().at(0, (topRow - panel.area().getY()) / panel.area().height).yKm();
    assertThat(topKm).isCloseTo(truthKm, within(rangeKm * Math.toRadians(1)));
  }

  @Test
  void eachBeamIsAsWideAsItIsAndTheGapsAreEmpty() {
    Drawn picture = draw(TILTS, SectionPlane.along(beams(TILTS), 90), FIXED);

    // At 80 km a degree is 1.40 km, the earth has fallen by 0.38 km, and the antenna is at 1 km.
    assertThat(picture.at(0, 80, 1.25)).isEqualTo(Layer.NOT_SCANNED);
    assertThat(picture.at(0, 80, 1.5)).isEqualTo(zh(22));
    assertThat(picture.at(0, 80, 2.3)).isEqualTo(zh(22));
    assertThat(picture.at(0, 80, 2.55)).isEqualTo(zh(32));
    assertThat(picture.at(0, 80, 3.35)).isEqualTo(zh(32));
    assertThat(picture.at(0, 80, 3.7)).isEqualTo(Layer.NOT_SCANNED);
    assertThat(picture.at(CLASSES, 80, 6.15)).isEqualTo(Layer.NOT_SCANNED);
    assertThat(picture.at(0, 80, 6.4)).isEqualTo(zh(42));
    assertThat(picture.at(0, 80, 7.55)).isEqualTo(zh(42));
    assertThat(picture.at(0, 80, 7.8)).isEqualTo(Layer.NOT_SCANNED);
    assertThat(Arrays.stream(picture.figure().counts(CLASSES)).sum()).isEqualTo(3 * 400);
  }

  @Test
  void aWiderBeamFillsMoreOfTheGap() {
    BeamStack wide = new BeamStack(TILTS, OptionalDouble.of(2));

    Drawn picture = draw(TILTS, SectionPlane.along(wide, 90), FIXED);

    assertThat(picture.at(0, 80, 4.05)).isEqualTo(zh(32));
    assertThat(picture.at(0, 80, 4.3)).isEqualTo(Layer.NOT_SCANNED);
    assertThat(wide.describe()).isEqualTo("3 sweeps from 0.5° to 4.0°, beam 2° wide");
    assertThat(beams(TILTS).describe()).endsWith("beam taken as 1° wide");
  }

  @Test
  void aSectionRunsFromItsFirstPlaceToItsSecondAcrossTheDateLine() throws IOException {
    Site site = new Site("TEST", -17, 179.9, 0);
    Sweep northOnly =
        new SyntheticSweep().elevation(2).of((azimuth, km) -> azimuth < 90 ? rain(42) : null);
    Volume volume = volume(site, northOnly);
    Plane plane =
        SectionPlane.between(beams(volume), new Place(-16.8, -179.6), new Place(-17.2, -179.6));

    Drawn picture = draw(volume, plane, Zoom.FIT);

    assertThat(picture.view().widthKm()).isCloseTo(44.5, within(0.1));
    assertThat(picture.at(0, 20, 2)).isEqualTo(zh(42));
    assertThat(picture.at(0, 25, 2)).isEqualTo(Layer.NO_VALUE);
    assertThat(SvgFile.texts(svg(volume, plane, Zoom.FIT, PanelKind.ZH)))
        .containsSubsequence("16.800°S", "179.600°W", "17.160°S");
  }

  @Test
  void degreesStandWhereTheyAreAlsoAcrossTheDateLine() throws IOException {
    Site site = new Site("TEST", -17, 179.9, 0);
    Volume volume = volume(site, tilt(0.5, 22));
    Plane plane = Plane.of(volume.sweeps().get(0), site);

    List<Element> texts =
        SvgFile.elements(svg(volume, plane, new Zoom(null, 100.0, null), PanelKind.ZH), "text");

    // The panel starts at 72 and has 2.4 pixels a kilometre. At its foot a degree is 105.8 km.
    assertThat(xOf(texts, "179.5° E")).isCloseTo(72 + 2.4 * (100 - 0.4 * 105.8), within(1.0));
    assertThat(xOf(texts, "179.5° W")).isCloseTo(72 + 2.4 * (100 + 0.6 * 105.8), within(1.0));
    assertThat(texts.stream().map(Element::getTextContent)).containsSubsequence("17.5° S", "17° S");
  }

  @Test
  void aLevelShowsEachBeamAsARing() {
    Drawn picture = draw(TILTS, new LevelPlane(beams(TILTS), 3000), new Zoom(null, 100.0, null));

    // 2 km above the antenna is 4.5° at 25 km, 3.5° at 32 km and 1.5° at 66 km.
    assertThat(picture.at(0, 0, 23)).isEqualTo(Layer.NOT_SCANNED);
    assertThat(picture.at(0, 0, 28)).isEqualTo(zh(42));
    assertThat(picture.at(0, 0, 34)).isEqualTo(Layer.NOT_SCANNED);
    assertThat(picture.at(0, 0, 64)).isEqualTo(Layer.NOT_SCANNED);
    assertThat(picture.at(0, 0, 69)).isEqualTo(zh(32));
    assertThat(Arrays.stream(picture.figure().counts(CLASSES)).sum() / 360.0 * 0.25)
        .isCloseTo((31.7 - 25.0) + (100 - 66.4), within(0.6));
  }

  @Test
  void aRepeatedSweepIsLeftOutButAnotherSectorIsNot() {
    Sweep east = new SyntheticSweep().rays(0.5, 1, 180).of((azimuth, km) -> rain(22));
    Sweep west = new SyntheticSweep().rays(180.5, 1, 180).of((azimuth, km) -> rain(32));
    Sweep again = new SyntheticSweep().elevation(0.54).rays(0.5, 1, 180).of((az, km) -> rain(42));

    assertThat(beams(volume(SITE, east, west, again)).sweeps()).containsExactly(east, west);
  }

  @Test
  void noPixelOfClassesInAnSvgIsABlend() throws IOException {
    byte[] svg = svg(TILTS, SectionPlane.along(beams(TILTS), 90), FIXED, PanelKind.CLASSES);

    Element image = SvgFile.elements(svg, "image").get(0);
    String data = image.getAttribute("xlink:href").replace("data:image/png;base64,", "");
    BufferedImage raster = ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(data)));
    int[] pixels =
        raster.getRGB(0, 0, raster.getWidth(), raster.getHeight(), null, 0, raster.getWidth());
    List<Integer> ofClasses =
        Drawn.scheme(Schemes.DEFAULT).classes().stream()
            .map(echoClass -> Integer.decode(echoClass.colour()))
            .toList();
    assertThat(
            Arrays.stream(pixels)
                .map(rgb -> rgb & 0xffffff)
                .distinct()
                .filter(rgb -> rgb != Layer.NOT_SCANNED))
        .hasSizeGreaterThan(2)
        .isSubsetOf(ofClasses);
    assertThat(image.getAttribute("style")).contains("pixelated");
  }

  @Test
  void rhisMakeNoSection() {
    Volume rhi =
        volume(SITE, new SyntheticSweep().mode(ScanMode.RHI).rays(0.5, 1, 9).of((el, km) -> null));

    assertThatThrownBy(() -> beams(rhi))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no dual-pol PPI");
  }

  private static double xOf(List<Element> texts, String label) {
    return texts.stream()
        .filter(text -> text.getTextContent().equals(label))
        .mapToDouble(text -> Double.parseDouble(text.getAttribute("x")))
        .findFirst()
        .orElseThrow();
  }

  private static byte[] svg(Volume volume, Plane plane, Zoom zoom, PanelKind panel)
      throws IOException {
    Subject subject = Drawn.subject(volume, HEIGHTS, plane, Schemes.DEFAULT);
    return PictureFormat.SVG.encode(
        new RadarFigure(subject, zoom, List.of(panel), RadarFigure.Axes.DEGREES));
  }

  private static Drawn draw(Volume volume, Plane plane, Zoom zoom) {
    return Drawn.of(Drawn.subject(volume, HEIGHTS, plane, Schemes.DEFAULT), zoom);
  }

  private static BeamStack beams(Volume volume) {
    return new BeamStack(volume, OptionalDouble.empty());
  }

  private static Volume volume(Site site, Sweep... sweeps) {
    return SyntheticSweep.volume(site, Band.S, Volume.Extent.WHOLE, sweeps);
  }

  private static Sweep tilt(double elevationDeg, double dbz) {
    return new SyntheticSweep().elevation(elevationDeg).of((azimuth, km) -> rain(dbz));
  }

  private static Echo rain(double dbz) {
    return new Echo(dbz, 0.5, 0, 0.99);
  }

  private static int zh(float dbz) {
    return Drawn.rgbOf(ColourScale.ZH, dbz);
  }
}
