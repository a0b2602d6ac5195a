package dev.hailmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.NeedsPrograms;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.Tool;
import dev.hailmark.format.pieces.Pieces;
import dev.hailmark.format.rainbow.RainbowFormat;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Omission;
import dev.hailmark.radar.Place;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.ByteSource;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One simulated volume, as Python writes it in the radar makers' formats. */
@NeedsPrograms(Tool.PYTHON)
class VendorFormatsTest {
  /** Half a step of the coarsest codes, of two bytes and of one. */
  private static final List<Double> FINE = List.of(0.006, 0.006, 0.011, 1e-4);

  private static final List<Double> COARSE = List.of(0.26, 0.04, 0.71, 0.006);

  static List<String> layouts() throws IOException {
    try (Stream<Path> folders = Files.list(WrittenFormats.path("vendor"))) {
      return folders.map(folder -> folder.getFileName().toString()).sorted().toList();
    }
  }

  private static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(WrittenFormats.path(name));
  }

  private static Volume read(byte[] content) throws Exception {
    return Formats.readAny(List.of(ByteSource.of("file", content)), ReadOptions.DEFAULTS);
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void givesTheVolumeThatWasWritten(String layout) throws Exception {
    Volume original = WrittenFormats.original();

    Volume volume = WrittenFormats.read("vendor/" + layout, ReadOptions.DEFAULTS);

    assertThat(volume)
        .extracting(
            read -> read.site().id(),
            Volume::time,
            Volume::band,
            Volume::extent,
            Volume::defects,
            Volume::omissions)
        .containsExactly(
            "SIMA", original.time(), Band.S, Volume.Extent.WHOLE, List.of(), List.of());
    assertThat(Place.of(volume.site()).distanceM(Place.of(original.site()))).isLessThan(1);
    assertThat(volume.site().altitudeM()).isCloseTo(original.site().altitudeM(), within(1.0));
    assertThat(volume.sweeps()).hasSameSizeAs(original.sweeps());
    for (Sweep expected : original.sweeps()) {
      Sweep sweep = volume.sweeps().get(expected.index());
      assertThat(sweep.range()).isEqualTo(expected.range());
      assertThat(sweep.fixedAngleDeg()).isCloseTo(expected.fixedAngleDeg(), within(0.02));
      assertThat(sweep.rays().azimuthDeg())
          .containsExactly(expected.rays().azimuthDeg(), within(0.02f));
      assertThat(sweep.rays().elevationDeg())
          .containsExactly(expected.rays().elevationDeg(), within(0.02f));
      assertThat(sweep.phasePeriodDeg())
          .isEqualTo(layout.matches("(sigmet|rainbow)-one-byte") ? 180 : 360);
      assertValues(expected, sweep, layout.endsWith("one-byte") ? COARSE : FINE);
    }
  }

  private static void assertValues(Sweep expected, Sweep sweep, List<Double> slack) {
    for (Quantity quantity : Sweep.DUAL_POL) {
      float[] wanted = WrittenFormats.values(expected, quantity);
      float[] values = WrittenFormats.values(sweep, quantity);
      double period = quantity == Quantity.PHIDP ? sweep.phasePeriodDeg() : Double.MAX_VALUE;
      IntPredicate differs =
          at ->
              Float.isNaN(wanted[at]) != Float.isNaN(values[at])
                  || (fitsTheCodes(quantity, wanted[at])
                      && Math.abs(Math.IEEEremainder(wanted[at] - values[at], period))
                          > slack.get(Sweep.DUAL_POL.indexOf(quantity)));
      assertThat(IntStream.range(0, wanted.length).filter(differs).count())
          .as("gates with another %s", quantity)
          .isZero();
    }
  }

  private static boolean fitsTheCodes(Quantity quantity, float value) {
    return switch (quantity) {
      case ZDR -> Math.abs(value) < 7.8;
      case RHOHV -> value <= 1;
      default -> true;
    };
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void itsFilesAreGroupedIntoOneVolume(String layout) throws Exception {
    List<Header> headers = new ArrayList<>();
    for (Path file : TestFiles.below(WrittenFormats.path("vendor/" + layout))) {
      headers.add(Formats.probe(Samples.open(file), ReadOptions.DEFAULTS));
    }

    assertThat(Pieces.group(headers.iterator(), header -> header))
        .toIterable()
        .containsExactly(headers);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sigmet", "rainbow", "gamic", "uf"})
  void anRhiKeepsItsAzimuthAndElevations(String format) throws Exception {
    Sweep sweep = WrittenFormats.read("vendor-rhi/" + format, ReadOptions.DEFAULTS).sweeps().get(0);

    assertThat(sweep.mode()).isEqualTo(ScanMode.RHI);
    assertThat(sweep.fixedAngleDeg()).isEqualTo(225);
    assertThat(sweep.rays().azimuthDeg()).containsOnly(225);
    assertThat(sweep.rays().elevationDeg()[0]).isCloseTo(-0.875f, within(0.01f));
    assertThat(sweep.rays().elevationDeg()[359]).isCloseTo(88.875f, within(0.01f));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void sigmetVelocityIsInMetresASecondAndUnrecordedRaysAreNoLoss(int bytes) throws Exception {
    Volume volume =
        WrittenFormats.read(
            "other/sigmet-velocity-" + bytes,
            ReadOptions.DEFAULTS.withVelocity(ReadOptions.Velocity.READ));

    assertThat(volume.defects()).isEmpty();
    assertThat(volume.sweeps().get(0).rays().count()).isEqualTo(358);
    assertThat(WrittenFormats.values(volume.sweeps().get(0), Quantity.VELOCITY)[0])
        .isCloseTo(-20, within(0.22f));
  }

  @Test
  void aSigmetSweepAloneLacksTheOthersOfItsTask() throws Exception {
    assertThat(read(bytes("vendor/sigmet-file-per-sweep/0")).defects())
        .containsExactly("Its last cuts are missing");
    assertThat(read(bytes("vendor/sigmet-file-per-sweep/0")).lacksLowSweeps()).isFalse();
    assertThat(read(bytes("vendor/sigmet-file-per-sweep/2")).lacksLowSweeps()).isTrue();
  }

  @Test
  void aLostSigmetRecordCostsOnlyTheRestOfItsSweep() throws Exception {
    byte[] file = bytes("vendor/sigmet/v.RAW0001");
    Arrays.fill(file, 5 * 6144, 6 * 6144, (byte) 0);

    Volume volume = read(file);

    int kept = volume.sweeps().get(0).rays().count();
    assertThat(volume.sweeps())
        .extracting(sweep -> sweep.rays().count())
        .containsExactly(kept, 360, 360);
    assertThat(volume.defects()).contains("Sweep 0 lacks " + (360 - kept) + " of its 360 rays");
    assertThat(volume.omissions())
        .containsExactly(new Omission(Omission.Counted.GATES, (360 - kept) * 120L, Losses.DAMAGED));
  }

  @Test
  void ufGoesOnAfterADamagedRecordAndKnowsWhenItEndsWithinACircle() throws Exception {
    byte[] file = bytes("vendor/uf/v.uf");
    int record = file.length / (3 * 360);
    assertThat(read(Arrays.copyOf(file, 900 * record)).defects())
        .containsExactly("It ends within sweep 2");

    Arrays.fill(file, 10 * record, 10 * record + 20, (byte) 1);
    Volume volume = read(file);

    assertThat(volume.sweeps())
        .extracting(sweep -> sweep.rays().count())
        .containsExactly(359, 360, 360);
    assertThat(volume.defects()).containsExactly("Some of its records are damaged");
    assertThat(volume.omissions())
        .extracting(Omission::describe)
        .containsExactly("120 gates damaged or cut off");
  }

  @Test
  void laterVolumesOfAUfTapeAreCounted() throws Exception {
    assertThat(read(bytes("other/uf-tape")).omissions())
        .extracting(Omission::describe)
        .containsExactly("3 sweeps of later volumes in the file");
  }

  @Test
  void aRainbowMomentThatIsCutOffLeavesItsGatesUnobserved() throws Exception {
    List<ByteSource> files = new ArrayList<>();
    for (String moment : List.of("zh", "zdr", "phidp", "rhohv")) {
      byte[] file = bytes("vendor/rainbow/" + moment + ".vol");
      files.add(
          ByteSource.of(
              moment, Arrays.copyOf(file, file.length - (moment.equals("zdr") ? 2000 : 0))));
    }

    Volume volume = Formats.read(files, ReadOptions.DEFAULTS);

    int lost = volume.sweeps().get(2).unobserved().cardinality();
    assertThat(lost).isBetween(120, 359 * 120);
    assertThat(volume.defects()).containsExactly("Part of ZDR in sweep 2 is damaged");
    assertThat(volume.omissions())
        .containsExactly(new Omission(Omission.Counted.GATES, lost, Losses.DAMAGED));
  }

  @Test
  void rainbowXmlTakesNothingFromOutsideItsFile(@TempDir Path folder) throws Exception {
    Path other = Files.writeString(folder.resolve("other.txt"), "OUTSIDE");
    String file = new String(bytes("small/rainbow"), StandardCharsets.ISO_8859_1);
    String type = "<!DOCTYPE volume [<!ENTITY id SYSTEM \"" + other.toUri() + "\">]>";
    String named = file.replace("id=\"SIMA\" name=\"Simulated\">", "><id>&id;</id>");

    assertThatThrownBy(
            () ->
                new RainbowFormat()
                    .read(
                        ByteSource.of("file", (type + named).getBytes(StandardCharsets.ISO_8859_1)),
                        ReadOptions.DEFAULTS))
        .hasMessage("Its XML header is damaged");
    assertThatThrownBy(() -> read((type + named).getBytes(StandardCharsets.ISO_8859_1)))
        .isInstanceOf(UnreadableException.class);
  }

  @Test
  void aGamicVolumeThatIsCutOffKeepsTheSweepsBefore() throws Exception {
    byte[] whole = bytes("vendor/gamic/v.mvol");

    Volume volume = read(Arrays.copyOf(whole, whole.length * 3 / 4));

    assertThat(volume.defects()).isNotEmpty();
    assertThat(volume.omissions()).extracting(Omission::why).contains(Losses.DAMAGED);
    assertThat(WrittenFormats.values(volume.sweeps().get(1), Quantity.ZH))
        .isEqualTo(WrittenFormats.values(read(whole).sweeps().get(1), Quantity.ZH));
  }

  @Test
  void aGamicRadarWithANumberForANameIsNamedByItsPosition() throws Exception {
    assertThat(read(bytes("other/gamic-unnamed")).site().id()).matches("N\\d{4}W\\d{5}");
  }
}
