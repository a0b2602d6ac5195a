package dev.hailmark.format.values;

import dev.hailmark.radar.Moment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A moment whose gates stay where they were read, as codes of one or two bytes.
 *
 * @param rays null for a ray without the moment
 */
public record CodedMoment(List<@Nullable RayCodes> rays, ByteOrder order) implements Moment {
  private static final long EVERY_BYTE = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7f * EVERY_BYTE;

  /**
   * One ray's codes.
   *
   * @param values by code, NaN for those that are no value; its length gives the codes' width
   */
  public record RayCodes(byte[] data, int offset, int count, float[] values) {
    public boolean isWide() {
      return values.length > 1 << Byte.SIZE;
    }
  }

  /** The table of {@code (code - offset) / scale}, for codes from {@code firstValueCode} on. */
  public static float[] values(int bytesPerCode, int firstValueCode, float scale, float offset) {
    float[] values = new float[1 << (Byte.SIZE * bytesPerCode)];
    for (int code = 0; code < values.length; code++) {
      float value = (code - offset) / scale;
      values[code] = code < firstValueCode || !Float.isFinite(value) ? Float.NaN : value;
    }
    return values;
  }

  @Override
  public void readRay(int ray, float[] values, int gates) {
    RayCodes codes = rays.get(ray);
    int count = reach(ray, gates);
    if (codes != null) {
      byte[] data = codes.data();
      float[] table = codes.values();
      int at = codes.offset();
      if (codes.isWide()) {
        ByteBuffer wide = ByteBuffer.wrap(data).order(order);
        for (int gate = 0; gate < count; gate++) {
          values[gate] = table[wide.getChar(at + 2 * gate)];
        }
      } else {
        for (int gate = 0; gate < count; gate++) {
          values[gate] = table[data[at + gate] & 0xff];
        }
      }
    }
    Arrays.fill(values, count, gates, Float.NaN);
  }

  @Override
  public int reach(int ray, int gates) {
    RayCodes codes = rays.get(ray);
    return codes == null ? 0 : Math.min(gates, codes.count());
  }

  /**
   * The gates that were not observed: those of rays without the moment, and those with a code that
   * is neither a value nor 0, which means no echo.
   */
  public BitSet unobserved(int gatesPerRay, int firstValueCode) {
    BitSet unobserved = new BitSet();
    for (int ray = 0; ray < rays.size(); ray++) {
      RayCodes codes = rays.get(ray);
      if (codes == null) {
        unobserved.set(ray * gatesPerRay, (ray + 1) * gatesPerRay);
        continue;
      }
      int count = Math.min(gatesPerRay, codes.count());
      for (int gate = firstSuspect(codes, count, firstValueCode); gate < count; gate++) {
        if (Integer.compareUnsigned(code(codes, gate) - 1, firstValueCode - 1) < 0) {
          unobserved.set(ray * gatesPerRay + gate);
        }
      }
    }
    return unobserved;
  }

  /** Passes over one-byte codes eight at a time, while each is 0 or a value. */
  private static int firstSuspect(RayCodes codes, int count, int firstValueCode) {
    if (codes.isWide() || firstValueCode > Byte.MAX_VALUE) {
      return 0;
    }
    ByteBuffer bytes = ByteBuffer.wrap(codes.data());
    long liftsValues = EVERY_BYTE * (0x80 - firstValueCode);
    int gate = 0;
    for (; gate + Long.BYTES <= count; gate += Long.BYTES) {
      long word = bytes.getLong(codes.offset() + gate);
      // Each sum carries into its byte's top bit: the first if that is not 0, the second if a
      // value.
      long low = word & LOW_BITS;
      if (((low + LOW_BITS) & ~((low + liftsValues) | word | LOW_BITS)) != 0) {
        break;
      }
    }
    return gate;
  }

  private int code(RayCodes codes, int gate) {
    if (!codes.isWide()) {
      return codes.data()[codes.offset() + gate] & 0xff;
    }
    int first = codes.data()[codes.offset() + 2 * gate] & 0xff;
    int second = codes.data()[codes.offset() + 2 * gate + 1] & 0xff;
    return order == ByteOrder.BIG_ENDIAN ? first << 8 | second : second << 8 | first;
  }
}
