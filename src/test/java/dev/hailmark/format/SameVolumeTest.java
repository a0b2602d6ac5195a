package dev.hailmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hailmark.NeedsPrograms;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.Tool;
import dev.hailmark.atmosphere.TemperatureHeights;
import dev.hailmark.classify.Schemes;
import dev.hailmark.format.pieces.Pieces;
import dev.hailmark.pipeline.VolumePipeline;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Omission;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.LocalFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One simulated volume is the same from every format and layout. */
@NeedsPrograms(Tool.PYTHON)
class SameVolumeTest {
  static List<String> layouts() throws IOException {
    try (Stream<Path> folders = Files.list(WrittenFormats.path("same"))) {
      return folders.map(folder -> "same/" + folder.getFileName()).sorted().toList();
    }
  }

  private static List<String> classes(Volume volume) {
    List<String> classes = new ArrayList<>();
    new VolumePipeline(
            Schemes.load(Schemes.DEFAULT, new LocalFiles()),
            volume,
            new TemperatureHeights(3500, 6500, "test", 0),
            0)
        .run(
            sweep -> {
              for (int gate = 0; gate < sweep.measured().count(); gate++) {
                classes.add(sweep.classes().get(sweep.classIndex()[gate]).name());
              }
            });
    return classes;
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void givesTheGatesAndClassesOfLevelII(String layout) throws Exception {
    Volume original = WrittenFormats.original();

    Volume volume = WrittenFormats.read(layout, ReadOptions.DEFAULTS);

    assertThat(volume)
        .extracting(Volume::site, Volume::time, Volume::band, Volume::extent, Volume::defects)
        .containsExactly(original.site(), original.time(), Band.S, Volume.Extent.WHOLE, List.of());
    assertThat(volume.sweeps()).hasSameSizeAs(original.sweeps());
    for (Sweep expected : original.sweeps()) {
      assertSame(expected, volume.sweeps().get(expected.index()));
    }
    List<String> expected = classes(withCalibrationOf(volume, original));
    List<String> classes = classes(volume);
    assertThat(Set.copyOf(expected)).contains("rain", "rain_hail", "non_weather");
    assertThat(classes).hasSameSizeAs(expected);
    assertThat(
            IntStream.range(0, classes.size())
                .filter(at -> !classes.get(at).equals(expected.get(at)))
                .count())
        .as("gates of another class, of %d", classes.size())
        .isZero();
  }

  /** Only Level II states its system phase, and the measured one differs enough to tip a tie. */
  private static Volume withCalibrationOf(Volume other, Volume volume) {
    return new Volume(
        volume.format(),
        volume.site(),
        volume.time(),
        volume.scanPattern(),
        volume.band(),
        other.calibration(),
        volume.sweeps(),
        volume.extent(),
        volume.defects());
  }

  private static void assertSame(Sweep expected, Sweep sweep) {
    assertThat(sweep.index()).isEqualTo(expected.index());
    assertThat(sweep.mode()).isEqualTo(ScanMode.PPI);
    assertThat(sweep.range()).isEqualTo(expected.range());
    assertThat(sweep.phasePeriodDeg()).isEqualTo(360);
    assertThat(sweep.fixedAngleDeg()).isCloseTo(expected.fixedAngleDeg(), within(0.01));
    assertThat(sweep.rays().stepDeg()).isCloseTo(1, within(1e-6));
    assertThat(sweep.rays().azimuthDeg()).isEqualTo(expected.rays().azimuthDeg());
    assertThat(sweep.rays().elevationDeg()).isEqualTo(expected.rays().elevationDeg());
    for (Quantity quantity : Sweep.DUAL_POL) {
      float[] wanted = WrittenFormats.values(expected, quantity);
      float[] values = WrittenFormats.values(sweep, quantity);
      double slack = quantity == Quantity.PHIDP ? 1e-4 : 1e-6;
      assertThat(
              IntStream.range(0, wanted.length)
                  .filter(
                      at ->
                          Float.isNaN(wanted[at])
                              ? !Float.isNaN(values[at])
                              : !(Math.abs(wanted[at] - values[at]) <= slack))
                  .count())
          .as("gates with another %s", quantity)
          .isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void itsFilesAreGroupedIntoOneVolume(String layout) throws Exception {
    List<Header> headers = new ArrayList<>();
    for (Path file : TestFiles.below(WrittenFormats.path(layout))) {
      headers.add(Formats.probe(Samples.open(file), ReadOptions.DEFAULTS));
    }
    headers.sort(Comparator.comparing(Header::time));

    assertThat(headers).extracting(Header::site).contains("SIMA");
    assertThat(headers.get(0).time()).isEqualTo("2021-05-31T22:00:00Z");
    if (headers.size() > 1) {
      assertThat(Pieces.group(headers.iterator(), header -> header))
          .toIterable()
          .containsExactly(headers);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"odim", "odim-file-per-sweep", "cfradial", "cfradial-2", "cinrad"})
  void anElevationLimitLeavesSweepsOutWithoutADefect(String layout) throws Exception {
    Volume volume = WrittenFormats.read("same/" + layout, upTo(3));

    assertThat(volume.sweeps()).extracting(Sweep::index).containsExactly(0, 1);
    assertThat(volume.extent()).isEqualTo(Volume.Extent.CUT_SHORT);
    assertThat(volume.defects()).isEmpty();
    assertThat(volume.omissions())
        .extracting(Omission::describe)
        .containsExactly("1 sweep above the elevation limit");
    assertThatThrownBy(() -> WrittenFormats.read("same/" + layout, upTo(0)))
        .hasMessageContaining("no sweep at or below 0.0 degrees");
  }

  private static ReadOptions upTo(double elevationDeg) {
    return new ReadOptions(elevationDeg, null, null, Map.of(), ReadOptions.Velocity.SKIP);
  }
}
