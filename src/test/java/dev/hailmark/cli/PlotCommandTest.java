package dev.hailmark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hailmark.Cli;
import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.SvgFile;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.RangeAxis;
import dev.hailmark.radar.Site;
import dev.hailmark.simulate.Scan;
import dev.hailmark.simulate.SimulatedVolume;
import dev.hailmark.simulate.Storm;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotCommandTest {
  private static final Site SITE = new Site("SIMA", 36, -98, 300);
  private static final Instant TIME = Instant.parse("2023-05-01T22:00:00Z");
  private static final Scan SCAN =
      new Scan(List.of(0.5, 2.4), 360, new RangeAxis(2250, 500, 120), 1);
  private static final int RAIN_WITH_HAIL_RGB = 0xffb2100b;

  /** More than the legend's swatch. */
  private static final int A_CORE_OF_PIXELS = 2000;

  @TempDir private static Path archive;
  private static Path first;
  private static Path second;

  @TempDir private Path folder;

  @BeforeAll
  static void writeVolumes() throws IOException {
    Storm storm =
        new Storm(
            Storm.Core.HAIL, new Place(36.2, -97.7), TIME, Duration.ofHours(1), 90, 10, 66, 3500);
    first = new SimulatedVolume(SITE, TIME, SCAN, List.of(storm)).writeTo(archive);
    second =
        new SimulatedVolume(SITE, TIME.plusSeconds(600), SCAN, List.of(storm)).writeTo(archive);
    new SimulatedVolume(new Site("SIMB", 37, -97, 300), TIME, SCAN, List.of()).writeTo(archive);
  }

  @Test
  void zoomsToAPlaceAndClassifiesWithTheGivenSettings() throws IOException {
    Path png = folder.resolve("new folder/storm.png");
    List<String> core =
        List.of("--centre", "36.2,-97.7", "--radius", "10", "--freezing-level", "3.5km");

    Cli run = Cli.run("plot", first, "--output", png, core).expect(0);

    assertThat(run.out().strip()).isEqualTo(png.toString());
    assertThat(run.err()).isEmpty();
    assertThat(hailPixels(Files.readAllBytes(png))).isGreaterThan(A_CORE_OF_PIXELS);
    assertThat(hailPixels(plot(first, core, "--zdr-offset", "-3")))
        .isLessThan(hailPixels(Files.readAllBytes(png)));
    assertThat(hailPixels(plot(first, "--centre-km", "-27,22", "--radius", "10")))
        .isLessThan(A_CORE_OF_PIXELS);
  }

  @Test
  void drawsSectionsAndLevelsWhereTheyAreAskedFor() throws IOException {
    List<String> classes = List.of("--panels", "classes", "--freezing-level", "3.5km");

    assertThat(hailPixels(plot(first, classes, "--azimuth", "50"))).isGreaterThan(A_CORE_OF_PIXELS);
    assertThat(hailPixels(plot(first, classes, "--section", "36.1,-97.7:36.3,-97.7")))
        .isGreaterThan(A_CORE_OF_PIXELS);
    assertThat(hailPixels(plot(first, classes, "--height", "1.8km")))
        .isGreaterThan(A_CORE_OF_PIXELS);
    assertThat(hailPixels(plot(first, classes, "--azimuth", "230"))).isLessThan(A_CORE_OF_PIXELS);
    assertThat(refusal(1, first, "--height", "9km")).contains("9 km", "no beam of SIMA");
    assertThat(refusal(1, first, "--section", "-36,-98:-35,-98"))
        .contains("no beam of SIMA", "36.000°N 98.000°W");
  }

  @Test
  void anSvgHasTheChosenPanelsAndKeepsAUsersNameAsText() throws Exception {
    Path svg = folder.resolve("figure.SVG");
    String name = "<script>&\"雷达\u0007</text>";
    List<String> options = List.of("--panels", "classes,zh", "--azimuth", "50", "--top", "8km");

    Cli.run("plot", first, "--output", svg, options, "--site-id", name).expect(0);

    List<String> texts = SvgFile.texts(Files.readAllBytes(svg));
    assertThat(texts.get(0)).startsWith("SIMULATED   <script>&\"雷达 </text>");
    assertThat(texts)
        .containsSubsequence("(a) Classes by cao2005-screened", "(b) Reflectivity ZH (dBZ)")
        .contains("0 °C", "−20 °C", "Rain with hail")
        .noneMatch(text -> text.contains("(c)"));
  }

  @Test
  void choosesAVolumeOfAnArchiveOrABundle() throws IOException {
    Path bundle = folder.resolve("hour.tar");
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(bundle))) {
      for (Path volume : List.of(first, second)) {
        tar.putArchiveEntry(new TarArchiveEntry(volume.toFile(), volume.getFileName().toString()));
        Files.copy(volume, tar);
        tar.closeArchiveEntry();
      }
    }
    byte[] expected = plot(second);

    assertThat(plot(archive, "--site", "sima", "--time", "2023-05-01T22:08")).isEqualTo(expected);
    assertThat(plot(bundle, "--time", "2023-05-01 22:20")).isEqualTo(expected);
    assertThat(plot(bundle, "--time", "2023-05-01T22:02")).isNotEqualTo(expected);
  }

  @Test
  void saysHowToChooseAmongVolumes() {
    assertThat(refusal(1, archive)).contains("2 radars", "SIMA, SIMB", "--site");
    assertThat(refusal(1, archive, "--site", "SIMA")).contains("2 volumes", "22:10:00Z", "--time");
    assertThat(refusal(1, archive, "--time", "2023-05-02T22:00")).contains("within 30 minutes");
  }

  @Test
  void listsTheSweepsThatCanBeDrawn() throws IOException {
    assertThat(refusal(1, first, "--sweep", "1")).contains("0 (0.5°), 2 (2.4°)");
    assertThat(plot(first, "--sweep", "2")).isNotEqualTo(plot(first));
  }

  @Test
  void namesAFileThatIsNoVolume() throws IOException {
    Path text = Files.writeString(folder.resolve("notes.txt"), "Not radar data");

    assertThat(refusal(1, text)).contains("notes.txt: ").doesNotContain("Exception");
    assertThat(refusal(1, folder.resolve("absent"))).contains("absent", "does not exist");
  }

  @Test
  void warnsOfAnEstimatedFreezingLevelOnlyWhereItCounts() {
    Path png = folder.resolve("x.png");

    assertThat(Cli.run("plot", first, "--output", png).expect(0).err()).contains("rough estimate");
    assertThat(Cli.run("plot", first, "--output", png, "--scheme", "cao2005-sum").expect(0).err())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--radius 0 | --radius must be",
        "--radius NaN | --radius must be",
        "--centre -97.7,36.2 | a latitude and a longitude",
        "--centre 36,2,-97,7 | a latitude and a longitude",
        "--centre 36,-97 --centre-km 1,1 | not both",
        "--time 2023-05-01 | date and time",
        "--freezing-level 3500furlongs | --freezing-level",
        "--scheme a --scheme b --scheme c | at most twice",
        "--sweep 0 --azimuth 30 | only one of",
        "--azimuth 400 | from 0 to 360",
        "--section 36,-98 | two places",
        "--section 36,-98:36,-98 | km apart",
        "--height 3 | followed by m, km or ft",
        "--beam-width 2 | is for --section",
        "--height 3km --beam-width 0 | from 0.1 to 10",
        "--top 12km | for an RHI or a section",
        "--azimuth 30 --centre 36,-97 | --centre-km",
        "--panels zh,hail | one of zh, zdr",
        "--panels zh,ZH | twice",
        "--panels difference | needs --scheme twice",
        "--axes miles | one of km, degrees",
        "--memberships | takes no FILE"
      })
  void refusesWrongArguments(String arguments, String message) {
    assertThat(refusal(2, first, List.of(arguments.split(" ")))).contains(message);
  }

  @Test
  void neverWritesOverWhatIsNoPicture() throws IOException {
    byte[] before = Files.readAllBytes(second);

    assertThat(Cli.run("plot", first, "--output", second).expect(2).err()).contains(".png");
    assertThat(second).hasBinaryContent(before);
  }

  @Test
  void drawsMembershipsWithoutAVolume() throws IOException {
    assertThat(hailPixels(plot("--memberships", "--scheme", "park2009")))
        .isGreaterThan(A_CORE_OF_PIXELS);
  }

  @NeedsSamples
  @Test
  void drawsTheHailOfARealStorm() throws IOException {
    byte[] picture =
        plot(
            Samples.nexrad(Samples.HAIL_STORM),
            "--centre",
            "41.58,-93.5",
            "--radius",
            "5",
            "--scheme",
            "park2009",
            "--freezing-level",
            "2900m");

    assertThat(hailPixels(picture)).isGreaterThan(A_CORE_OF_PIXELS);
  }

  private byte[] plot(Object... arguments) throws IOException {
    Path png = folder.resolve("picture.png");
    Cli.run("plot", "--output", png, List.of(arguments)).expect(0);
    return Files.readAllBytes(png);
  }

  private String refusal(int status, Object... arguments) {
    Path png = folder.resolve("refused.png");
    String message = Cli.run("plot", "--output", png, List.of(arguments)).expect(status).err();
    assertThat(png).doesNotExist();
    return message;
  }

  private static long hailPixels(byte[] png) throws IOException {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .filter(rgb -> rgb == RAIN_WITH_HAIL_RGB)
        .count();
  }
}
