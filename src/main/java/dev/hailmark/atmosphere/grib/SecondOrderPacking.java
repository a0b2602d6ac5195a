package dev.hailmark.atmosphere.grib;

import com.google.common.primitives.Floats;
import ucar.nc2.grib.GribNumbers;

/**
 * GRIB 1's general extended second-order packing, which Meteo-France and ECMWF use: values in
 * groups, each with a reference and a width of its own, as differences of up to the third order.
 * The layout is that of ecCodes' grib1/data.grid_second_order.def. netcdf-java 4.5.5 lacks it.
 */
final class SecondOrderPacking {
  /** Up to the octet of further flags, code table 11. */
  static final int FLAGGED_BYTES = 14;

  private static final int LAYOUT_FLAGS = 0x78;
  private static final int GENERAL_EXTENDED = 0x18;
  private static final int ALTERNATING_ROWS = 0x04;
  private static final int ORDER_FLAGS = 0x03;

  /** By order of the differences, the weights of the values before, the latest first. */
  private static final int[][] WEIGHTS = {{}, {1}, {2, -1}, {3, -3, 1}};

  private SecondOrderPacking() {}

  static boolean isGeneralExtended(int furtherFlags) {
    return (furtherFlags & LAYOUT_FLAGS) == GENERAL_EXTENDED;
  }

  /** The value of every point of the grid, from a message's data section. */
  static float[] unpack(
      byte[] message, GribSpan data, int decimalScale, GribBitmap present, int columns)
      throws GribException {
    GribBits bits = new GribBits(message, data.after(4));
    double step = Math.scalb(1.0, (int) bits.signed(16));
    int[] octets = bits.list(4, 8);
    double least = GribNumbers.float4(octets[0], octets[1], octets[2], octets[3]);
    int referenceBits = (int) bits.unsigned(8);
    bits.unsigned(16); // Where the lists begin, here and below, overflows in a large field.
    int flags = (int) bits.unsigned(8);
    long[] codes = codes(bits, referenceBits, WEIGHTS[flags & ORDER_FLAGS], present.count());
    double scale = Math.pow(10, -decimalScale);
    float[] packed = new float[codes.length];
    for (int i = 0; i < codes.length; i++) {
      packed[i] = (float) ((least + codes[i] * step) * scale);
    }
    float[] values = present.spread(packed);
    if ((flags & ALTERNATING_ROWS) != 0) {
      for (int start = columns; start < values.length; start += 2 * columns) {
        Floats.reverse(values, start, start + columns);
      }
    }
    return values;
  }

  /** Reads on from octet 15. */
  private static long[] codes(GribBits bits, int referenceBits, int[] weights, int count)
      throws GribException {
    bits.unsigned(16);
    int groups = (int) bits.unsigned(16);
    bits.unsigned(16);
    groups += (int) bits.unsigned(8) << 16;
    int widthBits = (int) bits.unsigned(8);
    int lengthBits = (int) bits.unsigned(8);
    bits.unsigned(16);
    if (groups > count || weights.length > count) {
      throw GribException.damaged("a field has more groups than values");
    }
    long[] codes = new long[count];
    int filled = 0;
    int firstBits = weights.length == 0 ? 0 : (int) bits.unsigned(8);
    while (filled < weights.length) {
      codes[filled++] = bits.unsigned(firstBits);
    }
    long leastDifference = bits.signed(firstBits);
    bits.skipPadding();
    int[] widths = bits.list(groups, widthBits);
    int[] lengths = bits.list(groups, lengthBits);
    int[] references = bits.list(groups, referenceBits);
    for (int group = 0; group < groups; group++) {
      if (lengths[group] < 0 || lengths[group] > count - filled) {
        throw GribException.damaged("a group of values does not fit its field");
      }
      long reference = leastDifference + Integer.toUnsignedLong(references[group]);
      for (int end = filled + lengths[group]; filled < end; filled++) {
        codes[filled] = reference + bits.unsigned(widths[group]);
        for (int back = 0; back < weights.length; back++) {
          codes[filled] += weights[back] * codes[filled - 1 - back];
        }
      }
    }
    if (filled < count) {
      throw GribException.damaged("a field has fewer values than points");
    }
    return codes;
  }
}
