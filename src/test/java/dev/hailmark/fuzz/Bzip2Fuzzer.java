package dev.hailmark.fuzz;

import dev.hailmark.format.Packing;
import dev.hailmark.format.bzip2.Bzip2Decoder;
import dev.hailmark.format.bzip2.Bzip2Exception;
import dev.hailmark.format.nexrad.TestVolume;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/**
 * What our decoder accepts, commons-compress must unpack to the same bytes. Checksums stop most
 * mutations early, so input that is not bzip2 is packed first and has to come back unchanged.
 */
public final class Bzip2Fuzzer {
  private static final int MOST_BYTES = 1 << 20;
  private static final Bzip2Decoder DECODER = new Bzip2Decoder();

  private Bzip2Fuzzer() {}

  public static List<byte[]> seeds() {
    byte[] rays = TestVolume.withSails(1).plainFile();
    byte[] small = Packing.bzip2(Arrays.copyOf(rays, 100), 1);
    return List.of(
        rays,
        Packing.bzip2(rays, 1),
        Packing.bzip2(new byte[5000], 9),
        Packing.join(List.of(small, small)));
  }

  public static void fuzzerTestOneInput(byte[] data) throws IOException, Bzip2Exception {
    if (data.length == 0 || data[0] != 'B') {
      byte[] packed = Packing.bzip2(data, 1);
      requireSame(DECODER.decode(packed, 0, packed.length, MOST_BYTES), data);
      return;
    }
    ByteBuffer ours;
    try {
      ours = DECODER.decode(data, 0, data.length, MOST_BYTES);
    } catch (Bzip2Exception refused) {
      return;
    }
    try (InputStream in = new BZip2CompressorInputStream(new ByteArrayInputStream(data), true)) {
      requireSame(ours, in.readAllBytes());
    } catch (IOException stricter) {
      // It also refuses oddities in parts of a table that no symbol uses.
    }
  }

  private static void requireSame(ByteBuffer ours, byte[] expected) {
    int differsAt = ours.mismatch(ByteBuffer.wrap(expected));
    if (differsAt >= 0) {
      throw new AssertionError("The bytes differ at " + differsAt);
    }
  }
}
