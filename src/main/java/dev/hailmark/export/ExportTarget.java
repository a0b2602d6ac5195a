package dev.hailmark.export;

import com.google.common.primitives.Bytes;
import dev.hailmark.format.cfradial.ExportNotes;
import dev.hailmark.storage.ByteSource;
import dev.hailmark.storage.Storage;
import dev.hailmark.storage.StoredFile;
import dev.hailmark.storage.Uris;
import dev.hailmark.store.Store;
import dev.hailmark.text.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Where an export may go. Radar files end in {@code .nc} too, and a slip must not destroy one. */
public final class ExportTarget {
  /** An export ends with the attributes of the file. */
  private static final int TAIL_BYTES = 1 << 17;

  private ExportTarget() {}

  /** The location's URI, unless it is inside a store or holds anything but an earlier export. */
  public static String checked(String location, Storage storage) throws IOException {
    String uri = Uris.normalise(location);
    Store.requireOutside(uri, storage);
    Optional<StoredFile> present = storage.file(uri);
    if (present.isPresent() && !isReplaceable(storage.open(present.get()))) {
      throw new InputException(
          Uris.display(uri)
              + " is not from an earlier export, and would be replaced. Move it, or choose another"
              + " name");
    }
    return uri;
  }

  private static boolean isReplaceable(ByteSource file) throws IOException {
    byte[] mark = ExportNotes.METHOD_VERSION.getBytes(StandardCharsets.UTF_8);
    return file.size() == 0
        || Bytes.indexOf(file.range(Math.max(0, file.size() - TAIL_BYTES), TAIL_BYTES), mark) >= 0;
  }
}
