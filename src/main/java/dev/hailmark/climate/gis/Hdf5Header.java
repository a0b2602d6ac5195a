package dev.hailmark.climate.gis;

import com.google.common.base.Ascii;
import io.jhdf.checksum.ChecksumUtils;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Map;

/**
 * The header of one group or dataset, as section IV of the HDF5 File Format Specification 3.0 lays
 * it out. All addresses and lengths have eight bytes.
 */
final class Hdf5Header {
  static final long NO_ADDRESS = -1;

  /** A message holds 64 kB. */
  private static final int MOST_TEXT_CHARS = 20_000;

  private final LittleEndian messages = new LittleEndian();

  /** The checksum follows the bytes. */
  static byte[] checksummed(LittleEndian bytes) {
    return bytes.int32(ChecksumUtils.checksum(bytes.toArray())).toArray();
  }

  /** A group that keeps its links in its header. */
  Hdf5Header group(Map<String, Long> members) {
    message(0x02, new LittleEndian().int8(0, 0).int64(NO_ADDRESS, NO_ADDRESS));
    message(0x0A, new LittleEndian().int8(0, 0));
    members.forEach(
        (name, address) ->
            message(0x06, new LittleEndian().int8(1, 0, name.length()).text(name).int64(address)));
    return this;
  }

  /** Values that lie in one piece; {@code example} is an array of their type. */
  Hdf5Header contiguous(int[] shape, Object example, long address, long bytes) {
    message(0x01, dataspace(shape));
    message(0x03, example instanceof byte[] ? textType(1) : numberType(example));
    message(0x05, new LittleEndian().int8(3, 0x0A));
    return message(0x08, new LittleEndian().int8(3, 1).int64(address, bytes));
  }

  /** Deflated chunks of floats or bytes, which have the fill value where the index has none. */
  Hdf5Header chunked(int[] shape, int[] chunk, Number fill, long indexAddress) {
    LittleEndian fillBytes = valueBytes(fill);
    message(0x01, dataspace(shape));
    message(0x03, numberType(fill));
    message(0x05, new LittleEndian().int8(3, 0x2B).int32(fillBytes.size()).then(fillBytes));
    message(0x0B, new LittleEndian().int8(2, 1).int16(1, 1, 1).int32(6));
    return message(
        0x08,
        new LittleEndian()
            .int8(3, 2, shape.length + 1)
            .int64(indexAddress)
            .int32(chunk)
            .int32(fillBytes.size()));
  }

  /**
   * The value is a String, a Float, a Double, an Integer, a Byte, or an array of either of those
   * two.
   */
  Hdf5Header attribute(String name, Object value) {
    if (value instanceof String text) {
      LittleEndian bytes =
          new LittleEndian().text(Ascii.truncate(text, MOST_TEXT_CHARS, "...")).int8(0);
      return attribute(name, textType(bytes.size()), dataspace(), bytes);
    }
    LittleEndian space =
        value instanceof Integer
            ? dataspace()
            : dataspace(value instanceof Number ? 1 : Array.getLength(value));
    return attribute(name, numberType(value), space, valueBytes(value));
  }

  /** For each dimension, a reference to its scale: an object of the global heap at that address. */
  Hdf5Header dimensionList(long heapAddress, int[] heapObjects) {
    LittleEndian listOfReferences =
        new LittleEndian().int8(0x19, 0, 0, 0).int32(16).int8(0x17, 0, 0, 0).int32(8);
    LittleEndian values = new LittleEndian();
    Arrays.stream(heapObjects).forEach(object -> values.int32(1).int64(heapAddress).int32(object));
    return attribute("DIMENSION_LIST", listOfReferences, dataspace(heapObjects.length), values);
  }

  byte[] toArray() {
    return checksummed(
        new LittleEndian().text("OHDR").int8(2, 2).int32(messages.size()).then(messages));
  }

  static LittleEndian valueBytes(Object value) {
    LittleEndian bytes = new LittleEndian();
    if (value instanceof Float number) {
      return bytes.floats(number);
    } else if (value instanceof Double number) {
      return bytes.doubles(number);
    } else if (value instanceof Integer number) {
      return bytes.int32(number);
    } else if (value instanceof Byte number) {
      return bytes.int8(number);
    } else if (value instanceof double[] numbers) {
      return bytes.doubles(numbers);
    }
    return value instanceof int[] numbers ? bytes.int32(numbers) : bytes.bytes((byte[]) value);
  }

  private Hdf5Header attribute(
      String name, LittleEndian type, LittleEndian space, LittleEndian values) {
    LittleEndian terminated = new LittleEndian().text(name).int8(0);
    return message(
        0x0C,
        new LittleEndian()
            .int8(3, 0)
            .int16(terminated.size(), type.size(), space.size())
            .int8(0)
            .then(terminated)
            .then(type)
            .then(space)
            .then(values));
  }

  private Hdf5Header message(int type, LittleEndian body) {
    messages.int8(type).int16(body.size()).int8(0).then(body);
    return this;
  }

  private static LittleEndian dataspace(int... shape) {
    return new LittleEndian()
        .int8(2, shape.length, 0, shape.length == 0 ? 0 : 1)
        .int64(Arrays.stream(shape).asLongStream().toArray());
  }

  private static LittleEndian textType(int bytes) {
    return new LittleEndian().int8(0x13, 0, 0, 0).int32(bytes);
  }

  /** IEEE floats by the places of their sign, exponent and mantissa; else a signed integer. */
  private static LittleEndian numberType(Object example) {
    if (example instanceof Float) {
      return new LittleEndian()
          .int8(0x11, 0x20, 31, 0)
          .int32(4)
          .int16(0, 32)
          .int8(23, 8, 0, 23)
          .int32(127);
    }
    int width = example instanceof Byte || example instanceof byte[] ? Byte.BYTES : Integer.BYTES;
    return example instanceof Double || example instanceof double[]
        ? new LittleEndian()
            .int8(0x11, 0x20, 63, 0)
            .int32(8)
            .int16(0, 64)
            .int8(52, 11, 0, 52)
            .int32(1023)
        : new LittleEndian().int8(0x10, 0x08, 0, 0).int32(width).int16(0, width * Byte.SIZE);
  }
}
