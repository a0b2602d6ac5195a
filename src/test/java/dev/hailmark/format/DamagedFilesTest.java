package dev.hailmark.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hailmark.NeedsPrograms;
import dev.hailmark.TestFiles;
import dev.hailmark.Tool;
import dev.hailmark.fuzz.Reading;
import dev.hailmark.storage.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever happens to a file, it is read or refused with a reason. Seeds are fixed. */
@NeedsPrograms(Tool.PYTHON)
class DamagedFilesTest {
  private static final int TRIALS = Integer.getInteger("trials", 300);

  static List<String> files() throws IOException {
    return TestFiles.names(WrittenFormats.path("small"));
  }

  private static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(WrittenFormats.path("small/" + name));
  }

  @ParameterizedTest
  @MethodSource("files")
  void aFileThatIsCutOffNeverPassesForWhole(String name) throws Exception {
    byte[] whole = bytes(name);
    MomentSums expected =
        MomentSums.of(Reading.everyGate(whole, ReadOptions.DEFAULTS).orElseThrow().sweeps());
    assertThat(expected.measured()).isEqualTo(2 * 6 * 12);
    Random random = new Random(1);
    for (int trial = 0; trial < TRIALS / 3; trial++) {
      int length = random.nextInt(whole.length);

      Reading.everyGate(Arrays.copyOf(whole, length), ReadOptions.DEFAULTS)
          .filter(volume -> volume.defects().isEmpty() && !endsBetweenUfRays(whole, length))
          .ifPresent(
              volume ->
                  assertThat(MomentSums.of(volume.sweeps()))
                      .as("%d bytes", length)
                      .isEqualTo(expected));
    }
  }

  /** Universal Format has neither a length nor a mark for its end. */
  private static boolean endsBetweenUfRays(byte[] whole, int length) {
    String text = new String(whole, StandardCharsets.ISO_8859_1);
    int marker = text.indexOf("UF");
    return (marker == 0 || marker == 4)
        && IntStream.rangeClosed(marker, 2 * marker)
            .anyMatch(gap -> text.startsWith("UF", length + gap));
  }

  @ParameterizedTest
  @MethodSource("files")
  void flippedBytesAreReadOrRefused(String name) throws Exception {
    byte[] whole = bytes(name);
    Random random = new Random(2);
    int noticed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      byte[] damaged = whole.clone();
      for (int flips = 1 + random.nextInt(4); flips > 0; flips--) {
        damaged[random.nextInt(damaged.length)] ^= (byte) (1 + random.nextInt(255));
      }
      noticed +=
          Reading.everyGate(damaged, ReadOptions.DEFAULTS)
                  .filter(volume -> volume.defects().isEmpty())
                  .isEmpty()
              ? 1
              : 0;
    }
    assertThat(noticed).isPositive();
  }

  @Test
  void aClassicHeaderCannotAskForMoreThanTheFileHolds() throws Exception {
    byte[] file = bytes("cfradial-classic.nc");
    ByteBuffer.wrap(file).putInt(16, Integer.MAX_VALUE - 16);

    assertThatThrownBy(() -> Formats.probe(ByteSource.of("file", file), ReadOptions.DEFAULTS))
        .isInstanceOf(UnreadableException.class)
        .hasMessageContaining("damaged or cut off");
  }
}
