package dev.hailmark.format.tree;

import dev.hailmark.format.Limits;
import dev.hailmark.format.UnreadableException;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Strings of variable length, which lie in global heaps. jhdf misreads those heaps in files with
 * 4-byte lengths, such as BALTRAD writes.
 */
final class Hdf5Strings {
  /** Of a heap, and of each object in it: padded to this, whatever the width of lengths. */
  private static final int HEADER_BYTES = 16;

  private static final int LENGTH_AT = 8;

  private final HdfBackingStorage file;
  private final Map<Long, Map<Integer, ByteBuffer>> heaps = new HashMap<>();
  private long objects;
  private long characters;

  Hdf5Strings(HdfBackingStorage file) {
    this.file = file;
  }

  /** Each reference is a length, a heap's address and an index in that heap. */
  List<String> read(ByteBuffer references, int referenceBytes) throws UnreadableException {
    references.order(ByteOrder.LITTLE_ENDIAN);
    List<String> strings = new ArrayList<>();
    for (int at = 0; at < references.limit(); at += referenceBytes) {
      int length = references.getInt(at);
      characters += Integer.toUnsignedLong(length);
      Limits.check(characters, Library.SMALL_ARRAY, "characters or more in a text");
      byte[] text = new byte[length];
      if (length > 0) {
        long address = number(references, at + 4, file.getSizeOfOffsets());
        int index = references.getInt(at + 4 + file.getSizeOfOffsets());
        Objects.requireNonNull(heap(address).get(index)).get(0, text);
      }
      strings.add(Attribute.unpadded(new String(text, StandardCharsets.UTF_8)));
    }
    return strings;
  }

  private Map<Integer, ByteBuffer> heap(long address) throws UnreadableException {
    Map<Integer, ByteBuffer> byIndex = heaps.computeIfAbsent(address, key -> new HashMap<>());
    if (byIndex.isEmpty()) {
      ByteBuffer heap = file.map(address, length(file.map(address, HEADER_BYTES), 0));
      heap.order(ByteOrder.LITTLE_ENDIAN);
      // Index 0 is the free space at the end.
      for (int at = HEADER_BYTES; at <= heap.limit() - HEADER_BYTES && heap.getChar(at) != 0; ) {
        Limits.check(++objects, Library.SMALL_ARRAY, "strings or more");
        int length = length(heap, at);
        byIndex.put((int) heap.getChar(at), heap.slice(at + HEADER_BYTES, length));
        at += HEADER_BYTES + ((length + 7) & ~7);
      }
    }
    return byIndex;
  }

  private int length(ByteBuffer bytes, int header) {
    bytes.order(ByteOrder.LITTLE_ENDIAN);
    return Math.toIntExact(number(bytes, header + LENGTH_AT, file.getSizeOfLengths()));
  }

  private static long number(ByteBuffer bytes, int at, int width) {
    long number = 0;
    for (int place = width - 1; place >= 0; place--) {
      number = number << Byte.SIZE | (bytes.get(at + place) & 0xff);
    }
    return number;
  }
}
