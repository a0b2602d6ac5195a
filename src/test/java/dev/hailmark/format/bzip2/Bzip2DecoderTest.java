package dev.hailmark.format.bzip2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hailmark.NeedsSamples;
import dev.hailmark.Samples;
import dev.hailmark.TestFiles;
import dev.hailmark.format.Packing;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.junit.jupiter.api.Test;

class Bzip2DecoderTest {
  private final Bzip2Decoder decoder = new Bzip2Decoder();

  private byte[] decode(byte[] stream) throws Bzip2Exception {
    ByteBuffer unpacked = decoder.decode(stream, 0, stream.length, 64 << 20);
    byte[] bytes = new byte[unpacked.remaining()];
    unpacked.get(bytes);
    return bytes;
  }

  /** Noise over a small or large alphabet, with runs of every length and repeated stretches. */
  private static byte[] randomText(Random random, int length) {
    byte[] text = new byte[length];
    int alphabet = 1 + random.nextInt(random.nextBoolean() ? 4 : 256);
    int longestRun = 1 << random.nextInt(11);
    int period = random.nextInt(4) == 0 ? 1 + random.nextInt(3000) : length;
    for (int at = 0; at < Math.min(period, length); ) {
      int end = Math.min(length, at + 1 + random.nextInt(longestRun));
      Arrays.fill(text, at, end, (byte) (255 - random.nextInt(alphabet)));
      at = end;
    }
    for (int at = period; at < length; at++) {
      text[at] = text[at - period];
    }
    return text;
  }

  @NeedsSamples
  @Test
  void agreesWithCommonsCompressOnRealRecords() throws Exception {
    int records = 0;
    for (Path file : TestFiles.below(Samples.shared("data/nexrad"))) {
      byte[] content = Files.readAllBytes(file);
      for (int at = 28; Bzip2Decoder.startsStream(content, at); records++) {
        int length = Math.abs(ByteBuffer.wrap(content).getInt(at - 4));
        // Ours holds every record to its CRC. Theirs is too slow for more than a share.
        ByteBuffer ours = decoder.decode(content, at, length, 64 << 20);
        if (records % 5 == 0) {
          try (InputStream theirs =
              new BZip2CompressorInputStream(new ByteArrayInputStream(content, at, length))) {
            assertThat(ours.mismatch(ByteBuffer.wrap(theirs.readAllBytes())))
                .as("%s", file)
                .isEqualTo(-1);
          }
        }
        at += length + 4;
      }
    }
    assertThat(records).isGreaterThan(400);
  }

  @Test
  void restoresSeededRandomTexts() throws Exception {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      byte[] text = randomText(random, seed < 20 ? seed : random.nextInt(1 << (4 + seed % 15)));
      byte[] restored = decode(Packing.bzip2(text, 1 + random.nextInt(9)));
      assertThat(Arrays.mismatch(restored, text)).as("seed %d", seed).isEqualTo(-1);
    }
  }

  @Test
  void restoresTheLargestBlocksAndStreamsEndToEnd() throws Exception {
    byte[] text = new byte[1_900_000];
    new Random(1).nextBytes(text);
    byte[] stream = Packing.bzip2(text, 9);
    byte[] restored = decode(Packing.join(List.of(stream, stream)));
    assertThat(Arrays.mismatch(restored, Packing.join(List.of(text, text)))).isEqualTo(-1);
  }

  @Test
  void refusesAStreamCutAnywhere() {
    byte[] stream = Packing.bzip2(randomText(new Random(2), 3000), 1);
    for (int length = 0; length < stream.length; length++) {
      byte[] cut = Arrays.copyOf(stream, length);
      assertThatThrownBy(() -> decode(cut)).isInstanceOf(Bzip2Exception.class);
    }
  }

  @Test
  void aFlippedBitNeverGivesOtherBytes() {
    byte[] text = new byte[600];
    new Random(3).nextBytes(text);
    byte[] stream = Packing.bzip2(text, 1);
    int refused = 0;
    for (int bit = 0; bit < 8 * stream.length; bit++) {
      byte[] flipped = stream.clone();
      flipped[bit / 8] ^= (byte) (1 << bit % 8);
      try {
        assertThat(decode(flipped)).isEqualTo(text);
      } catch (Bzip2Exception expected) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(7 * stream.length);
  }

  @Test
  void stopsAtTheGivenSize() {
    byte[] bomb = Packing.bzip2(new byte[20 << 20], 9);
    assertThatThrownBy(() -> decoder.decode(bomb, 0, bomb.length, 1 << 20))
        .hasMessageContaining("expands to more than 1 MB");
    assertThat(decoder.bytesProduced()).isLessThan(5 << 20);
  }

  @Test
  void refusesABlockLongerThanItsHeaderAllows() throws Exception {
    byte[] noise = new byte[150_000];
    new Random(4).nextBytes(noise);
    // Sorting turns a text that repeats into long runs, which are counted in another way.
    for (byte[] text : List.of(noise, "hail".repeat(40_000).getBytes(StandardCharsets.US_ASCII))) {
      byte[] stream = Packing.bzip2(text, 9);
      assertThat(decode(stream)).isEqualTo(text);
      stream[3] = '1';
      assertThatThrownBy(() -> decode(stream))
          .hasMessageContaining("longer than its header allows");
    }
  }
}
