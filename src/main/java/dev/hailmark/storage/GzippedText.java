package dev.hailmark.storage;

import com.google.common.primitives.Shorts;
import dev.hailmark.text.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;

/** Users' tables as they are often served. */
public final class GzippedText {
  /** The reader of text refuses more. */
  private static final int MOST_BYTES = 256 << 20;

  private GzippedText() {}

  /** The content of a file whose name ends in {@code .gz}, and any other as it is. */
  public static ByteSource unpacked(ByteSource file) throws IOException {
    if (!file.name().toLowerCase(Locale.ROOT).endsWith(".gz") || file.size() > MOST_BYTES) {
      return file;
    }
    byte[] packed = file.all();
    // A browser may unpack a file and keep its name.
    if (packed.length < 2
        || Shorts.fromBytes(packed[1], packed[0]) != (short) GZIPInputStream.GZIP_MAGIC) {
      return ByteSource.of(file.name(), packed);
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      return ByteSource.of(file.name(), in.readNBytes(MOST_BYTES + 1));
    } catch (IOException e) {
      throw new InputException(
          file.name() + ": is a damaged or incomplete gzip file; fetch it again", e);
    }
  }
}
