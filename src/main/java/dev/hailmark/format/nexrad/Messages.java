package dev.hailmark.format.nexrad;

import dev.hailmark.format.Limits;
import dev.hailmark.format.UnreadableException;
import dev.hailmark.format.values.CodeTables;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Walks the messages of a file's records, and gathers the rays by cut. */
final class Messages {
  private static final int IGNORED_BYTES = 12;
  private static final int HEADER_BYTES = IGNORED_BYTES + 16;
  private static final int FRAME_BYTES = 2432;
  private static final int SIZE_ESCAPE = 0xffff;
  private static final int LEGACY_RADIAL = 1;
  private static final int SCAN_PATTERN = 5;
  private static final int MODEL_DATA = 29;
  private static final int RADIAL = 31;
  private static final int MOST_RAYS = 100_000;

  private final CodeTables tables = new CodeTables(Radial.FIRST_VALUE_CODE);
  private final NavigableMap<Integer, Level2Cut> cuts = new TreeMap<>();
  private @Nullable ScanPattern pattern;
  private @Nullable Radial last;
  private boolean hasLegacyRays;
  private boolean overran;
  private int garbled;
  private int rays;

  /** Keeps no reference to the bytes. */
  void walk(ByteBuffer bytes, int from) throws UnreadableException {
    for (int at = from; at <= bytes.limit() - HEADER_BYTES; ) {
      int halfwords = bytes.getChar(at + IGNORED_BYTES);
      int type = bytes.get(at + IGNORED_BYTES + 3);
      long length = FRAME_BYTES;
      if (halfwords == SIZE_ESCAPE) {
        length = IGNORED_BYTES + Integer.toUnsignedLong(bytes.getInt(at + IGNORED_BYTES + 12));
      } else if (type == RADIAL || type == MODEL_DATA) {
        length = IGNORED_BYTES + 2L * halfwords;
      }
      if (length < HEADER_BYTES || at + length > bytes.limit()) {
        garbled += type == RADIAL ? 1 : 0;
        return;
      }
      take(type, bytes.slice(at + HEADER_BYTES, (int) length - HEADER_BYTES));
      at += (int) length;
    }
  }

  private void take(int type, ByteBuffer body) throws UnreadableException {
    if (type == RADIAL) {
      Optional<Radial> radial = Radial.parse(body, tables);
      Limits.check(++rays, MOST_RAYS, "rays or more");
      if (radial.isPresent()) {
        add(radial.get());
      } else {
        garbled++;
      }
    } else if (type == SCAN_PATTERN && cuts.isEmpty()) {
      pattern = ScanPattern.parse(body).orElse(pattern);
    } else if (type == LEGACY_RADIAL) {
      hasLegacyRays = true;
    }
  }

  private void add(Radial radial) throws UnreadableException {
    Level2Cut cut = cuts.get(radial.cutNumber());
    // A live feed can run on into the next volume, or send a record twice.
    boolean repeats = cut != null && !radial.opensCut() && radial.number() <= cut.last().number();
    overran |=
        (last != null && last.endsVolume())
            || (cut != null
                && radial.opensCut()
                && last != null
                && last.cutNumber() != cut.number());
    if (overran || repeats) {
      return;
    }
    if (cut == null || radial.opensCut()) {
      cut = new Level2Cut();
      cuts.put(radial.cutNumber(), cut);
    }
    cut.add(radial);
    last = radial;
  }

  /** In order of cut number. */
  List<Level2Cut> cuts() {
    return new ArrayList<>(cuts.values());
  }

  Optional<Level2Cut> cut(int number) {
    return Optional.ofNullable(cuts.get(number));
  }

  Optional<ScanPattern> pattern() {
    return Optional.ofNullable(pattern);
  }

  Optional<Radial> last() {
    return Optional.ofNullable(last);
  }

  boolean hasLegacyRays() {
    return hasLegacyRays;
  }

  /** Whether rays of another volume followed, and were left out. */
  boolean overran() {
    return overran;
  }

  int garbledRays() {
    return garbled;
  }
}
