package dev.hailmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hailmark.NeedsPrograms;
import dev.hailmark.Samples;
import dev.hailmark.Tool;
import dev.hailmark.format.UnreadableException.Cause;
import dev.hailmark.radar.Band;
import dev.hailmark.radar.Quantity;
import dev.hailmark.radar.ScanMode;
import dev.hailmark.radar.Sweep;
import dev.hailmark.radar.Volume;
import dev.hailmark.storage.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that Python wrote to differ from a sound volume in one way each. */
@NeedsPrograms(Tool.PYTHON)
class OddFilesTest {
  private static Sweep sweep(String name) throws Exception {
    return WrittenFormats.read("other/" + name, ReadOptions.DEFAULTS).sweeps().get(0);
  }

  private static ReadOptions withZh(String field) {
    return new ReadOptions(90, null, null, Map.of(Quantity.ZH, field), ReadOptions.Velocity.SKIP);
  }

  private static Volume read(byte[] content) throws Exception {
    return Formats.read(List.of(ByteSource.of("file", content)), ReadOptions.DEFAULTS);
  }

  private static void assertRefused(byte[] content, Cause kind, String reason) {
    UnreadableException refusal =
        catchThrowableOfType(UnreadableException.class, () -> read(content));
    assertThat(refusal).hasMessageContaining(reason);
    assertThat(refusal.kind()).isEqualTo(kind);
  }

  private static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(WrittenFormats.path(name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model.nc         | NOT_DUAL_POL | neither CfRadial nor ODIM_H5
          composite.h5     | NOT_DUAL_POL | An ODIM_H5 product (COMP)
          single-pol.h5    | NOT_DUAL_POL | it has no ZDR, PHIDP, RHOHV
          moving.nc        | NOT_DUAL_POL | moving platform
          raw-rhohv.nc     | DAMAGED      | neither a ratio nor in percent
          linear-zh.nc     | DAMAGED      | is not in dBZ
          false-radians.nc | DAMAGED      | said to be in radians
          small-phase.h5   | DAMAGED      | whether in degrees or radians
          uneven.nc        | DAMAGED      | not evenly spaced
          cdf5.nc          | DAMAGED      | nccopy
          scale-offset.h5  | DAMAGED      | h5repack
          linked.h5        | DAMAGED      | has no data
          huge.h5          | DAMAGED      | 1,000,000,000 gates in a ray; the limit is 16,384
          huge-chunk.h5    | DAMAGED      | 1,800,000,000 bytes in a chunk
          huge.nc          | DAMAGED      | 2,147,483,647 values in azimuth
          """)
  void isRefusedWithItsReason(String name, Cause kind, String reason) throws Exception {
    assertRefused(bytes("other/" + name), kind, reason);
  }

  @Test
  void cinradFilesOfOtherKindsAreSkippedByName() throws Exception {
    byte[] file = bytes("small/cinrad.bin");
    file[8] = 2;
    assertRefused(file, Cause.NOT_DUAL_POL, "product file");
    file[8] = 16;
    assertRefused(Packing.bzip2(file, 1), Cause.NOT_DUAL_POL, "phased-array");

    ByteBuffer ray = ByteBuffer.allocate(2432).order(ByteOrder.LITTLE_ENDIAN);
    ray.putShort(14, (short) 1).putInt(28, 43_200_000).putShort(32, (short) 17_000);
    assertRefused(ray.array(), Cause.NOT_DUAL_POL, "CINRAD SA/SB/CB base data in the older");
    byte[] cc =
        ByteBuffer.allocate(4024).put(116, "CINRAD/CC".getBytes(StandardCharsets.US_ASCII)).array();
    assertRefused(Packing.gzip(cc), Cause.NOT_DUAL_POL, "CINRAD CC base data in the older");
  }

  @Test
  void aCinradFileThatEndsEarlyKeepsItsRays() throws Exception {
    byte[] whole = bytes("same/cinrad/v.bin");

    Volume half = read(Arrays.copyOf(whole, whole.length / 2));

    assertThat(half.sweeps()).extracting(sweep -> sweep.rays().count()).containsExactly(360, 179);
    assertThat(half.defects()).containsExactly("It is damaged or cut off after 539 rays");
    assertThat(read(bytes("same/cinrad-file-per-cut/0.bin")).defects())
        .containsExactly("Its last cuts are missing");
  }

  @Test
  void aSplitCutBorrowsVelocityByAzimuth() throws Exception {
    ReadOptions options = ReadOptions.DEFAULTS.withVelocity(ReadOptions.Velocity.READ);
    Sweep sweep = WrittenFormats.read("other/split-cut.bin", options).sweeps().get(0);

    // The twin starts ten rays on, and its velocity is its ray's number.
    assertThat(WrittenFormats.values(sweep, Quantity.VELOCITY)[25 * 120]).isEqualTo(15);
  }

  @Test
  void whatWasNotSeenIsUnobservedRatherThanDry() throws Exception {
    assertThat(sweep("blanked.bin").unobserved().stream()).hasSize(5 * 120).endsWith(5 * 120 - 1);

    float[] zh = WrittenFormats.values(WrittenFormats.original().sweeps().get(0), Quantity.ZH);
    assertThat(sweep("valid-max.nc").unobserved().stream())
        .isNotEmpty()
        .isEqualTo(IntStream.range(0, zh.length).filter(at -> zh[at] > 55).boxed().toList());
  }

  @Test
  void aChunkThatWasNeverWrittenHoldsNoValue() throws Exception {
    float[] zh = WrittenFormats.values(sweep("unwritten.nc"), Quantity.ZH);

    assertThat(IntStream.range(0, zh.length).filter(at -> !Float.isNaN(zh[at])))
        .hasSize(10 * 120)
        .startsWith(20 * 120)
        .allMatch(at -> zh[at] == 30);
  }

  @Test
  void aChunkThatInflatesPastItsSizeIsLost() throws Exception {
    Volume volume = read(bytes("other/bomb.h5"));

    assertThat(volume.defects()).containsExactly("Part of ZH in sweep 0 is damaged");
    assertThat(volume.sweeps().get(0).unobserved().cardinality()).isEqualTo(360 * 120);
  }

  @Test
  void anglesAndFoldsComeFromTheFile() throws Exception {
    assertThat(sweep("transition.nc").rays().azimuthDeg()).hasSize(357).startsWith(3.5f);
    assertThat(sweep("sector.h5").rays().azimuthDeg()).startsWith(315.125f).endsWith(44.875f);
    assertThat(sweep("rhi.bin"))
        .extracting(Sweep::mode, Sweep::fixedAngleDeg)
        .containsExactly(ScanMode.RHI, 45.0);
    assertThat(sweep("folded.h5").phasePeriodDeg()).isEqualTo(180);
  }

  @Test
  void aFieldThatTheUserNamesIsTheOnlyChoice() throws Exception {
    Sweep corrected =
        WrittenFormats.read("same/cfradial", withZh("corrected_reflectivity")).sweeps().get(0);
    assertThat(WrittenFormats.values(corrected, Quantity.ZH)).containsOnly(7);

    String pieces = "same/odim-file-per-sweep-and-quantity";
    assertThat(MomentSums.of(WrittenFormats.read(pieces, withZh("th")).sweeps()).sums().get(0))
        .isCloseTo(
            MomentSums.of(WrittenFormats.original().sweeps()).sums().get(0) / 2,
            withinPercentage(2));
    assertThatThrownBy(() -> WrittenFormats.read("same/odim", withZh("TH")))
        .hasMessageContaining("it has no TH (which --field names for ZH)");
  }

  @Test
  void theBandOptionIsForFilesThatDoNotSay() throws Exception {
    ReadOptions xBand = new ReadOptions(90, Band.X, null, Map.of(), ReadOptions.Velocity.SKIP);

    assertThat(WrittenFormats.read("other/no-band.h5", ReadOptions.DEFAULTS).band()).isNull();
    assertThat(WrittenFormats.read("other/no-band.h5", xBand).band()).isEqualTo(Band.X);
    assertThat(WrittenFormats.read("same/odim", xBand).band()).isEqualTo(Band.S);
    assertThat(DoubleStream.of(0.0533, 5.33, 53.3).mapToObj(StatedBand::ofWavelength))
        .containsOnly(Optional.of(Band.C));
    assertThat(StatedBand.ofFrequency(35e9)).isEmpty();
  }

  @Test
  void piecesOfTwoRadarsAreNotJoined() throws Exception {
    List<ByteSource> files =
        List.of(
            Samples.open(WrittenFormats.path("same/odim-file-per-sweep/0.h5")),
            Samples.open(WrittenFormats.path("other/elsewhere.h5")));

    assertThatThrownBy(() -> Formats.read(files, ReadOptions.DEFAULTS))
        .hasMessageContaining("different places");
  }

  @Test
  void modelOutputIsSkippedHoweverLarge() throws Exception {
    assertThatThrownBy(() -> Formats.probe(oversized("other/model.nc"), ReadOptions.DEFAULTS))
        .hasMessageContaining("neither CfRadial nor ODIM_H5");
    assertThatThrownBy(() -> Formats.probe(oversized("same/cfradial/v.nc"), ReadOptions.DEFAULTS))
        .hasMessageContaining("the limit is");
  }

  /** The file, followed by zeros up to 4 GB. */
  private static ByteSource oversized(String name) throws IOException {
    ByteSource start = ByteSource.of(name, bytes(name));
    return new ByteSource() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public long size() {
        return 4L << 30;
      }

      @Override
      public void read(long offset, byte[] into, int at, int length) throws IOException {
        System.arraycopy(Arrays.copyOf(start.range(offset, length), length), 0, into, at, length);
      }
    };
  }
}
